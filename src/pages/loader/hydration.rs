//! Takes over the page of a blocking or streaming render, and never keeps hydration waiting for a load.

use sycamore::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::Element;

use super::driver::Driver;
use super::host::Host;
use super::load::Load;
use crate::support::browser::{matches, warn};
use crate::support::internals::{adopt_awaited_view, claim_markers};
use crate::support::markers::Markers;

/// Hydrates the server's nodes if the load answers at once, and as it did on the server. Otherwise
/// they stay on screen as they are, until the answer replaces them.
pub(super) fn hydrate(driver: &Driver, host: &Host) -> View {
    let markers = &host.markers;
    let (scope, note) = (adopt_awaited_view(markers), take_note(markers));
    driver.run_load();
    let says = |selector| note.as_ref().is_some_and(|note| matches(note, selector));
    let is_servers = |load: &Load| match load.failure() {
        Some(_) => says("[data-loaded=failure]"),
        None => says("[data-loaded=page]"),
    };
    if let Some((page, load)) = driver.take_next_page(is_servers) {
        if says("[data-waits]") {
            host.server_page.await_parts_in(scope);
        }
        claim_markers(host.build(Some(scope), page, Some(load)), markers);
    } else {
        if driver.is_loading() {
            warn(
                "the first load didn't answer at once, so the server's page will be built again. Wrap its requests in `from_server` (the feature `serde`).",
            );
        }
        host.server_page.leave_inert(markers);
    }
    markers.view()
}

/// `None` if the server's load gave no page.
fn take_note(markers: &Markers) -> Option<Element> {
    let mut elements = markers.content().into_iter().filter_map(|node| node.dyn_into().ok());
    elements.rfind(|element| matches(element, "template[data-loaded]")).inspect(Element::remove)
}
