//! Saves and restores the window's scroll position.

use std::cell::{Cell, RefCell};

use sycamore::prelude::*;
use web_sys::{
    Element, ScrollBehavior, ScrollIntoViewOptions, ScrollRestoration, ScrollToOptions, Storage,
};

use super::positions::{Point, Positions};
use super::target::percent_decode;

const STORAGE_KEY: &str = "sycamore-loading-bar:scroll";

/// The element that `hash` points to, by the rules of the HTML standard.
pub(super) fn fragment_element(hash: &str) -> Option<Element> {
    let name = hash.get(1..).filter(|name| !name.is_empty())?;
    let find = |name: &str| {
        document().get_element_by_id(name).or_else(|| {
            let named = document().get_elements_by_name(name).get(0)?;
            Some(wasm_bindgen::JsCast::unchecked_into(named))
        })
    };
    find(name).or_else(|| find(&percent_decode(name, b"")))
}

fn storage() -> Option<Storage> {
    window().session_storage().ok()?
}

fn set_restoration(mode: ScrollRestoration) {
    let _ = window().history().and_then(|history| history.set_scroll_restoration(mode));
}

#[derive(Default)]
pub(super) struct Scroll {
    positions: RefCell<Positions>,
    /// The entry whose page is on screen. `None` while that is part old and part new.
    pub(super) entry: Cell<Option<i32>>,
    last_seen: Cell<Point>,
}

impl Scroll {
    /// Takes over from the browser, which would move the old page on Back.
    pub(super) fn resume(&self) {
        set_restoration(ScrollRestoration::Manual);
        if let Some(text) = storage().and_then(|storage| storage.get_item(STORAGE_KEY).ok()?) {
            self.positions.replace(Positions::parse(&text));
        }
    }

    /// Hands back to the browser, which restores a server-rendered page before the app starts.
    pub(super) fn suspend(&self) {
        self.store();
        set_restoration(ScrollRestoration::Auto);
    }

    pub(super) fn store(&self) {
        if let Some(storage) = storage() {
            let _ = storage.set_item(STORAGE_KEY, &self.positions.borrow().to_text());
        }
    }

    /// Saves where the window is now, and returns that.
    pub(super) fn record(&self) -> Point {
        let point = [window().scroll_x(), window().scroll_y()].map(|at| at.unwrap_or(0.0) as i32);
        self.save(point);
        point
    }

    fn save(&self, point: Point) {
        self.last_seen.set(point);
        if let Some(key) = self.entry.get() {
            self.positions.borrow_mut().save(key, point);
        }
    }

    pub(super) fn saved(&self, key: i32) -> Option<Point> {
        self.positions.borrow().get(key)
    }

    pub(super) fn jump_to(&self, point: Point) {
        let options = ScrollToOptions::new();
        options.set_left(point[0].into());
        options.set_top(point[1].into());
        options.set_behavior(ScrollBehavior::Instant);
        window().scroll_to_with_scroll_to_options(&options);
        self.save(point);
    }

    pub(super) fn jump_to_last_seen(&self) {
        self.jump_to(self.last_seen.get());
    }

    pub(super) fn jump_to_element(&self, element: &Element) {
        let options = ScrollIntoViewOptions::new();
        options.set_behavior(ScrollBehavior::Instant);
        element.scroll_into_view_with_scroll_into_view_options(&options);
        self.record();
    }
}
