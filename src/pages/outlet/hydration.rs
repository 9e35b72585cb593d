//! Hydrates the page that the server rendered in an outlet.

use std::cell::Cell;
use std::rc::Rc;

use sycamore::futures::spawn_local;
use sycamore::prelude::*;

use super::pages::Pages;
use crate::navigation::RenderedFor;
use crate::pages::server_page::rendered_for;
use crate::support::internals::{adopt, claim_markers, end_hydration, waiting_mode};

pub(super) fn hydrate(outlet: Rc<Pages>) -> View {
    let markers = outlet.slot().markers();
    if waiting_mode().is_none() {
        outlet.mark_as_shell();
        // End hydration in a task that is queued before the page's own tasks, since those make
        // elements that a sync render left out.
        spawn_local(async { end_hydration() });
        return markers.hydrate(|| hydrate_page(&outlet));
    }
    // Don't hydrate a page that was rendered for another address: its async parts would fetch data
    // for an address that the visitor isn't at.
    if rendered_for() != RenderedFor::ThisAddress {
        adopt(markers, || {});
        outlet.leave_inert();
        return markers.view();
    }
    let page = Rc::new(Cell::new(View::new()));
    let (building, built) = (outlet.clone(), page.clone());
    adopt(markers, move || built.set(hydrate_page(&building)));
    outlet.server_page.hydrate_in(markers, use_current_scope());
    claim_markers(page.take(), markers);
    markers.view()
}

fn hydrate_page(outlet: &Rc<Pages>) -> View {
    outlet.slot().hydrate(&|| outlet.build_page(), outlet.on_loaded())
}
