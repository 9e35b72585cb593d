//! Warns of a bar that nothing feeds, in debug builds.

use std::cell::Cell;
use std::rc::Rc;

use super::wrapped;
use crate::support::browser::{link_at, listen_last, warn};
use crate::support::reactive::of_root;

const NO_INTEGRATION: &str = "navigations aren't tracked, because no Router has this crate's \
    integration. Write `Router(integration=NavigatingIntegration::new(), ...)`.";

#[derive(Default)]
pub(crate) struct BarDiagnostics {
    has_seen_router: Cell<bool>,
    has_seen_store: Cell<bool>,
    has_seen_busy_prop: Cell<bool>,
}

impl BarDiagnostics {
    pub(crate) fn of_root() -> Rc<Self> {
        of_root(Rc::default)
    }

    pub(crate) fn note_router(&self) {
        self.has_seen_router.set(true);
    }

    /// The app has called something that follows navigations.
    pub(crate) fn note_store(&self) {
        self.has_seen_store.set(true);
    }

    /// Warns, once, if no router has had the integration.
    pub(crate) fn expect_router(&self) {
        if !self.has_seen_router.replace(true) {
            warn(NO_INTEGRATION);
        }
    }

    /// An app that feeds its bar by itself lacks nothing.
    pub(crate) fn is_fed_by_app(&self) -> bool {
        self.has_seen_busy_prop.get() || wrapped::has_been_used()
    }
}

/// Catches a store with no navigations to follow, when the stock router takes a click. An app with
/// only a bar isn't warned: it may wrap requests that it has yet to make.
pub(super) fn check_bar(has_busy_prop: bool, is_contained: bool) {
    if is_contained {
        if !has_busy_prop {
            warn("a contained bar follows only its own `busy`, and has none. Pass `busy=…`.");
        }
        return;
    }
    let diagnostics = BarDiagnostics::of_root();
    diagnostics.has_seen_busy_prop.update(|has_seen| has_seen || has_busy_prop);
    let check = move |event: &web_sys::Event| {
        let expects_router = diagnostics.has_seen_store.get() && !wrapped::has_been_used();
        if expects_router && event.default_prevented() && link_at(event).is_some() {
            diagnostics.expect_router();
        }
    };
    if !has_busy_prop {
        listen_last("click", Box::new(check));
    }
}
