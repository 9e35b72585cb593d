//! Decides whether enough of an element shows, and which thresholds to give the browser's observer.

/// How much each threshold is lowered. Browsers keep ratios in different precisions, so 70 of 100
/// pixels may come out just under 0.7.
const SLACK: f64 = 1e-5;

/// What the browser saw of an element.
#[derive(Clone, Copy)]
pub(super) struct Sight {
    pub(super) is_intersecting: bool,
    pub(super) ratio: f64,
    /// The height or the width that is cut off, whichever is greater.
    pub(super) hidden_pixels: f64,
}

/// The shares of an element at which a watcher reports. The list is in rising order, and never
/// empty.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Thresholds(Vec<f64>);

impl Default for Thresholds {
    fn default() -> Self {
        Self(vec![0.0])
    }
}

impl Thresholds {
    /// Values out of range are clamped, and NaN is left out.
    pub(super) fn new(values: &[f64]) -> Self {
        let mut list = Vec::new();
        for value in values.iter().filter(|value| !value.is_nan()) {
            let eased =
                if *value >= 1.0 { 1.0 } else { f64::from((value - SLACK).max(0.0) as f32) };
            let place = list.iter().take_while(|lower| **lower < eased).count();
            if list.get(place) != Some(&eased) {
                list.insert(place, eased);
            }
        }
        if list.is_empty() { Self::default() } else { Self(list) }
    }

    pub(super) fn wants_whole(&self) -> bool {
        self.0.last() == Some(&1.0)
    }

    /// The thresholds to give the observer. On fractional pixels a ratio may never reach 1, so a
    /// threshold of 1 adds a threshold for each halving of the hidden part. A scroll by whole
    /// pixels that leaves less than one pixel hidden always crosses one of those.
    pub(super) fn for_browser(&self) -> impl Iterator<Item = f64> {
        let halvings = if self.wants_whole() { 1..16 } else { 0..0 };
        self.0.iter().copied().chain(halvings.map(|step| 1.0 - 1.0 / f64::from(1 << step)))
    }

    /// How many of the thresholds are met by `sight`, an observer's report of how much of an
    /// element shows. `isIntersecting` isn't enough, since browsers disagree on it below the lowest
    /// threshold.
    pub(super) fn level(&self, sight: Sight) -> usize {
        let is_whole = sight.hidden_pixels < 1.0 && sight.ratio > 0.0;
        let is_met =
            |threshold: &&f64| is_whole && self.wants_whole() || sight.ratio >= **threshold;
        if sight.is_intersecting { self.0.iter().filter(is_met).count() } else { 0 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sight(size: f64, hidden_pixels: f64) -> Sight {
        Sight { is_intersecting: true, ratio: 1.0 - hidden_pixels / size, hidden_pixels }
    }

    #[test]
    fn order_repeats_and_bad_values_make_no_difference() {
        let plain = Thresholds::new(&[0.0, 0.5, 1.0]);
        assert_eq!(Thresholds::new(&[7.0, 0.5, f64::NAN, f64::NEG_INFINITY, 0.5]), plain);
        assert_eq!(Thresholds::new(&[f64::NAN]), Thresholds::default());
        assert_eq!(Thresholds::new(&[]), Thresholds::default());
    }

    #[test]
    fn a_ratio_in_single_precision_meets_its_threshold() {
        let rounded = Sight { ratio: f64::from(0.7_f32), ..sight(100.0, 30.0) };
        assert_eq!(Thresholds::new(&[0.2, 0.7, 0.8]).level(rounded), 2);
        assert_eq!(Thresholds::new(&[0.7]).level(sight(100.0, 30.1)), 0);
    }

    #[test]
    fn the_scroll_that_leaves_under_a_pixel_hidden_is_reported_as_whole() {
        let (whole, mut rng) = (Thresholds::new(&[1.0]), fastrand::Rng::with_seed(1));
        let crossed =
            |sight: Sight| whole.for_browser().filter(|step| sight.ratio >= *step).count();
        for _ in 0..10_000 {
            let (size, left) = (f64::from(rng.u32(4..10_000)) + rng.f64(), rng.f64());
            let (before, after) = (sight(size, left + 1.0), sight(size, left));
            assert!(crossed(after) > crossed(before), "{size} {left}");
            assert_eq!((whole.level(before), whole.level(after)), (0, 1), "{size} {left}");
        }
    }
}
