//! Combines the progress that holds have reported into one fraction that never decreases.

use crate::support::stage::{Stage, StageTracker};

#[derive(Default)]
pub(super) struct Progress {
    fractions: Vec<(StageTracker, f64)>,
    best: Option<f64>,
}

impl Progress {
    pub(super) fn report(&mut self, hold: &StageTracker, fraction: f64) {
        if !fraction.is_nan() {
            self.fractions.retain(|(other, _)| !other.is(hold));
            self.fractions.push((hold.clone(), fraction.clamp(0.0, 1.0)));
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.fractions.is_empty()
    }

    /// The mean of the fractions that holds report, or the highest mean so far if that is greater.
    /// `None` while no hold reports progress.
    pub(super) fn value(&mut self) -> Option<f64> {
        self.fractions.retain(|(hold, _)| hold.stage() != Stage::Ended);
        let shown = self.fractions.iter().filter(|(hold, _)| hold.stage() != Stage::Preloading);
        let (count, sum) =
            shown.fold((0.0, 0.0), |(count, sum), (_, part)| (count + 1.0, sum + part));
        self.best = (count > 0.0).then(|| self.best.unwrap_or(0.0).max(sum / count));
        self.best
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn hold() -> StageTracker {
        StageTracker::new(Stage::Shown, None)
    }

    #[test]
    fn several_holds_give_their_mean() {
        let mut progress = Progress::default();
        progress.report(&hold(), 0.25);
        progress.report(&hold(), 0.75);
        assert_eq!(progress.value(), Some(0.5));
    }

    #[test]
    fn whatever_is_reported_it_stays_in_range_and_never_goes_back() {
        for seed in 0..300 {
            let (mut rng, mut progress) = (fastrand::Rng::with_seed(seed), Progress::default());
            let (mut holds, mut before) = ([hold(), hold()], None);
            for _ in 0..60 {
                let (index, fair) = (rng.usize(..2), rng.f64());
                match rng.choice([fair, fair, fair, -1.0, 7.0, f64::NAN, f64::INFINITY]).unwrap() {
                    _ if rng.u8(..5) == 0 => {
                        std::mem::replace(&mut holds[index], hold()).set(Stage::Ended)
                    }
                    fraction => progress.report(&holds[index], fraction),
                }
                let now = progress.value();
                assert!(
                    now.is_none_or(|now| (before.unwrap_or(0.0)..=1.0).contains(&now)),
                    "seed {seed}"
                );
                before = now;
            }
        }
    }
}
