//! Pauses an infinite list when the server sends many empty batches in quick succession.

use crate::support::alarm::Millis;

#[derive(Clone, Debug)]
pub(super) struct LoopGuard {
    loads: usize,
    within: Millis,
    cool_off: Millis,
    /// The arrival times of the latest consecutive empty batches.
    empty_at: Vec<Millis>,
}

impl LoopGuard {
    pub(super) fn new(loads: usize, within: Millis, cool_off: Millis) -> Self {
        Self { loads, within, cool_off, empty_at: Vec::new() }
    }

    pub(super) fn forget(&mut self) {
        self.empty_at.clear();
    }

    /// Records an empty batch. If that is one too many, returns the time until which loading must
    /// pause.
    pub(super) fn count_empty_batch(&mut self, now: Millis) -> Option<Millis> {
        self.empty_at.retain(|then| now - then <= self.within);
        self.empty_at.push(now);
        (self.empty_at.len() >= self.loads).then(|| {
            self.forget();
            now + self.cool_off
        })
    }
}

impl Default for LoopGuard {
    fn default() -> Self {
        Self::new(5, 2000.0, 3000.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn first_trip(interval: Millis) -> Option<Millis> {
        let mut guard = LoopGuard::default();
        (0..100).find_map(|load| guard.count_empty_batch(f64::from(load) * interval))
    }

    #[test]
    fn five_within_two_seconds_cool_off_for_three() {
        assert_eq!(first_trip(10.0), Some(3040.0));
        assert_eq!(first_trip(500.0), Some(5000.0));
        assert_eq!(first_trip(501.0), None);
    }
}
