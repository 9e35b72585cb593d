//! Saves and restores scroll positions.

use std::cell::Cell;
use std::rc::Rc;

use gloo_timers::callback::Interval;
use sycamore::prelude::*;
use wasm_bindgen::{JsCast, JsValue};

use super::fragment::go_to_fragment;
use super::patience::look_repeatedly;
use super::positions::Point;
use super::pursuit::Pursuit;
use super::saved::Saved;
use super::scrollers::{ORIGIN, Scroller, jump_window_to_origin, scrollers};
use crate::navigation::machine::{Event, Landing, Moment};
use crate::navigation::runtime::{LandingHandler, Runtime};
use crate::navigation::types::NavigationTarget;
use crate::support::browser::{computed_style, listen, property, set_property};
use crate::support::cell::RefCell;
use crate::support::internals::{CAN_HYDRATE, is_hydrating};
use crate::support::reactive::cleanup;

/// Sets `history.scrollRestoration` for the current entry. Returns whether that changed the mode.
fn set_restoration(mode: &str) -> bool {
    let (history, mode) = (property(&window(), "history"), JsValue::from(mode));
    let is_change = property(&history, "scrollRestoration") != mode;
    if is_change {
        set_property(&history, "scrollRestoration", &mode);
    }
    is_change
}

struct Scroll {
    runtime: Rc<Runtime>,
    saved: RefCell<Saved>,
    /// The key of the history entry whose page is on screen. `None` before the first page, and
    /// while the page is being replaced.
    entry: Cell<Option<i32>>,
    /// Whether a navigation is leaving the page on screen. The app may then have hidden the page or
    /// put a message above it, so not every change of scroll position is the visitor's.
    is_leaving: Cell<bool>,
    /// The scrollers of the page on screen, each with its position when it was last read.
    seen: RefCell<Vec<Scroller>>,
    pursuit: RefCell<Option<Pursuit>>,
    /// A timer that runs while the browser may be about to restore a scroll position by itself,
    /// which must then be undone.
    browser_restoring: RefCell<Option<Interval>>,
    /// A timer that runs while the browser may be starting a smooth scroll to a restored position.
    /// The crate doesn't scroll meanwhile, because its jump would be added to the browser's
    /// distance.
    smooth_start: RefCell<Option<Interval>>,
}

/// How long to wait for the browser to start a smooth scroll, which can't be detected during its
/// first frames.
const SMOOTH_START_MS: u32 = 200;

/// Manages scroll positions until the current scope ends.
pub(crate) fn manage_scroll() -> Rc<dyn LandingHandler> {
    let scroll = Rc::new(Scroll {
        runtime: Runtime::of_root(),
        saved: RefCell::default(),
        entry: Cell::new(None),
        is_leaving: Cell::new(false),
        seen: RefCell::default(),
        pursuit: RefCell::default(),
        browser_restoring: RefCell::default(),
        smooth_start: RefCell::default(),
    });
    scroll.resume();
    if is_hydrating() {
        scroll.wait_for_smooth_start();
    }
    let on = |name: &'static str, handler: fn(&Scroll)| {
        let scroll = scroll.clone();
        let listener = move |_: &web_sys::Event| {
            scroll.runtime.look(Event::Observed);
            handler(&scroll);
        };
        listen(name, Box::new(listener));
    };
    on("scroll", |scroll| {
        if CAN_HYDRATE && scroll.browser_restoring.borrow().is_some() {
            scroll.put_back()
        } else {
            scroll.record()
        }
    });
    // Hand scroll restoration back to the browser only in an app that hydrates. The browser can
    // restore a server-rendered page before the app starts, but any other page isn't there yet.
    on("pagehide", |scroll| scroll.suspend(CAN_HYDRATE));
    // Store the positions whenever the tab is hidden, because a phone may discard it without
    // `pagehide`.
    on("visibilitychange", |scroll| scroll.saved.borrow().store());
    let ending = scroll.clone();
    cleanup(move || ending.suspend(true));
    scroll
}

impl LandingHandler for Scroll {
    fn handle(self: Rc<Self>, moment: &Moment) {
        match moment {
            Moment::Resumed => {
                self.resume();
                self.put_back();
            }
            Moment::VisitorActed => _ = self.pursuit.take(),
            Moment::Traversed if CAN_HYDRATE => self.take_entry_back(),
            Moment::Started => {
                self.is_leaving.set(true);
                if CAN_HYDRATE {
                    self.smooth_start.take();
                }
            }
            Moment::Displaced => self.put_back(),
            Moment::Departing => {
                self.record();
                self.pursuit.take();
            }
            Moment::Swapping(Landing::Keep) => {
                self.record();
                self.is_leaving.set(true);
            }
            // Don't read the position before the swap: scroll events have saved it to within a
            // frame, and reading may force a layout.
            Moment::Swapping(_) => self.entry.set(None),
            Moment::Arrived(landing, key, address) => self.land(*landing, *key, address),
            Moment::Rekeyed(key) if self.entry.get().is_some() => self.rekey(*key),
            // On a change of hash, the browser scrolls for a new history entry, but doesn't restore
            // the position of an old one. So restore any saved position here.
            Moment::Revisited(key) => {
                let is_known = self.saved.borrow().get(*key, "").is_some();
                if is_known {
                    self.record();
                }
                self.is_leaving.set(false);
                self.pursuit.take();
                self.entry.set(Some(*key));
                if is_known {
                    self.pursue(None);
                }
            }
            _ => {}
        }
    }
}

impl Scroll {
    /// Takes scroll restoration over from the browser, which would scroll the old page on Back
    /// before the new one has loaded. Also reads the stored positions.
    fn resume(&self) {
        set_restoration("manual");
        self.saved.borrow_mut().load();
    }

    fn suspend(&self, hands_back: bool) {
        self.pursuit.take();
        if CAN_HYDRATE {
            self.browser_restoring.take();
            self.smooth_start.take();
        }
        self.saved.borrow().store();
        if hands_back {
            set_restoration("auto");
        }
    }

    /// Takes scroll restoration back for a history entry that was left in `auto` mode. The browser
    /// restores such an entry just before or after `popstate`, which would scroll the old page, so
    /// that scroll is undone.
    fn take_entry_back(self: Rc<Self>) {
        if set_restoration("manual") {
            self.put_back();
            let scroll = self.clone();
            self.browser_restoring.replace(Some(look_repeatedly(Box::new(move |_, _| {
                scroll.put_back();
                scroll.browser_restoring.take();
            }))));
        }
    }

    fn wait_for_smooth_start(self: &Rc<Self>) {
        let root = property(&document(), "documentElement");
        if computed_style(root.unchecked_ref(), "scroll-behavior") == "smooth" {
            let scroll = self.clone();
            self.smooth_start.replace(Some(look_repeatedly(Box::new(move |waited, _| {
                scroll.smooth_start.borrow_mut().take_if(|_| waited >= SMOOTH_START_MS);
            }))));
        }
    }

    /// Saves the scroll positions of the page on screen. Skipped while the crate is still scrolling
    /// towards a saved position or a fragment, which a halfway position must not overwrite.
    fn record(&self) {
        if let Some(entry) = self.entry.get().filter(|_| !self.is_pursuing()) {
            let earlier = self.seen.replace(scrollers(&self.runtime));
            self.save_seen(entry, self.is_leaving.get().then_some(&earlier));
        }
    }

    /// Saves the last read scroll positions for the history entry `entry`. Given an `earlier`
    /// reading, a saved position moves only by what the visitor has scrolled since that reading.
    fn save_seen(&self, entry: i32, earlier: Option<&[Scroller]>) {
        let mut saved = self.saved.borrow_mut();
        for scroller in &*self.seen.borrow() {
            let name = scroller.name();
            let point = match earlier.zip(saved.get(entry, name)) {
                Some((earlier, point)) => {
                    let earlier = earlier.iter().find(|earlier| earlier.name() == name);
                    earlier.map_or(point, |earlier| scroller.follow_visitor(earlier, point))
                }
                None => scroller.seen_at(),
            };
            saved.save(entry, name, point);
        }
    }

    /// Assigns the page on screen to the history entry `entry`, and copies the previous entry's
    /// saved scroll positions to it. The page is at those positions, or on its way to them.
    fn rekey(&self, entry: i32) {
        let before = self.entry.replace(Some(entry));
        let mut saved = self.saved.borrow_mut();
        for scroller in &*self.seen.borrow() {
            let point = before
                .and_then(|before| saved.get(before, scroller.name()))
                .unwrap_or(scroller.seen_at());
            saved.save(entry, scroller.name(), point);
        }
    }

    fn put_back(&self) {
        self.seen.borrow().iter().for_each(|scroller| scroller.jump_to(scroller.seen_at()));
    }

    fn land(self: Rc<Self>, landing: Landing, entry: i32, address: &NavigationTarget) {
        if landing == Landing::Keep {
            self.seen.replace(scrollers(&self.runtime));
            self.rekey(entry);
        } else {
            self.record();
        }
        self.pursuit.take();
        self.is_leaving.set(false);
        self.entry.set(Some(entry));
        let saved = self.saved.borrow().get(entry, "").filter(|_| landing != Landing::Fresh);
        if CAN_HYDRATE && landing == Landing::Hydrated && self.is_scrolled_already(saved) {
            return self.record();
        }
        if saved.is_some() {
            return self.pursue(None);
        }
        if matches!(landing, Landing::Fresh | Landing::Restore) {
            self.go_to_top(entry);
        } else {
            self.record();
        }
        if !address.hash().is_empty() {
            self.pursue(Some(address.clone()));
        }
    }

    /// Whether to leave a hydrated page where it is, because the browser or the visitor has
    /// scrolled it, or is still scrolling it, while the app was starting.
    ///
    /// Two cases don't count: a page that was too short may have stopped the browser early, and
    /// Firefox goes to where the document was left, even if that was on another history entry.
    fn is_scrolled_already(&self, saved: Option<Point>) -> bool {
        scrollers(&self.runtime).first().is_some_and(|window| {
            let (now, latest) = (window.seen_at(), self.saved.borrow().latest());
            now != ORIGIN
                && saved.is_none_or(|saved| window.has_moved_from(saved) && Some(now) != latest)
        })
    }

    /// Scrolls the window and the page's scrollers to the top. This reads no position from the DOM,
    /// so that it forces no layout where nothing was scrolled.
    fn go_to_top(&self, entry: i32) {
        jump_window_to_origin();
        for scroller in &*self.seen.borrow() {
            // An outlet that kept its page, such as a sidebar's, keeps its position too.
            if scroller.seen_at() != ORIGIN
                && scroller.around().is_none_or(|place| self.runtime.has_place_changed(place))
            {
                scroller.jump_to(ORIGIN);
            }
        }
        self.save_seen(entry, None);
    }

    /// Scrolls to the fragment of the given address, or with `None` to the saved positions, and
    /// keeps doing so while the page grows.
    fn pursue(self: Rc<Self>, fragment: Option<NavigationTarget>) {
        let is_far = fragment.is_some()
            || self.entry.get().is_some_and(|entry| self.saved.borrow().may_be_scrolled(entry));
        let scroll = self.clone();
        let timer = look_repeatedly(Box::new(move |_, is_last| {
            if scroll.is_pursuing() {
                scroll.try_again();
            }
            if is_last {
                scroll.pursuit.take();
            }
        }));
        self.pursuit.replace(Some(Pursuit::new(fragment, timer)));
        self.try_again();
        if !is_far {
            self.pursuit.take();
        }
    }

    /// Whether the crate is still scrolling towards a saved position or a fragment. This ends that
    /// effort if the visitor or the app has scrolled meanwhile.
    fn is_pursuing(&self) -> bool {
        let has_moved = || {
            self.seen.borrow().iter().any(|scroller| scroller.has_moved_from(scroller.seen_at()))
        };
        self.pursuit.borrow_mut().take_if(|_| has_moved());
        self.pursuit.borrow().is_some()
    }

    fn try_again(&self) {
        let (all, Some(entry)) = (scrollers(&self.runtime), self.entry.get()) else { return };
        if CAN_HYDRATE && self.smooth_start.borrow().is_some() {
            return drop(self.seen.replace(all));
        }
        let due = self
            .pursuit
            .borrow()
            .as_ref()
            .filter(|pursuit| !pursuit.is_up_to_date(&all))
            .map(Pursuit::fragment);
        let Some(fragment) = due else { return };
        let is_found = match &fragment {
            Some(address) => go_to_fragment(address.hash()),
            None => {
                let saved = self.saved.borrow();
                for scroller in &all {
                    let point = saved.get(entry, scroller.name()).unwrap_or(ORIGIN);
                    // Skip a scroller that is in position: even a jump of no distance would stop a
                    // smooth scroll.
                    if point != scroller.seen_at() {
                        scroller.jump_to(point);
                    }
                }
                true
            }
        };
        all.iter().for_each(Scroller::look_again);
        if is_found && let Some(pursuit) = &mut *self.pursuit.borrow_mut() {
            pursuit.note_try(&all);
        }
        self.seen.replace(all);
        if fragment.is_some() {
            self.save_seen(entry, None);
        }
    }
}
