//! Turns the browser's reports into enters and exits, with no DOM.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Change {
    Entered,
    Exited,
    /// The element neither entered nor left: this is the observer's first report, or another
    /// threshold was crossed.
    Moved,
}

/// Tracks whether an element is in view. The element starts as out of view whatever the `initial`
/// option says, so that no exit comes without an enter.
#[derive(Default)]
pub(super) struct Visibility {
    is_inside: bool,
    /// How many thresholds the element met in the observer's latest report. `None` until a new
    /// observation has reported.
    level: Option<usize>,
}

impl Visibility {
    pub(super) fn observe_afresh(&mut self) {
        self.level = None;
    }

    /// Records that `level` thresholds are met, and returns the change. Returns `None` for a
    /// repeated report, such as a second watcher of the element causes.
    pub(super) fn report(&mut self, level: usize) -> Option<Change> {
        if self.level.replace(level) == Some(level) {
            return None;
        }
        Some(match (std::mem::replace(&mut self.is_inside, level > 0), level > 0) {
            (false, true) => Change::Entered,
            (true, false) => Change::Exited,
            _ => Change::Moved,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn enters_and_exits_alternate_and_follow_the_last_report() {
        for seed in 0..200 {
            let (mut rng, mut visibility) = (fastrand::Rng::with_seed(seed), Visibility::default());
            let (mut depth, mut previous) = (0, None);
            for _ in 0..50 {
                if rng.u8(..5) == 0 {
                    visibility.observe_afresh();
                    previous = None;
                }
                let level = rng.usize(..3);
                let change = visibility.report(level);
                assert_eq!(change.is_none(), previous.replace(level) == Some(level), "seed {seed}");
                depth += i32::from(change == Some(Change::Entered));
                depth -= i32::from(change == Some(Change::Exited));
                assert_eq!(depth, i32::from(level > 0), "seed {seed}");
            }
        }
    }
}
