//! Takes over the page of a blocking or streaming render, and never keeps hydration waiting for a load.

use std::cell::Cell;
use std::rc::Rc;

use sycamore::futures::{SuspenseScope, spawn_local_scoped};
use sycamore::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::Element;

use super::driver::Driver;
use super::host::Host;
use super::load::Load;
use super::loaded::Failure;
use crate::pages::suspended::{self, HiddenMarkers};
use crate::support::browser::{matches, warn};
use crate::support::markers::Markers;

/// Hydrates the server's nodes if the load answers at once, and as it did on the server. Otherwise
/// they stay on screen as they are, until the answer replaces them.
pub(super) fn hydrate(driver: &Driver, host: &Host) -> View {
    let markers = host.markers();
    let (scope, note) = (adopt(markers), take_note(markers));
    driver.run_load();
    let says = |selector| note.as_ref().is_some_and(|note| matches(note, selector));
    let is_servers = |load: &Load| match load.detail::<Failure>() {
        Some(_) => says("[data-loaded=failure]"),
        None => says("[data-loaded=page]"),
    };
    if let Some((page, load)) = driver.take_next_page(is_servers) {
        let async_parts = says("[data-waits]").then(|| AsyncParts::wait_in(scope));
        suspended::claim_markers(host.hydrate_page(scope, page, load, async_parts), markers);
    } else {
        if driver.is_loading() {
            warn(
                "the first load didn't answer at once, so the server's page will be built again. Wrap its requests in `from_server` (the feature `serde`).",
            );
        }
        HiddenMarkers::all(markers.content());
        host.keep_server_markup();
        driver.navigator().land_on_server_markup();
    }
    markers.view()
}

/// Returns an empty scope that has the page's hydration keys.
fn adopt(markers: &Markers) -> NodeHandle {
    let scope = Rc::new(Cell::new(use_current_scope()));
    let found = scope.clone();
    suspended::adopt(markers, move || found.set(use_current_scope()));
    // This drops the context of `Suspense`, under which removing a loading resource would panic.
    // The keys belong to the scope above.
    scope.get().dispose_children();
    // The first is that of the view in which the server awaited the load.
    HiddenMarkers::first(markers.content(), 1);
    scope.get()
}

/// `None` if the server's load gave no page.
fn take_note(markers: &Markers) -> Option<Element> {
    let mut elements = markers.content().into_iter().filter_map(|node| node.dyn_into().ok());
    elements.rfind(|element| matches(element, "template[data-loaded]")).inspect(Element::remove)
}

/// The async components and resources of a hydrated page that has any. Sycamore hydrates those only
/// while a suspense scope waits for them.
pub(super) struct AsyncParts {
    suspense: SuspenseScope,
    is_loading: ReadSignal<bool>,
}

impl AsyncParts {
    fn wait_in(scope: NodeHandle) -> Self {
        // A long-lived resource remembers the scopes that read it, so this must outlive them all.
        let parts = use_global_scope().run_in(|| {
            let suspense = SuspenseScope::new(None);
            Self { suspense, is_loading: suspense.is_loading() }
        });
        scope.run_in(|| provide_context(parts.suspense));
        parts
    }

    pub(super) fn are_loading(&self) -> bool {
        self.is_loading.get_untracked()
    }

    /// Sycamore panics on disposing of a resource that a suspense scope waits for, so what is
    /// loading is waited out.
    pub(super) fn once_loaded(self, dispose: impl FnOnce() + 'static) {
        if !self.are_loading() {
            return dispose();
        }
        use_global_scope().run_in(|| {
            spawn_local_scoped(async move {
                self.suspense.until_finished().await;
                dispose();
            });
        });
    }
}
