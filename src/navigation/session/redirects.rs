//! Stops pages that redirect without end.

use std::cell::Cell;
use std::rc::Rc;

use sycamore::prelude::*;

use super::{Due, Session};
use crate::browser::report_error;
use crate::navigation::{NavigationOutcome, NavigationType};
use crate::region::{Lifetime, Stage, create_traced_effect};

const MAX_REDIRECTS: u8 = 20;

pub(super) struct RedirectGuard {
    /// Pages built for a `Goto` since the app was last at rest.
    in_a_row: Cell<u8>,
    stopped: Cell<bool>,
    /// Setting it reveals the caller's scope, even to code that runs outside any reactive root.
    probe: Signal<()>,
    caller: Rc<Cell<NodeHandle>>,
}

impl RedirectGuard {
    pub(super) fn new() -> Self {
        let probe = create_signal(());
        let caller = Rc::new(Cell::new(use_current_scope()));
        let revealed = caller.clone();
        create_traced_effect(Box::new(move |cause| {
            probe.track();
            revealed.set(cause);
        }));
        Self { in_a_row: Cell::new(0), stopped: Cell::new(false), probe, caller }
    }

    /// Counts a navigation. `None` stands for rest, or for a sign that the visitor is in charge.
    pub(super) fn count(&self, kind: Option<NavigationType>) {
        let is_goto = kind == Some(NavigationType::Goto);
        self.in_a_row.set(if is_goto { self.in_a_row.get().saturating_add(1) } else { 0 });
    }

    pub(super) fn has_stopped_a_loop(&self) -> bool {
        self.stopped.get()
    }

    /// A search box can outrun a slow server for as long, so the caller must be the newest page.
    fn is_looping(&self) -> bool {
        if self.in_a_row.get() < MAX_REDIRECTS {
            return false;
        }
        self.probe.set(());
        let page = self.caller.get().run_in(try_use_context::<Lifetime>);
        page.is_some_and(|page| page.stage() <= Stage::Draft)
    }
}

impl Session {
    /// Call it in the scope that asks for a navigation. Returns whether that must not happen.
    pub(super) fn stop_if_looping(&self) -> bool {
        if !self.redirects.is_looping() {
            return false;
        }
        report_error("stopped after 20 redirects in a row. Check the pages for a redirect loop.");
        self.redirects.stopped.set(true);
        self.hub.tracker.borrow_mut().end(NavigationOutcome::Cancelled);
        if let Some(page) = self.shown_page() {
            self.address.replace(page);
        }
        self.history.write(self.address().url(), true);
        self.entry_unseen.set(false);
        self.due.set(Due::Revert);
        self.hub.schedule();
        true
    }
}
