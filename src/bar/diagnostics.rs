//! Warns of a bar that nothing feeds, in debug builds.

use std::cell::Cell;

use super::work::Work;
use crate::support::browser::{link_at, listen_last, warn};

const NO_INTEGRATION: &str = "navigations aren't tracked, because no Router has this crate's \
    integration. Write `Router(integration=NavigatingIntegration::new(), ...)`.";

#[derive(Default)]
pub(crate) struct Diagnostics {
    has_seen_router: Cell<bool>,
    has_seen_busy_prop: Cell<bool>,
}

impl Diagnostics {
    pub(crate) fn note_router(&self) {
        self.has_seen_router.set(true);
    }

    /// Warns, once, if no router has had the integration.
    pub(crate) fn expect_router(&self) {
        if !self.has_seen_router.replace(true) {
            warn(NO_INTEGRATION);
        }
    }

    /// An app that feeds its bar by itself lacks nothing.
    pub(crate) fn has_seen_busy_prop(&self) -> bool {
        self.has_seen_busy_prop.get()
    }
}

/// Catches a bar with no source of work, when the stock router takes a click.
pub(super) fn check_bar(has_busy_prop: bool) {
    let work = Work::of_root();
    work.diagnostics.has_seen_busy_prop.update(|has_seen| has_seen || has_busy_prop);
    let check = move |event: &web_sys::Event| {
        if event.default_prevented() && link_at(event).is_some() {
            work.diagnostics.expect_router();
        }
    };
    if !has_busy_prop {
        listen_last("click", Box::new(check));
    }
}
