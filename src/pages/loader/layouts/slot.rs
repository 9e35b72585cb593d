//! The place inside a layout, where its `children` are shown.

use std::cell::Cell;
use std::rc::Rc;

use sycamore::prelude::*;

use super::layout::Layout;
use super::stack::LayoutStack;
use crate::pages::loader::driver::Driver;
use crate::pages::loader::host::Host;
use crate::pages::loader::load::Load;
use crate::pages::loader::loaded::BuildPage;
use crate::support::browser::warn;
use crate::support::internals::{adopt_anchors, claim_markers, is_hydrating, render_anchors};
use crate::support::stage::{Stage, StageTracker};

/// Runs a layout's `build`, and passes it `children` that, when shown, create the place for its
/// pages.
pub(super) fn build_with_slot(
    layout: Rc<Layout>,
    build: Box<dyn FnOnce(Children) -> View>,
) -> View {
    if is_ssr!() {
        return build(Children::new(move || {
            render_anchors(|| in_child_scope(layout.take_inside()))
        }));
    }
    // The place in which the layout is being built. Showing `children` takes it out of this cell,
    // so a cell that is still full after `build` means that the layout didn't show them.
    let outer = Rc::new(Cell::new(Driver::find().and_then(|driver| driver.active_host())));
    let (unclaimed, owner) = (outer.clone(), StageTracker::of_current_scope());
    let view = build(Children::new(move || match owner.stage() {
        Stage::Ended => View::new(),
        _ => untrack(|| mount(layout, outer.take())),
    }));
    if unclaimed.take().is_some() {
        warn(
            "a layout didn't show its `children` while it was built, so it can't stay. Put `(children)` directly in the view that it returns.",
        );
    }
    view
}

/// Builds a layout's content in a child scope, so that the content and the layout can each provide
/// a context of the same type.
fn in_child_scope(build: BuildPage) -> View {
    let mut view = View::new();
    create_child_scope(|| view = build());
    view
}

/// Creates the place for a layout's `children`, and builds them in it. `outer` is `None` if the
/// layout shows its `children` only after it was built. The loader then never replaces them.
fn mount(layout: Rc<Layout>, outer: Option<Rc<Host>>) -> View {
    let (slot, build_inside) =
        (outer.as_deref().map_or_else(Host::new, Host::new_slot), layout.take_inside());
    let load = outer.as_ref().and_then(|outer| outer.newest_load()).as_ref().map(Load::share);
    if let Some((outer, driver)) = outer.zip(Driver::find()) {
        LayoutStack::of(&driver).inspect(|stack| stack.push(&driver, layout, outer, slot.clone()));
    }
    if is_hydrating() {
        adopt_anchors(&slot.markers);
        claim_markers(slot.build(None, build_inside, load), &slot.markers);
    } else {
        slot.show(build_inside, load);
    }
    slot.markers.view()
}
