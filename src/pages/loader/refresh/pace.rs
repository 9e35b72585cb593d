//! Lets the browser run between refreshes. A cache answers in a microtask, so a page that refreshes
//! itself would otherwise freeze the tab.

use std::cell::Cell;
use std::rc::Rc;

use gloo_timers::callback::Timeout;

use crate::navigation::{LoadRecord, Navigator};
use crate::support::alarm::{Millis, now};
use crate::support::browser::warn;

const MAX_IN_ONE_TASK: u8 = 100;
/// A page that is invalidated this soon after each rebuild is taken to be invalidating itself. No
/// visitor reads a page and saves that fast, many times in a row.
const HASTY_MS: Millis = 250.0;
const MAX_HASTY_REBUILDS: u8 = 10;

#[derive(Default)]
pub(super) struct Pace {
    /// How many refreshes have started since the browser last got to run a timer.
    started: Rc<Cell<u8>>,
    timer: Cell<Option<Timeout>>,
    has_warned: Cell<bool>,
    /// The load that a refresh last showed, and when. Set only in a debug build, to detect loops.
    shown: Cell<Option<(LoadRecord, Millis)>>,
    /// How many plain pages in a row were invalidated as soon as a refresh had built them.
    hasty_rebuilds: Cell<u8>,
}

impl Pace {
    /// Whether so many refreshes have started in one browser task that the next must wait. While
    /// this is `true`, a timer is set that resets the count and has the loader try again.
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

    /// Records that a refresh starts because the plain page of `load` was invalidated. Warns if
    /// that keeps happening right after the page is built.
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
