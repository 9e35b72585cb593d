//! The loading bar's state machine, with no DOM and no clock.

use crate::support::alarm::Millis;

/// Where the bar is in its cycle. The bar goes through these states in order, and then starts over.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BarState {
    /// Invisible: nothing is loading, or the delay hasn't passed.
    #[default]
    Waiting,
    /// The bar is showing, and creeps towards full width.
    Loading,
    /// The work has ended, and the bar is filling to full width.
    DoneLoading,
    /// The full bar is fading out.
    CleanupLoading,
}

impl BarState {
    /// The value of the bar's `data-state` attribute.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Waiting => "waiting",
            Self::Loading => "loading",
            Self::DoneLoading => "doneLoading",
            Self::CleanupLoading => "cleanupLoading",
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Durations {
    pub(crate) delay: Millis,
    /// The shortest time that the bar stays in [`BarState::Loading`].
    pub(crate) at_least: Millis,
    /// How long the fill and the fade each take.
    pub(crate) duration: Millis,
}

/// The bar's state machine. Only [`BarCycle::tick`] changes the state. So work that ends before a
/// timer can fire shows nothing, and work that follows other work within one task keeps the bar
/// unbroken.
#[derive(Default)]
pub(crate) struct BarCycle {
    state: BarState,
    entered_at: Millis,
    busy_since: Option<Millis>,
}

impl BarCycle {
    pub(crate) fn state(&self) -> BarState {
        self.state
    }

    pub(crate) fn set_busy(&mut self, busy: bool, now: Millis) {
        self.busy_since = busy.then(|| self.busy_since.unwrap_or(now));
    }

    /// The time at which to call [`BarCycle::tick`] next, which may lie in the past.
    pub(crate) fn deadline(&self, durations: Durations) -> Option<Millis> {
        match self.state {
            BarState::Waiting => self.busy_since.map(|since| since + durations.delay),
            BarState::Loading => {
                self.busy_since.is_none().then_some(self.entered_at + durations.at_least)
            }
            // New work waits until the bar has filled and faded out, so that a visible bar never
            // goes backwards.
            BarState::DoneLoading | BarState::CleanupLoading => {
                Some(self.entered_at + durations.duration)
            }
        }
    }

    pub(crate) fn tick(&mut self, now: Millis, durations: Durations) {
        if self.deadline(durations).is_some_and(|deadline| now >= deadline) {
            self.entered_at = now;
            self.state = match self.state {
                BarState::Waiting => BarState::Loading,
                BarState::Loading => BarState::DoneLoading,
                BarState::DoneLoading => BarState::CleanupLoading,
                BarState::CleanupLoading => BarState::Waiting,
            };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::BarState::*;
    use super::*;

    const DURATIONS: Durations = Durations { delay: 200.0, at_least: 0.0, duration: 250.0 };

    /// Simulates a bar that is busy during each of `spans`, with punctual timers. Returns each
    /// change of state with its time.
    fn run(spans: &[(u32, u32)], durations: Durations) -> Vec<(u32, BarState)> {
        let mut machine = BarCycle::default();
        let mut changes = Vec::new();
        for time in 0..3000 {
            let now = f64::from(time);
            for (start, end) in spans {
                if time == *start {
                    machine.set_busy(true, now);
                }
                if time == *end {
                    machine.set_busy(false, now);
                }
            }
            while machine.deadline(durations).is_some_and(|deadline| deadline <= now) {
                machine.tick(now, durations);
                changes.push((time, machine.state()));
            }
        }
        changes
    }

    #[test]
    fn slow_work_goes_through_every_state() {
        let cycle = [(200, Loading), (900, DoneLoading), (1150, CleanupLoading), (1400, Waiting)];
        assert_eq!(run(&[(0, 900)], DURATIONS), cycle);
    }

    #[test]
    fn fast_work_shows_nothing() {
        assert_eq!(run(&[(0, 199), (300, 499)], DURATIONS), []);
        assert_eq!(run(&[(5, 5)], Durations { delay: 0.0, ..DURATIONS }), []);
    }

    #[test]
    fn what_has_shown_stays_for_its_least_time_and_work_meanwhile_joins_it() {
        let durations = Durations { at_least: 400.0, ..DURATIONS };
        for (spans, end) in
            [(&[(0, 260)][..], 600), (&[(0, 900)], 900), (&[(0, 260), (550, 700)], 700)]
        {
            assert_eq!(run(spans, durations)[..2], [(200, Loading), (end, DoneLoading)]);
        }
        assert_eq!(run(&[(0, 199)], durations), []);
    }

    #[test]
    fn more_work_restarts_neither_the_delay_nor_the_bar() {
        let once = run(&[(0, 900)], DURATIONS);
        assert_eq!(run(&[(0, 900), (150, 900), (500, 900)], DURATIONS), once);
        assert_eq!(run(&[(0, 500), (500, 900)], DURATIONS), once);
    }

    #[test]
    fn work_during_the_fill_or_fade_gets_a_bar_that_stays() {
        assert_eq!(run(&[(0, 300), (310, 9999)], DURATIONS)[3..], [(800, Waiting), (800, Loading)]);
        assert_eq!(run(&[(0, 300), (700, 9999)], DURATIONS)[3..], [(800, Waiting), (900, Loading)]);
    }

    #[test]
    fn an_early_timer_changes_nothing_and_loading_needs_none() {
        let mut machine = BarCycle::default();
        machine.set_busy(true, 0.0);
        machine.tick(199.9, DURATIONS);
        assert_eq!(machine.state(), Waiting);
        machine.tick(200.0, DURATIONS);
        assert_eq!((machine.state(), machine.deadline(DURATIONS)), (Loading, None));
    }
}
