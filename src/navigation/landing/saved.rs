//! The saved scroll positions of every history entry, and how they are kept in `sessionStorage`.

use sycamore::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::Storage;

use super::positions::{Point, Positions};
use super::scrollers::ORIGIN;
use crate::navigation::history::fold_hash;
use crate::support::browser::{call, property};

/// The `sessionStorage` keys for scroll positions: the first for the window, the second for
/// elements.
const STORAGE_KEYS: [&str; 2] = ["sycamore-loading-bar:scroll", "sycamore-loading-bar:panes"];

/// The window's `sessionStorage`. Where the browser denies storage, the result is `undefined`, and
/// each call on it fails quietly.
fn storage() -> Storage {
    property(&window(), "sessionStorage").unchecked_into()
}

/// The saved scroll positions, by history entry and scroller name: first those of the window, whose
/// name is empty, then those of elements.
#[derive(Default)]
pub(super) struct Saved([Positions; 2]);

impl Saved {
    pub(super) fn get(&self, entry: i32, name: &str) -> Option<Point> {
        self.0[usize::from(!name.is_empty())].get(fold_hash(entry, name))
    }

    pub(super) fn save(&mut self, entry: i32, name: &str, point: Point) {
        // Don't save an element that has never been scrolled from (0, 0). Most elements around a
        // page never scroll, and would crowd out those that do.
        if name.is_empty() || point != ORIGIN || self.get(entry, name).is_some() {
            self.0[usize::from(!name.is_empty())].save(fold_hash(entry, name), point);
        }
    }

    /// The window's most recently saved scroll position, whichever history entry it belongs to.
    pub(super) fn latest(&self) -> Option<Point> {
        self.0[0].latest()
    }

    /// Whether the history entry may have a saved scroll position other than (0, 0), for the window
    /// or for any element.
    pub(super) fn may_be_scrolled(&self, entry: i32) -> bool {
        self.get(entry, "") != Some(ORIGIN) || !self.0[1].is_empty()
    }

    pub(super) fn load(&mut self) {
        for (positions, key) in self.0.iter_mut().zip(STORAGE_KEYS) {
            if let Some(text) =
                call(&storage(), "getItem", &key.into()).and_then(|text| text.as_string())
            {
                *positions = Positions::parse(&text);
            }
        }
    }

    pub(super) fn store(&self) {
        for (positions, key) in self.0.iter().zip(STORAGE_KEYS) {
            let _ = storage().set_item(key, &positions.to_text());
        }
    }
}
