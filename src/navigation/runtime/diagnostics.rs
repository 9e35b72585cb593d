//! Debug-build warnings for an app that lacks a part that navigation needs, such as an `Outlet`.

use std::cell::Cell;
use std::rc::Rc;

use super::Runtime;
use crate::bar::BarDiagnostics;
use crate::support::browser::warn;

const NO_OUTLET: &str = "a navigation ended at once, because there is no Outlet to wait for its \
    page. In the Router's view, put `Outlet(route=route, view=page)` in place of the route match.";

const OUTLET_REMOVED: &str = "an Outlet was removed while it loaded, so nothing waited for its page. \
    Hide it instead: `div(hidden=navigating.with(Option::is_some)) { Outlet(...) }`.";

#[derive(Default)]
pub(super) struct Diagnostics {
    has_seen_source: Cell<bool>,
}

impl Runtime {
    /// Ends the navigation, unless a page is still loading. A debug build also warns of an outlet
    /// that was removed while it loaded.
    pub(super) fn settle_and_check(self: &Rc<Self>) {
        let had_none = cfg!(debug_assertions) && self.is_navigating() && !self.any_source(|_| true);
        self.settle();
        if had_none && self.any_source(|_| true) {
            warn(OUTLET_REMOVED);
        }
    }

    pub(super) fn check_parts(&self) {
        if !cfg!(debug_assertions) {
            return;
        }
        let (bar, has_seen_source) = (BarDiagnostics::of_root(), &self.diagnostics.has_seen_source);
        if self.connection().is_some() {
            bar.note_router();
        }
        if self.any_source(|source| source.place().is_some()) {
            has_seen_source.set(true);
            bar.expect_router();
        } else if self.is_navigating()
            && !self.any_source(|_| true)
            && !bar.is_fed_by_app()
            && !has_seen_source.replace(true)
        {
            warn(NO_OUTLET);
        }
    }
}
