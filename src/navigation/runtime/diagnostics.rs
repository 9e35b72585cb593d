//! Warnings about a missing part, in debug builds.

use std::cell::Cell;

use super::Runtime;
use crate::support::browser::warn;

const NO_OUTLET: &str = "a navigation ended at once, because there is no Outlet to wait for its \
    page. In the Router's view, put `Outlet(route=route, view=page)` in place of the route match.";

const NO_INTEGRATION: &str = "navigations aren't tracked, because no Router has this crate's \
    integration. Write `Router(integration=NavigatingIntegration::new(), ...)`.";

#[derive(Default)]
pub(super) struct Diagnostics {
    seen_source: Cell<bool>,
    seen_router: Cell<bool>,
}

fn warn_unless(seen: &Cell<bool>, message: &str) {
    if !seen.replace(true) {
        warn(message);
    }
}

impl Runtime {
    pub(super) fn check_parts(&self) {
        if !cfg!(debug_assertions) {
            return;
        }
        if self.connection().is_some() {
            self.diagnostics.seen_router.set(true);
        }
        if self.any_source(|source| source.place().is_some()) {
            self.diagnostics.seen_source.set(true);
            self.expect_router();
        } else if self.is_navigating() && !self.any_source(|_| true) {
            warn_unless(&self.diagnostics.seen_source, NO_OUTLET);
        }
    }

    /// Warns if no router has had the integration.
    pub(crate) fn expect_router(&self) {
        warn_unless(&self.diagnostics.seen_router, NO_INTEGRATION);
    }
}
