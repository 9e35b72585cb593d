//! Lets the browser run between refreshes. A cache answers in a microtask, so a page that refreshes
//! itself would otherwise freeze the tab.

use std::cell::Cell;
use std::rc::Rc;

use gloo_timers::callback::Timeout;

use crate::navigation::{LoadRecord, Navigator};
use crate::support::alarm::{Millis, now};
use crate::support::browser::warn;

const MAX_IN_ONE_TASK: u8 = 100;
/// No visitor reads a page and saves within this long, so many times in a row.
const HASTY_MS: Millis = 250.0;
const MAX_HASTY_REBUILDS: u8 = 10;

#[derive(Default)]
pub(super) struct Pace {
    /// The refreshes that have started since a timer last ran.
    started: Rc<Cell<u8>>,
    timer: Cell<Option<Timeout>>,
    has_warned: Cell<bool>,
    /// In a debug build: the load that a refresh has shown last, and when.
    shown: Cell<Option<(LoadRecord, Millis)>>,
    /// Plain pages in a row that were invalidated as soon as a refresh had built them.
    hasty_rebuilds: Cell<u8>,
}

impl Pace {
    /// While it is `true`, a flush is sure to follow.
    pub(super) fn must_pause(&self) -> bool {
        self.started.get() >= MAX_IN_ONE_TASK
    }

    pub(super) fn note_start(&self, navigator: &Navigator) {
        if self.started.replace(self.started.get().saturating_add(1)) == 0 {
            let (started, navigator) = (self.started.clone(), navigator.clone());
            self.timer.set(Some(Timeout::new(0, move || {
                started.set(0);
                navigator.schedule();
            })));
        }
        if cfg!(debug_assertions) && self.must_pause() && !self.has_warned.replace(true) {
            warn(
                "a page keeps refreshing itself. Call `refresh` from an event or a timer, and not when the page is built or its data changes.",
            );
        }
    }

    pub(super) fn note_shown(&self, load: &LoadRecord) {
        if cfg!(debug_assertions) {
            self.shown.set(Some((load.clone(), now())));
        }
    }

    /// The plain page of `load` has been invalidated, and its refresh starts.
    pub(super) fn note_rebuild(&self, load: &LoadRecord) {
        let is_hasty =
            self.shown.take().is_some_and(|(shown, at)| shown == *load && now() - at < HASTY_MS);
        self.hasty_rebuilds.update(|count| if is_hasty { count.saturating_add(1) } else { 0 });
        if self.hasty_rebuilds.get() == MAX_HASTY_REBUILDS && !self.has_warned.replace(true) {
            warn(
                "a page invalidates its own data each time that it is built, and so is built again without end. Invalidate in an action that a button runs, or use `Loaded::live_page`.",
            );
        }
    }
}
