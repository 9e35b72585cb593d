//! Takes over the page that the server rendered.

use std::cell::Cell;
use std::rc::Rc;

use sycamore::futures::spawn_local;
use sycamore::prelude::*;

use super::pages::Pages;
use crate::pages::suspended;
use crate::support::internals::end_hydration;

pub(super) fn hydrate(outlet: Rc<Pages>) -> View {
    let markers = outlet.slot().markers();
    if suspended::waiting_mode().is_none() {
        outlet.mark_as_shell();
        // This runs ahead of the page's own tasks, which make elements.
        spawn_local(async { end_hydration() });
        return markers.hydrate(|| hydrate_page(&outlet));
    }
    let page = Rc::new(Cell::new(View::new()));
    let (building, built) = (outlet.clone(), page.clone());
    suspended::adopt(markers, move || built.set(hydrate_page(&building)));
    suspended::claim_markers(page.take(), markers);
    markers.view()
}

fn hydrate_page(outlet: &Rc<Pages>) -> View {
    outlet.slot().hydrate(&|| outlet.build_page(), outlet.on_loaded())
}
