//! `ListOptions`, which say how an infinite list starts and grows.

use std::hash::Hash;
use std::time::Duration;

use super::Batch;
use super::guard::LoopGuard;
use super::repeats::RepeatFilter;
use crate::support::alarm::millis;
use crate::support::browser::report_error;

/// The options of [`create_infinite_list_with`](crate::create_infinite_list_with), for items of
/// type `T` and cursors of type `C`.
#[derive(Clone, Debug)]
#[must_use]
pub struct ListOptions<T, C> {
    pub(super) preloaded: Option<Batch<T, C>>,
    pub(super) reveal: usize,
    pub(super) upward: bool,
    pub(super) guard: LoopGuard,
    pub(super) repeats: Option<RepeatFilter<T>>,
}

impl<T, C> ListOptions<T, C> {
    /// Starts the list from a batch that is loaded already, on the server too. A reset discards
    /// that batch, and goes back to the first cursor.
    pub fn preloaded(self, batch: Batch<T, C>) -> Self {
        Self { preloaded: Some(batch), ..self }
    }

    /// Shows each batch `rows` rows at a time, and requests the next batch only when all rows of
    /// the last one are shown.
    pub fn reveal(self, rows: usize) -> Self {
        if rows == 0 {
            report_error("`reveal(0)` would never show a row. Pass 1 or more. Using 1.");
        }
        Self { reveal: rows.max(1), ..self }
    }

    /// Puts each new batch above the other rows, as a chat does with older messages.
    /// `InfiniteLoader` then sits above the rows, and keeps the reader's place. Give each batch in
    /// the order shown. The list opens at the newest rows. If you push an item yourself, scrolling
    /// to that item is up to you.
    pub fn upward(self, upward: bool) -> Self {
        Self { upward, ..self }
    }

    /// Drops each row whose key the list has already. Batches by offset overlap when the server's
    /// data changes between two requests.
    pub fn key<K: Hash + Eq + 'static>(self, key: fn(&T) -> K) -> Self
    where
        T: 'static,
    {
        Self { repeats: Some(RepeatFilter::by(key)), ..self }
    }

    /// When `loads` batches in a row are empty and come `within` this time, loading pauses for
    /// `cool_off`. The defaults are 5, 2 s and 3 s.
    pub fn loop_guard(self, loads: usize, within: Duration, cool_off: Duration) -> Self {
        Self { guard: LoopGuard::new(loads, millis(within), millis(cool_off)), ..self }
    }
}

impl<T, C> Default for ListOptions<T, C> {
    fn default() -> Self {
        Self {
            preloaded: None,
            reveal: usize::MAX,
            upward: false,
            guard: LoopGuard::default(),
            repeats: None,
        }
    }
}
