//! Takes over the page of a blocking or streaming render, and never keeps hydration waiting for a load.

use sycamore::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::Element;

use super::driver::Driver;
use super::host::Host;
use super::load::Load;
use super::loaded::{BuildPage, LoadAnswer};
use crate::navigation::{NavigationTarget, RenderedFor};
use crate::pages::server_page::rendered_for;
use crate::support::browser::{matches, warn};
use crate::support::internals::{adopt_awaited_view, claim_markers};
use crate::support::markers::Markers;
use crate::support::stage::Stage;

/// Hydrates the server's nodes if the load answers at once, and as it did on the server. Otherwise
/// they stay on screen as they are, until the answer replaces them.
pub(super) fn hydrate(driver: &Driver, host: &Host) -> View {
    let markers = &host.markers;
    let (scope, note) = (adopt_awaited_view(markers), take_note(markers));
    let says = |selector| note.as_ref().is_some_and(|note| matches(note, selector));
    let is_servers = |load: &Load| match load.is_failure() {
        true => says("[data-loaded=failure]"),
        false => says("[data-loaded=page]"),
    };
    if says("[data-waits]") {
        host.server_page.note_async_parts();
    }
    let page = match rendered_for() {
        RenderedFor::ThisAddress => {
            driver.run_load();
            driver.take_next_page(is_servers)
        }
        // A live page then keeps the server's nodes when it takes the data of the real address.
        RenderedFor::NoQuery(address) if note.is_some() => {
            answer_at_once(driver, address, is_servers)
        }
        _ => None,
    };
    if let Some((page, load)) = page {
        host.server_page.hydrate_in(markers, scope);
        claim_markers(host.build(Some(scope), page, Some(load)), markers);
    } else {
        if driver.running_load().is_some() {
            warn(
                "the first load didn't answer at once, so the server's page will be built again. Wrap its requests in `from_server` (the feature `serde`).",
            );
        }
        host.server_page.leave_inert(markers);
    }
    markers.view()
}

/// Tries the load of an address that the visitor isn't at. Like a preload, it must not steer the app.
fn answer_at_once(
    driver: &Driver,
    address: NavigationTarget,
    is_servers: impl Fn(&Load) -> bool,
) -> Option<(BuildPage, Load)> {
    let visit = driver.navigator().newest_visit();
    let load = driver.function().start(address, Stage::Preloading, visit, false);
    match load.take_answer() {
        Some(LoadAnswer::Page(page)) if is_servers(&load) => Some((page, load)),
        _ => {
            load.end();
            None
        }
    }
}

/// `None` if the server's load gave no page.
fn take_note(markers: &Markers) -> Option<Element> {
    let mut elements = markers.content().into_iter().filter_map(|node| node.dyn_into().ok());
    elements.rfind(|element| matches(element, "template[data-loaded]")).inspect(Element::remove)
}
