//! Saves and restores the window's scroll position.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use sycamore::prelude::*;
use web_sys::{ScrollBehavior, ScrollRestoration, ScrollToOptions, Storage};

use super::fragment::go_to_fragment;
use super::positions::{Point, Positions};
use crate::browser::listen;
use crate::machine::{Event, Landing, Moment};
use crate::runtime::{LandingHandler, Runtime};

const STORAGE_KEY: &str = "sycamore-loading-bar:scroll";

fn storage() -> Option<Storage> {
    window().session_storage().ok()?
}

fn set_restoration(mode: ScrollRestoration) {
    let _ = window().history().and_then(|history| history.set_scroll_restoration(mode));
}

struct Scroll {
    runtime: Rc<Runtime>,
    positions: RefCell<Positions>,
    /// The entry whose page is on screen. `None` while that is part old and part new.
    entry: Cell<Option<i32>>,
    last_seen: Cell<Point>,
    /// Where the window was before a swap that keeps the position.
    kept: Cell<Option<Point>>,
}

/// Manages the scroll position until the current scope ends.
pub(crate) fn manage_scroll() -> Rc<dyn LandingHandler> {
    let scroll = Rc::new(Scroll {
        runtime: Runtime::of_root(),
        positions: RefCell::default(),
        entry: Cell::new(None),
        last_seen: Cell::default(),
        kept: Cell::new(None),
    });
    scroll.resume();
    let on = |name: &'static str, handler: fn(&Scroll)| {
        let scroll = scroll.clone();
        listen(name, Box::new(move |_| handler(&scroll)));
    };
    on("scroll", |scroll| {
        scroll.runtime.look(Event::Observed);
        scroll.record();
    });
    on("pagehide", Scroll::suspend);
    // A phone may discard a hidden tab without `pagehide`.
    on("visibilitychange", Scroll::store);
    let ending = scroll.clone();
    on_cleanup(move || ending.suspend());
    scroll
}

impl LandingHandler for Scroll {
    fn handle(self: Rc<Self>, moment: &Moment) {
        match moment {
            Moment::Resumed => self.resume(),
            Moment::Departing => _ = self.record(),
            Moment::Displaced => self.jump_to(self.last_seen.get()),
            Moment::Swapping(landing) => {
                self.kept.set((*landing == Landing::Keep).then(|| self.record()));
                // The swap may shorten the document, and the scroll that follows isn't the visitor's.
                self.entry.set(None);
            }
            Moment::Arrived(landing, key, address) => self.land(*landing, *key, address.hash()),
            Moment::Mounted(..) | Moment::Leaving => {}
            Moment::Rekeyed(key) => self.entry.set(self.entry.get().and(Some(*key))),
            // The browser scrolls a new entry, but won't restore an old one.
            Moment::Revisited(key) => {
                if self.saved(*key).is_some() {
                    self.record();
                    self.land(Landing::Restore, *key, "");
                }
                self.entry.set(Some(*key));
            }
        }
    }
}

impl Scroll {
    /// Takes over from the browser, which would move the old page on Back.
    fn resume(&self) {
        set_restoration(ScrollRestoration::Manual);
        if let Some(text) = storage().and_then(|storage| storage.get_item(STORAGE_KEY).ok()?) {
            self.positions.replace(Positions::parse(&text));
        }
    }

    /// Hands back to the browser, which restores a server-rendered page before the app starts.
    fn suspend(&self) {
        self.store();
        set_restoration(ScrollRestoration::Auto);
    }

    fn store(&self) {
        if let Some(storage) = storage() {
            let _ = storage.set_item(STORAGE_KEY, &self.positions.borrow().to_text());
        }
    }

    fn land(&self, landing: Landing, key: i32, hash: &str) {
        self.entry.set(Some(key));
        let kept = self.kept.take();
        let known = match landing {
            Landing::Fresh => None,
            Landing::Hydrated if window().scroll_y().is_ok_and(|y| y != 0.0) => Some(self.record()),
            Landing::Restore | Landing::First | Landing::Hydrated => self.saved(key),
            Landing::Keep => Some(kept.unwrap_or_else(|| self.record())),
        };
        if let Some(point) = known {
            self.jump_to(point);
        } else if go_to_fragment(hash) {
            self.record();
        } else if matches!(landing, Landing::First | Landing::Hydrated) {
            self.record();
        } else {
            self.jump_to([0, 0]);
        }
    }

    /// Saves where the window is now, and returns that.
    fn record(&self) -> Point {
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

    fn saved(&self, key: i32) -> Option<Point> {
        self.positions.borrow().get(key)
    }

    fn jump_to(&self, point: Point) {
        let options = ScrollToOptions::new();
        options.set_left(point[0].into());
        options.set_top(point[1].into());
        options.set_behavior(ScrollBehavior::Instant);
        window().scroll_to_with_scroll_to_options(&options);
        self.save(point);
    }
}
