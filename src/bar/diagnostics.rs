//! Warns, in debug builds, of a loading bar that is set up so that it can never show.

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

    /// Records that the app has called an API that follows navigations, and so needs the router
    /// integration.
    pub(crate) fn note_store(&self) {
        self.has_seen_store.set(true);
    }

    /// Warns, once, if no `Router` has been given `NavigatingIntegration`.
    pub(crate) fn expect_router(&self) {
        if !self.has_seen_router.replace(true) {
            warn(NO_INTEGRATION);
        }
    }

    /// True if the app drives the bar itself, with `busy` or `with_loading_bar`, and so needs no
    /// warning.
    pub(crate) fn is_fed_by_app(&self) -> bool {
        self.has_seen_busy_prop.get() || wrapped::has_been_used()
    }
}

/// Warns of a contained bar without `busy`. Also warns when a router without this crate's
/// integration handles a click while the app uses the navigation store. An app with only a bar
/// isn't warned, because the app may yet call `with_loading_bar`.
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
