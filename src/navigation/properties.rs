//! Drives the store's tracker and the bar's machine together through random histories.

use std::pin::Pin;
use std::task::{Context, Poll, Waker};

use super::tracker::Tracker;
use super::{Finished, NavigationOutcome, NavigationTarget, NavigationType};
use crate::bar::machine::{BarState, Machine, Timing};
use crate::region::{Lifetime, Stage};

fn outcome(finished: &Finished) -> Option<NavigationOutcome> {
    match Pin::new(&mut finished.clone()).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(outcome) => Some(outcome),
        Poll::Pending => None,
    }
}

struct World {
    rng: fastrand::Rng,
    tracker: Tracker,
    bar: Machine,
    timing: Timing,
    now: f64,
    owners: Vec<Lifetime>,
    guards: Vec<Lifetime>,
    // The rest is the model that the real parts are checked against.
    awaited: Vec<(Finished, Option<NavigationOutcome>)>,
    destination: Option<NavigationTarget>,
    on_screen: Option<NavigationTarget>,
    busy_since: Option<f64>,
    bars_shown: u32,
}

impl World {
    fn new(seed: u64) -> Self {
        let mut rng = fastrand::Rng::with_seed(seed);
        let timing = Timing {
            delay: rng.choice([0.0, 1.0, 200.0, 200.0, 1e22]).unwrap(),
            duration: rng.choice([0.0, 250.0, 1000.0]).unwrap(),
        };
        Self {
            rng,
            tracker: Tracker::default(),
            bar: Machine::default(),
            timing,
            now: 0.0,
            owners: (0..3).map(|_| Lifetime::new(Stage::Shown, None)).collect(),
            guards: Vec::new(),
            awaited: Vec::new(),
            destination: None,
            on_screen: None,
            busy_since: None,
            bars_shown: 0,
        }
    }

    fn expect_end(&mut self, outcome: NavigationOutcome) {
        if let Some(to) = self.destination.take() {
            self.awaited.last_mut().unwrap().1 = Some(outcome);
            if outcome == NavigationOutcome::Completed {
                self.on_screen = Some(to);
            }
        }
    }

    fn start(&mut self, kind: NavigationType) {
        self.expect_end(NavigationOutcome::Superseded);
        let path = format!("/{}", self.rng.u8(..4));
        let to = NavigationTarget::new(&path, &path);
        self.awaited.push((self.tracker.start(to.clone(), kind, None), None));
        self.destination = Some(to);
    }

    fn end(&mut self, outcome: NavigationOutcome) {
        self.expect_end(outcome);
        self.tracker.end(outcome);
    }

    fn act(&mut self) {
        let owner = self.rng.usize(..self.owners.len());
        match self.rng.u8(..12) {
            0 => self.start(NavigationType::Link),
            1 => self.start(NavigationType::Popstate),
            2 if self.destination.is_some() => self.start(NavigationType::Goto),
            3 | 4 => self.end(NavigationOutcome::Completed),
            5 => {
                self.tracker.hold(self.owners[owner].clone());
                self.guards.push(self.owners[owner].clone());
            }
            6 | 7 if !self.guards.is_empty() => {
                let guard = self.guards.swap_remove(self.rng.usize(..self.guards.len()));
                self.tracker.release(&guard);
            }
            8 => {
                self.owners[owner].set(Stage::Ended);
                self.owners[owner] = Lifetime::new(Stage::Shown, None);
                if owner == 0 {
                    self.end(NavigationOutcome::Cancelled);
                }
            }
            _ => {
                let span = f64::from(self.rng.u32(..400));
                self.pass(span);
            }
        }
        self.check();
    }

    fn check(&mut self) {
        let held = self.guards.iter().any(|owner| owner.stage() != Stage::Ended);
        let busy = held || self.destination.is_some();
        assert_eq!(self.tracker.is_busy(), busy);
        self.busy_since = busy.then(|| self.busy_since.unwrap_or(self.now));
        self.bar.set_busy(self.tracker.is_busy(), self.now);

        let navigation = self.tracker.navigation.as_ref();
        assert_eq!(navigation.map(|n| &n.to), self.destination.as_ref());
        assert!(navigation.is_none_or(|n| n.from == self.on_screen));
        assert_eq!(self.tracker.page, self.on_screen);
        for (finished, expected) in self.awaited.iter().rev().take(3) {
            assert_eq!(outcome(finished), *expected);
        }
    }

    fn pass(&mut self, span: f64) {
        let end = self.now + span;
        while let Some(deadline) = self.bar.deadline(self.timing).filter(|at| *at <= end) {
            self.now = self.now.max(deadline);
            self.tick();
        }
        self.now = end;
        // A timer may fire early.
        self.tick();
        let overdue = self.timing.delay + 2.0 * self.timing.duration;
        if self.busy_since.is_some_and(|since| self.now - since >= overdue) {
            assert_eq!(self.bar.state(), BarState::Loading, "long work must show");
        }
    }

    fn tick(&mut self) {
        use BarState::*;
        let before = self.bar.state();
        self.bar.tick(self.now, self.timing);
        match (before, self.bar.state()) {
            (Waiting, Loading) => {
                assert!(self.now - self.busy_since.unwrap() >= self.timing.delay, "shown early");
                self.bars_shown += 1;
            }
            (Loading, DoneLoading) => assert_eq!(self.busy_since, None, "filled during work"),
            (DoneLoading, CleanupLoading) | (CleanupLoading, Waiting) => {}
            (before, after) => assert_eq!(before, after, "visible progress went back"),
        }
    }

    fn wind_down(&mut self) {
        self.end(NavigationOutcome::Completed);
        for guard in self.guards.drain(..) {
            self.tracker.release(&guard);
        }
        self.check();
        self.pass(2.0 * self.timing.duration);
        assert!(self.tracker.navigation.is_none());
        assert_eq!((self.bar.state(), self.bar.deadline(self.timing)), (BarState::Waiting, None));
        for (finished, expected) in &self.awaited {
            assert!(expected.is_some() && outcome(finished) == *expected);
        }
    }
}

#[test]
fn the_store_and_the_bar_never_stick() {
    let mut bars_shown = 0;
    for seed in 0..2000 {
        // Shown only if the test fails, where the last line is the seed to blame.
        println!("seed {seed}");
        let mut world = World::new(seed);
        for _ in 0..world.rng.u32(..150) {
            world.act();
        }
        world.wind_down();
        bars_shown += world.bars_shown;
    }
    assert!(bars_shown > 2000, "the histories must exercise the bar");
}
