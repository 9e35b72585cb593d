//! A model of the browser's session history.

use crate::navigation::machine::Entry;
use crate::navigation::types::{NavigationTarget, split_before, without_hash};

pub(super) fn target(url: &str) -> NavigationTarget {
    NavigationTarget::new(url, split_before(without_hash(url), b'?').0)
}

#[derive(Debug)]
pub(super) struct Visit {
    id: i32,
    pub(super) url: String,
    /// Whether this entry may stay in the history: its page has been on screen, or the machine
    /// isn't responsible for the entry.
    pub(super) is_accounted_for: bool,
}

#[derive(Debug)]
pub(super) struct Browser {
    pub(super) entries: Vec<Visit>,
    pub(super) index: usize,
    looked_at: usize,
    next_id: i32,
}

impl Browser {
    pub(super) fn at(url: &str) -> Self {
        let first = Visit { id: 0, url: url.to_owned(), is_accounted_for: true };
        Self { entries: vec![first], index: 0, looked_at: 0, next_id: 1 }
    }

    pub(super) fn url(&self) -> &str {
        &self.entries[self.index].url
    }

    pub(super) fn urls(&self) -> Vec<&str> {
        self.entries.iter().map(|entry| entry.url.as_str()).collect()
    }

    pub(super) fn account_for_current(&mut self) {
        self.entries[self.index].is_accounted_for = true;
    }

    pub(super) fn write(&mut self, url: &str, replace: bool) {
        if replace {
            self.entries[self.index].url = url.to_owned();
        } else {
            self.index += 1;
            self.entries.truncate(self.index);
            self.entries.push(Visit {
                id: self.next_id,
                url: url.to_owned(),
                is_accounted_for: false,
            });
            self.next_id += 1;
        }
    }

    /// Moves through the history by `delta` entries. Returns `false` if there is no such entry.
    pub(super) fn go(&mut self, delta: i32) -> bool {
        let index = self.index.checked_add_signed(delta as isize);
        index.filter(|index| *index < self.entries.len()).map(|index| self.index = index).is_some()
    }

    pub(super) fn look(&mut self) -> Entry {
        let Visit { id, url, .. } = &self.entries[self.index];
        let key =
            url.bytes().fold(*id, |key, byte| (key ^ i32::from(byte)).wrapping_mul(16_777_619));
        let moved = self.index as i32 - std::mem::replace(&mut self.looked_at, self.index) as i32;
        Entry { key, address: target(url), moved: Some(moved) }
    }
}
