//! The height of every row, measured or guessed. Finding the rows for a scroll position takes
//! logarithmic time.

use std::collections::HashMap;
use std::hash::Hash;
use std::ops::Range;

/// The most rows that count as in view at once. Without a limit, rows that have no height yet would
/// all fit in the view.
const MAX_ROWS: usize = 1000;

/// The heights of a list's rows. A row keeps its guessed height until the row is measured, so that
/// the rows after it don't move.
pub(super) struct Heights<K> {
    keys: Vec<K>,
    /// Each row's height, and whether that height is measured rather than guessed.
    heights: Vec<(f64, bool)>,
    /// A Fenwick tree: element `i` sums as many rows, up to row `i`, as the lowest bit of `i + 1`
    /// says.
    sums: Vec<f64>,
    guess: f64,
}

fn lowest_bit(number: usize) -> usize {
    number & number.wrapping_neg()
}

impl<K: Hash + Eq> Heights<K> {
    pub(super) fn new(guess: f64) -> Self {
        Self { keys: Vec::new(), heights: Vec::new(), sums: Vec::new(), guess: guess.max(1.0) }
    }

    /// Replaces the list of rows. A row whose key was there before keeps its height.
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
        self.sum_up();
    }

    /// Sets the height of every unmeasured row to `guess`.
    pub(super) fn guess_again(&mut self, guess: f64) {
        self.guess = guess.max(1.0);
        for (height, _) in self.heights.iter_mut().filter(|(_, is_measured)| !is_measured) {
            *height = self.guess;
        }
        self.sum_up();
    }

    fn sum_up(&mut self) {
        self.sums = self.heights.iter().map(|(height, _)| *height).collect();
        for number in 1..=self.sums.len() {
            let sum = self.sums[number - 1];
            if let Some(parent) = self.sums.get_mut(number + lowest_bit(number) - 1) {
                *parent += sum;
            }
        }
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

    /// Records the measured height of a row. Returns whether the height differs from the one known
    /// before.
    pub(super) fn measure(&mut self, index: usize, height: f64) -> bool {
        let Some((known, is_measured)) = self.heights.get_mut(index) else { return false };
        let change = height.max(0.0) - *known;
        if !std::mem::replace(is_measured, true) && height > 0.0 {
            self.guess += (height.max(1.0) - self.guess) / 50.0;
        }
        if change.abs() <= 0.01 {
            return false;
        }
        *known += change;
        let mut number = index + 1;
        while let Some(sum) = self.sums.get_mut(number - 1) {
            *sum += change;
            number += lowest_bit(number);
        }
        true
    }

    /// The distance from the top of the first row to the top of row `index`.
    pub(super) fn offset(&self, index: usize) -> f64 {
        let (mut number, mut offset) = (index.min(self.len()), 0.0);
        while number > 0 {
            offset += self.sums[number - 1];
            number -= lowest_bit(number);
        }
        offset
    }

    pub(super) fn total(&self) -> f64 {
        self.offset(self.len())
    }

    pub(super) fn of(&self, rows: &Range<usize>) -> f64 {
        self.offset(rows.end) - self.offset(rows.start)
    }

    /// The row at this offset, or else the nearest one.
    pub(super) fn row_at(&self, mut offset: f64) -> usize {
        let (mut rows_above, mut step) = (0, self.len().next_power_of_two());
        while step > 0 {
            if let Some(sum) = self.sums.get(rows_above + step - 1).filter(|sum| **sum <= offset) {
                offset -= sum;
                rows_above += step;
            }
            step /= 2;
        }
        rows_above.min(self.len().saturating_sub(1))
    }

    /// The rows that lie between two offsets, or else the nearest one.
    pub(super) fn between(&self, top: f64, bottom: f64) -> Range<usize> {
        // At the top, start from row 0 even if that row has no height, since the row may yet grow.
        let start = if top <= 0.0 { 0 } else { self.row_at(top) };
        start..(self.row_at(bottom).max(start) + 1).min(self.len()).min(start + MAX_ROWS)
    }
}
