//! The positions of every entry's scrollers, and their place in `sessionStorage`.

use sycamore::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::Storage;

use super::positions::{Point, Positions};
use super::scrollers::ORIGIN;
use crate::navigation::history::fold_hash;
use crate::support::browser::{call, property};

/// For the window, and for elements.
const STORAGE_KEYS: [&str; 2] = ["sycamore-loading-bar:scroll", "sycamore-loading-bar:panes"];

/// Where the browser denies storage, this is `undefined`, and each call on it fails quietly.
fn storage() -> Storage {
    property(&window(), "sessionStorage").unchecked_into()
}

/// A scroller is known by its name, which is empty for the window.
#[derive(Default)]
pub(super) struct Saved([Positions; 2]);

impl Saved {
    pub(super) fn get(&self, entry: i32, name: &str) -> Option<Point> {
        self.0[usize::from(!name.is_empty())].get(fold_hash(entry, name))
    }

    pub(super) fn save(&mut self, entry: i32, name: &str, point: Point) {
        // Most elements around a page never scroll, and would crowd out those that do.
        if name.is_empty() || point != ORIGIN || self.get(entry, name).is_some() {
            self.0[usize::from(!name.is_empty())].save(fold_hash(entry, name), point);
        }
    }

    /// Where the window was last, on whichever entry.
    pub(super) fn latest(&self) -> Option<Point> {
        self.0[0].latest()
    }

    /// Whether restoring the entry may move anything.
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
