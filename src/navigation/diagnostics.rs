//! Warnings about a missing part, in debug builds.

use std::cell::Cell;

use super::hub::Hub;
use super::link::clicked_link;
use crate::browser::listen;

const NO_OUTLET: &str = "a navigation ended at once, because there is no Outlet to wait for its \
    page. In the Router's view, put `Outlet(route=route, view=page)` in place of the route match.";

const NO_INTEGRATION: &str = "navigations aren't tracked, because no Router has this crate's \
    integration. Write `Router(integration=NavigatingIntegration::new(), ...)`.";

#[derive(Default)]
pub(super) struct Diagnostics {
    seen_outlet: Cell<bool>,
    seen_session: Cell<bool>,
}

fn warn_unless(seen: &Cell<bool>, message: &str) {
    if !seen.replace(true) {
        web_sys::console::warn_2(&"sycamore-loading-bar:".into(), &message.into());
    }
}

impl Diagnostics {
    pub(super) fn check(&self, hub: &Hub) {
        if !cfg!(debug_assertions) {
            return;
        }
        if hub.session().is_some() {
            self.seen_session.set(true);
        }
        if hub.any_outlet(|_| true) {
            self.seen_outlet.set(true);
            warn_unless(&self.seen_session, NO_INTEGRATION);
        } else if hub.is_navigating() {
            warn_unless(&self.seen_outlet, NO_OUTLET);
        }
    }
}

/// Catches a bar in an app that has neither of the other parts, when its router takes a click.
pub(crate) fn warn_of_untracked_clicks() {
    if cfg!(debug_assertions) {
        let hub = Hub::of_root();
        listen(
            "click",
            Box::new(move |event| {
                if event.default_prevented() && clicked_link(event).is_some() {
                    warn_unless(&hub.diagnostics.seen_session, NO_INTEGRATION);
                }
            }),
        );
    }
}
