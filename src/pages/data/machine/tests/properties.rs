//! A model visitor makes random moves, against a server that reads, commits and responds at random
//! times. `DATA_RUNS` changes the number of simulations.

use std::pin::Pin;
use std::task::{Context, Poll, Waker};

use fastrand::Rng;

use super::app::App;
use super::server::Change;
use crate::pages::data::Overlap;

const MOVES_PER_RUN: u32 = 40;
const PATHS: [&str; 3] = ["/live/a", "/live/b", "/plain/a"];

struct World {
    rng: Rng,
    app: App,
    last_change: Change,
    counts: Counts,
}

/// How often the simulations reached each case that the invariants cover, to prove that they do.
#[derive(Debug, Default)]
struct Counts {
    saved: usize,
    refreshed: usize,
    told_failures: usize,
}

impl World {
    fn make_move(&mut self) {
        let app = &mut self.app;
        match self.rng.u8(..24) {
            0..5 => {
                let of_page = app.page.map(|page| page.action).filter(|_| self.rng.u8(..4) > 0);
                let (index, was_busy) =
                    (of_page.unwrap_or(0), app.actions[of_page.unwrap_or(0)].is_busy());
                self.last_change += 1;
                app.run(index, self.last_change);
                let is_accepted = app.actions[index].accepted.contains(&self.last_change);
                let is_ignored = was_busy && app.actions[index].overlap == Overlap::Ignore;
                assert_eq!(is_accepted, !is_ignored, "a click was lost or doubled");
            }
            5 => app.poll(),
            6 => {
                app.server.log.push(0);
                app.invalidate();
            }
            7 => app.navigate(self.rng.choice(PATHS).unwrap()),
            8 if app.page.is_some() => app.navigation = None,
            _ => self.step_server(),
        }
        // Sometimes skip the frame, since several things may happen before any microtask runs.
        // Never skip it during a navigation, because the real loader's microtask sees each
        // navigation.
        if self.rng.u8(..5) > 0 || self.app.navigation.is_some() {
            self.draw_frame();
        }
    }

    fn step_server(&mut self) {
        if let Some((request, response)) = self.app.server.step(&mut self.rng) {
            self.app.receive(request, response);
        }
    }

    fn draw_frame(&mut self) {
        self.app.run_microtasks();
        self.check_askers();
        let Some(page) = self.app.page else { return };
        let (app, version) = (&self.app, self.app.version());
        let shown = app.shown().unwrap();
        for action in [&app.actions[0], &app.actions[page.action]] {
            let is_shown = action.saved.iter().all(|change| app.server.has(version, *change));
            for change in &action.accepted {
                let is_unfinished = !app.server.has_responded_to(*change);
                let is_laid_over = action.inputs.iter().any(|(_, other)| other == change);
                let must_show = is_unfinished || action.saved.contains(change);
                assert_eq!(
                    is_laid_over || app.server.has(version, *change),
                    must_show,
                    "a change flickers"
                );
            }
            let is_explained = shown.record.refresh_failure().is_some();
            let must_be_pending = action.is_busy() || !(is_shown || is_explained);
            assert!(action.is_pending || !must_be_pending, "pending has a gap");
            let is_over = !action.is_busy() && app.refresh.is_none() && app.navigation.is_none();
            let waits_for_write = page.is_plain
                && app.machine.actions.iter().any(|other| other.is_writing_in(page.visit));
            assert!(!action.is_pending || !is_over || waits_for_write, "pending doesn't end");
        }
    }

    fn check_askers(&mut self) {
        let started_at = self.app.shown().map(|load| load.started_at);
        self.app.askers.retain_mut(|(refreshed, asked_at)| {
            let outcome = Pin::new(refreshed).poll(&mut Context::from_waker(Waker::noop()));
            if outcome == Poll::Ready(true) {
                assert!(started_at >= Some(*asked_at), "a refresh gave data from before its call");
                self.counts.refreshed += 1;
            }
            outcome.is_pending()
        });
    }

    fn check_rest(&mut self) {
        for round in 0.. {
            assert!(round < 1000, "the requests don't come to rest");
            self.draw_frame();
            if self.app.server.is_idle() {
                break;
            }
            self.step_server();
        }
        let app = &self.app;
        assert!(app.askers.is_empty(), "a call of refresh never ended");
        for action in &app.actions {
            assert!(!action.is_pending, "pending doesn't end");
            let received =
                app.server.received.iter().filter(|change| action.accepted.contains(change));
            assert!(received.eq(&action.accepted), "a run was lost, doubled or overtaken");
            self.counts.saved += action.saved.len();
        }
        let Some(shown) = app.shown() else { return };
        assert!(!app.machine.is_refreshing(&shown.record, app.page.unwrap().visit));
        if app.version() == app.server.log.len() {
            let has_inputs = app.actions.iter().any(|action| !action.inputs.is_empty());
            assert!(
                !has_inputs || shown.record.refresh_failure().is_some(),
                "an input never leaves"
            );
            return;
        }
        assert!(
            shown.record.refresh_failure().is_some(),
            "the screen is behind, and doesn't say why"
        );
        self.counts.told_failures += 1;
    }
}

#[test]
fn each_run_is_written_once_and_the_screen_ends_on_the_servers_state_or_says_why_not() {
    let runs = std::env::var("DATA_RUNS").map_or(10_000, |runs| runs.parse().unwrap());
    let mut counts = Counts::default();
    for seed in 0..runs {
        let mut rng = Rng::with_seed(seed as u64);
        let app = App::open(
            rng.choice(PATHS).unwrap(),
            [Overlap::Ignore, Overlap::Queue, Overlap::LatestOnly][seed % 3],
        );
        let mut world = World { rng, app, last_change: 0, counts };
        let ran = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
            (0..MOVES_PER_RUN).for_each(|_| world.make_move());
            world.check_rest();
        }));
        assert!(ran.is_ok(), "seed {seed}");
        counts = world.counts;
    }
    let Counts { saved, refreshed, told_failures } = counts;
    assert!(saved > runs && refreshed > runs / 2 && told_failures > runs / 20, "{counts:?}");
}
