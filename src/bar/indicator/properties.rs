//! Property tests that drive the bar's state machine through random periods of work.

use super::cycle::{BarCycle, BarState, Durations};

struct World {
    rng: fastrand::Rng,
    bar: BarCycle,
    durations: Durations,
    now: f64,
    busy_since: Option<f64>,
    bars_shown: u32,
}

impl World {
    fn new(seed: u64) -> Self {
        let mut rng = fastrand::Rng::with_seed(seed);
        let durations = Durations {
            delay: rng.choice([0.0, 1.0, 200.0, 200.0, 1e22]).unwrap(),
            at_least: 0.0,
            duration: rng.choice([0.0, 250.0, 1000.0]).unwrap(),
        };
        Self { rng, bar: BarCycle::default(), durations, now: 0.0, busy_since: None, bars_shown: 0 }
    }

    fn set_busy(&mut self, busy: bool) {
        self.busy_since = busy.then(|| self.busy_since.unwrap_or(self.now));
        self.bar.set_busy(busy, self.now);
    }

    fn act(&mut self) {
        match self.rng.u8(..4) {
            0 => self.set_busy(true),
            1 => self.set_busy(false),
            _ => {
                let span = f64::from(self.rng.u32(..400));
                self.pass(span);
            }
        }
    }

    fn pass(&mut self, span: f64) {
        let end = self.now + span;
        while let Some(deadline) = self.bar.deadline(self.durations).filter(|at| *at <= end) {
            self.now = self.now.max(deadline);
            self.tick();
        }
        self.now = end;
        // A timer may fire early.
        self.tick();
        let overdue = self.durations.delay + 2.0 * self.durations.duration;
        if self.busy_since.is_some_and(|since| self.now - since >= overdue) {
            assert_eq!(self.bar.state(), BarState::Loading, "long work must show");
        }
    }

    fn tick(&mut self) {
        use BarState::*;
        let before = self.bar.state();
        self.bar.tick(self.now, self.durations);
        match (before, self.bar.state()) {
            (Waiting, Loading) => {
                assert!(self.now - self.busy_since.unwrap() >= self.durations.delay, "shown early");
                self.bars_shown += 1;
            }
            (Loading, DoneLoading) => assert_eq!(self.busy_since, None, "filled during work"),
            (DoneLoading, CleanupLoading) | (CleanupLoading, Waiting) => {}
            (before, after) => assert_eq!(before, after, "visible progress went back"),
        }
    }

    fn wind_down(&mut self) {
        self.set_busy(false);
        self.pass(2.0 * self.durations.duration);
        assert_eq!(
            (self.bar.state(), self.bar.deadline(self.durations)),
            (BarState::Waiting, None)
        );
    }
}

#[test]
fn the_bar_never_sticks() {
    let mut bars_shown = 0;
    for seed in 0..2000 {
        // The test runner prints this only on failure, and the last seed printed is the failing
        // one.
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
