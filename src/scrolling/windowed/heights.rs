//! The height of every row, measured or guessed, with no DOM.

use std::collections::HashMap;
use std::hash::Hash;
use std::ops::Range;

/// A row with no height yet would let every other row into view.
const LEAST: f64 = 1.0;

/// A guess stays until its row is measured, so that the rows after it don't move.
pub(super) struct Heights<K> {
    keys: Vec<K>,
    /// And whether each is measured.
    heights: Vec<(f64, bool)>,
    guess: f64,
}

impl<K: Hash + Eq> Heights<K> {
    pub(super) fn new(guess: f64) -> Self {
        Self { keys: Vec::new(), heights: Vec::new(), guess: guess.max(LEAST) }
    }

    /// Rows that were there before keep their heights.
    pub(super) fn set_keys(&mut self, keys: Vec<K>) {
        if !keys.starts_with(&self.keys) {
            let known: HashMap<&K, _> = self.keys.iter().zip(self.heights.drain(..)).collect();
            self.heights = keys
                .iter()
                .map(|key| known.get(key).copied().unwrap_or((self.guess, false)))
                .collect();
        }
        self.heights.resize(keys.len(), (self.guess, false));
        self.keys = keys;
    }

    pub(super) fn len(&self) -> usize {
        self.keys.len()
    }

    pub(super) fn key(&self, index: usize) -> Option<&K> {
        self.keys.get(index)
    }

    pub(super) fn index_of(&self, key: &K) -> Option<usize> {
        self.keys.iter().position(|other| other == key)
    }

    pub(super) fn is_measured(&self, index: usize) -> bool {
        self.heights.get(index).is_some_and(|(_, is_measured)| *is_measured)
    }

    /// Returns whether that changed anything.
    pub(super) fn measure(&mut self, index: usize, height: f64) -> bool {
        let height = height.max(LEAST);
        let Some((known, is_measured)) = self.heights.get_mut(index) else { return false };
        *is_measured = true;
        if (*known - height).abs() <= 0.01 {
            return false;
        }
        *known = height;
        self.guess += (height - self.guess) / 10.0;
        true
    }

    /// From the top of the first row to that of this one.
    pub(super) fn offset(&self, index: usize) -> f64 {
        self.heights.iter().take(index).map(|(height, _)| height).sum()
    }

    /// The rows that lie between two offsets, or else the nearest one.
    pub(super) fn between(&self, top: f64, bottom: f64) -> Range<usize> {
        let (mut range, mut offset) = (0..0, 0.0);
        for (index, (height, _)) in self.heights.iter().enumerate() {
            if offset <= top {
                range.start = index;
            } else if index > 0 && offset >= bottom {
                break;
            }
            range.end = index + 1;
            offset += height;
        }
        range
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_keep_their_heights_through_edits_and_a_range_just_covers_its_view() {
        for seed in 0..200 {
            let (mut rng, mut heights) = (fastrand::Rng::with_seed(seed), Heights::new(40.0));
            let (mut keys, mut measured) = (Vec::<u32>::new(), HashMap::new());
            for step in 0..60 {
                let (at, fresh) = (rng.usize(..=keys.len()), step * 10..step * 10 + rng.u32(..10));
                match rng.u8(..4) {
                    0 => keys.extend(fresh),
                    1 => drop(keys.splice(at..at, fresh)),
                    2 => keys.retain(|_| rng.u8(..8) > 0),
                    _ if at < keys.len() => {
                        let height = f64::from(rng.u8(..));
                        heights.measure(at, height);
                        measured.insert(keys[at], height.max(LEAST));
                    }
                    _ => {}
                }
                heights.set_keys(keys.clone());
                for (key, (height, _)) in keys.iter().zip(&heights.heights) {
                    assert!(
                        measured.get(key).is_none_or(|measured| (measured - height).abs() <= 0.01),
                        "seed {seed}"
                    );
                }
                let (total, top) = (heights.offset(keys.len()), f64::from(rng.i32(-900..9000)));
                let Range { start, end } = heights.between(top, top + 500.0);
                assert_eq!(start < end, !keys.is_empty(), "seed {seed}");
                assert!(
                    heights.offset(start) <= top.max(0.0)
                        && heights.offset(end) >= total.min(top + 500.0)
                );
                assert!(
                    end - start <= 1
                        || (heights.offset(start + 1) > top
                            && heights.offset(end - 1) < top + 500.0)
                );
            }
        }
    }
}
