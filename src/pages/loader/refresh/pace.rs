//! Lets the browser run between refreshes. A cache answers in a microtask, so a page that refreshes
//! itself would otherwise freeze the tab.

use std::cell::Cell;
use std::rc::Rc;

use gloo_timers::callback::Timeout;

use crate::navigation::Navigator;
use crate::support::browser::warn;

const MAX_IN_ONE_TASK: u8 = 100;

#[derive(Default)]
pub(super) struct Pace {
    /// The refreshes that have started since a timer last ran.
    started: Rc<Cell<u8>>,
    timer: Cell<Option<Timeout>>,
    has_warned: Cell<bool>,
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
}
