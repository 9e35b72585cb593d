//! Hydrates the loader's page from a blocking or streaming render. Hydration never waits for a
//! load.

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

/// Hydrates the server's page if the browser's load answers at once, and with the same kind of
/// answer (page or failure) as on the server. Otherwise the server's nodes stay on screen
/// unhydrated, until the load's answer replaces them.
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
        // The server rendered this path without its query. Hydrate that version first, so that a
        // live page keeps the server's nodes when it takes the data for the real address.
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

/// Runs the load of `address`, and returns its page if that comes at once and passes `is_servers`.
/// The visitor isn't at `address`, so the load runs as a preload, which can't navigate.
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

/// Removes and returns the `template` in which the server described its page. `None` if the
/// server's load gave no page.
fn take_note(markers: &Markers) -> Option<Element> {
    let mut elements = markers.content().into_iter().filter_map(|node| node.dyn_into().ok());
    elements.rfind(|element| matches(element, "template[data-loaded]")).inspect(Element::remove)
}
