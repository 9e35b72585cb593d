//! Property tests that drive a list's state machine with a random server, reader and clock.

use fastrand::Rng;

use super::backstop::{Side, Sighting};
use super::machine::{ListMachine, Round};
use super::{Batch, ListOptions, ListStatus};

/// The search that an item belongs to, and its place in the results.
type Item = (u32, usize);

struct World {
    rng: Rng,
    machine: ListMachine<Item, usize, ()>,
    upward: bool,
    /// How many items the model server returns for each request of the infinite list, by cursor.
    sizes: Vec<usize>,
    items: Vec<Item>,
    search: u32,
    /// The search that the rows are from, which is an older one while the list fetches its first
    /// batch again.
    shown_search: u32,
    /// How many rows fit between the start of the list and the far edge of the reader's view.
    reach: usize,
    now: f64,
    /// For each unanswered request: the version of the list's state, the search and the cursor. The
    /// list still waits for at most one of them.
    requests: Vec<(Round, u32, usize)>,
    next_cursor: usize,
    /// For each report that the list's end is visible, and that the machine has yet to receive: the
    /// version of the list's state that it belongs to.
    reports: Vec<Round>,
    has_cooled: bool,
    has_scrolled: bool,
}

impl World {
    fn new(seed: u64, empty_batches: bool) -> Self {
        let mut rng = Rng::with_seed(seed);
        let size =
            |rng: &mut Rng| if empty_batches && rng.u8(..4) > 0 { 0 } else { rng.usize(1..30) };
        let sizes: Vec<_> = (0..rng.usize(1..40)).map(|_| size(&mut rng)).collect();
        let (upward, reveal) = (rng.bool(), rng.choice([1, 6, usize::MAX]).unwrap());
        let mut world = Self {
            machine: ListMachine::new(0, ListOptions::default()),
            reach: rng.usize(..40),
            rng,
            upward,
            sizes,
            items: Vec::new(),
            search: 0,
            shown_search: 0,
            now: 0.0,
            requests: Vec::new(),
            next_cursor: 0,
            reports: Vec::new(),
            has_cooled: false,
            has_scrolled: false,
        };
        let mut options = ListOptions::default().upward(upward).reveal(reveal);
        if world.rng.bool() {
            options = options.preloaded(world.batch(0, 0));
            world.next_cursor = 1;
        }
        world.machine = ListMachine::new(0, options);
        world.start_round();
        world
    }

    fn batch(&self, search: u32, cursor: usize) -> Batch<Item, usize> {
        let first: usize = self.sizes[..cursor].iter().sum();
        let mut items: Vec<_> =
            (first..first + self.sizes[cursor]).map(|place| (search, place)).collect();
        if self.upward {
            items.reverse();
        }
        Batch { items, next: Some(cursor + 1).filter(|next| *next < self.sizes.len()) }
    }

    fn sees_sentinel(&self) -> bool {
        self.items.len() <= self.reach
    }

    /// Models what the real list does after each change of the machine's state: updates the rows,
    /// requests a batch if one is due, and checks whether its end is visible.
    fn start_round(&mut self) {
        if let Some(edit) = self.machine.take_edit() {
            edit.apply(&mut self.items);
        }
        if let Some(cursor) = self.machine.request() {
            assert_eq!(cursor, self.next_cursor, "a batch is skipped, or asked for twice");
            self.requests.push((self.machine.round(), self.search, cursor));
        }
        if self.sees_sentinel() {
            self.reports.push(self.machine.round());
        }
        self.has_cooled |= self.machine.status() == ListStatus::CoolingOff;
    }

    fn step(&mut self, change: impl FnOnce(&mut ListMachine<Item, usize, ()>)) {
        let round = self.machine.round();
        change(&mut self.machine);
        if self.machine.round() != round {
            self.start_round();
        }
        let live = self.requests.iter().filter(|(_, search, _)| *search == self.search).count();
        assert_eq!(
            live,
            usize::from(self.machine.status() == ListStatus::Loading),
            "requests at once"
        );
        let mut expected: Vec<_> =
            (0..self.items.len()).map(|place| (self.shown_search, place)).collect();
        if self.upward {
            expected.reverse();
        }
        assert_eq!(self.items, expected);
    }

    fn answer(&mut self, succeeds: bool) {
        let (round, search, cursor) =
            self.requests.swap_remove(self.rng.usize(..self.requests.len()));
        if succeeds && search == self.search {
            (self.next_cursor, self.shown_search) = (self.next_cursor + 1, search);
        }
        let (answer, now) = (succeeds.then(|| self.batch(search, cursor)).ok_or(()), self.now);
        self.step(|machine| machine.answer(round, answer, now));
    }

    fn report(&mut self) {
        let round = self.reports.remove(0);
        let (before, is_stale) = (self.machine.round(), round != self.machine.round());
        let has_failed = matches!(self.machine.status(), ListStatus::Failed(_));
        let sighting = Sighting {
            side: Side::Near,
            has_scrolled: std::mem::take(&mut self.has_scrolled),
            length: self.items.len() as f64 * 30.0,
            view: self.reach as f64 * 30.0,
        };
        self.step(|machine| machine.see_sentinel(round, sighting));
        assert!(!self.machine.is_held(), "filling a view tripped the backstop");
        assert!(self.machine.round() == before || !(is_stale || has_failed), "a needless load");
    }

    fn scroll(&mut self, rows: usize) {
        let saw = self.sees_sentinel();
        self.reach += rows;
        self.has_scrolled = true;
        if !saw && self.sees_sentinel() {
            self.reports.push(self.machine.round());
        }
    }

    fn pass(&mut self, millis: f64) {
        self.now += millis;
        let now = self.now;
        self.step(|machine| machine.tick(now));
    }

    fn act(&mut self) {
        let roll = self.rng.u8(..40);
        match roll {
            0..14 if !self.requests.is_empty() => self.answer(roll > 1),
            14..28 if !self.reports.is_empty() => self.report(),
            28..32 => self.scroll(usize::from(roll)),
            32..34 => self.step(ListMachine::load_more),
            34..36 => self.step(ListMachine::retry),
            36 => {
                (self.search, self.next_cursor) = (self.search + 1, 0);
                self.shown_search = self.search;
                self.step(ListMachine::reset);
            }
            37 => {
                (self.search, self.next_cursor) = (self.search + 1, 0);
                let rows = self.items.len();
                self.step(ListMachine::refresh);
                assert_eq!(self.items.len(), rows, "a refresh keeps the rows");
            }
            _ => self.pass(f64::from(roll) * 3.0),
        }
    }

    /// Gives the list's machine every pending server response, visibility report and timer, while
    /// the reader does nothing.
    fn settle(&mut self) {
        self.step(ListMachine::retry);
        loop {
            if !self.requests.is_empty() {
                self.answer(true);
            } else if !self.reports.is_empty() {
                self.report();
            } else if let Some(deadline) = self.machine.deadline() {
                self.pass(deadline - self.now);
            } else {
                return;
            }
        }
    }
}

fn run(seed: u64, empty_batches: bool) -> World {
    println!("seed {seed}");
    let mut world = World::new(seed, empty_batches);
    (0..150).for_each(|_| world.act());
    world.settle();
    assert!(world.machine.status() == ListStatus::Complete || !world.sees_sentinel(), "a stall");
    world.scroll(10_000);
    world.settle();
    assert_eq!(world.machine.status(), ListStatus::Complete);
    assert_eq!(world.items.len(), world.sizes.iter().sum::<usize>());
    world
}

#[test]
fn every_item_comes_once_and_in_order_with_no_stall() {
    let cooled = (0..300).filter(|seed| run(*seed, true).has_cooled).count();
    assert!(cooled > 50, "only {cooled} runs met the loop guard");
}

#[test]
fn batches_that_add_rows_never_trip_the_guard() {
    assert!((0..100).all(|seed| !run(seed, false).has_cooled));
}

/// How many requests a list makes with the reader at rest, if the list's growing end is always on
/// this `side` of the reader.
fn idle_requests(
    machine: &mut ListMachine<u8, u32, ()>,
    side: Side,
    mut batch: impl FnMut() -> (usize, f64),
) -> u32 {
    let (mut requests, mut length) = (0, 0.0);
    loop {
        machine.tick(f64::INFINITY);
        machine.see_sentinel(
            machine.round(),
            Sighting { side, has_scrolled: false, length, view: 1000.0 },
        );
        let Some(cursor) = machine.request() else { return requests };
        let (rows, growth) = batch();
        machine.answer(
            machine.round(),
            Ok(Batch { items: vec![0; rows], next: Some(cursor + 1) }),
            0.0,
        );
        (requests, length) = (requests + 1, length + growth);
        assert!(requests < 2000, "a runaway");
    }
}

#[test]
fn no_layout_makes_an_endless_list_run_away_and_the_reader_can_always_go_on() {
    for seed in 0..300 {
        let (mut rng, mut machine) =
            (Rng::with_seed(seed), ListMachine::new(0, ListOptions::default()));
        let growths = rng.choose_multiple([0.0, 0.3, 50.0, -50.0, 600.0, 1e5, f64::NAN], 2);
        let empties = rng.u8(..3);
        for _ in 0..3 {
            let batch = || {
                if rng.u8(..2) < empties { (0, 0.0) } else { (20, *rng.choice(&growths).unwrap()) }
            };
            let requests = idle_requests(&mut machine, Side::Near, batch);
            assert!(requests <= 1 + 20 + 3 + 100 && machine.is_held(), "seed {seed}");
            let length = 0.0;
            match rng.bool() {
                true => machine.load_more(),
                false => machine.see_sentinel(
                    machine.round(),
                    Sighting { side: Side::Near, has_scrolled: true, length, view: 1000.0 },
                ),
            }
            assert_eq!(machine.status(), ListStatus::Loading, "seed {seed}");
        }
    }
}

#[test]
fn a_list_that_is_held_in_place_gets_four_batches() {
    for growth in [0.0, 5000.0] {
        let mut machine = ListMachine::new(0, ListOptions::default());
        assert_eq!(idle_requests(&mut machine, Side::Near, || (20, growth)), 4);
    }
}

#[test]
fn going_past_the_end_is_worth_one_batch() {
    let mut machine = ListMachine::new(0, ListOptions::default());
    let requests = [Side::Behind, Side::Behind, Side::Ahead, Side::Behind, Side::Behind]
        .map(|side| idle_requests(&mut machine, side, || (20, 600.0)));
    assert_eq!(requests, [1, 0, 0, 1, 0]);
}
