//! An outlet in the browser: builds the page for a route, and swaps it in when it is ready.

use std::cell::Cell;
use std::rc::Rc;

use sycamore::futures::SuspenseTaskGuard;
use sycamore::prelude::*;

use super::hub::Hub;
use super::hydration;
use crate::browser::is_hydrating;
use crate::region::{Lifetime, Slot, Stage};
use crate::render::Render;

pub(super) struct PageSlot {
    hub: Rc<Hub>,
    scope: NodeHandle,
    lifetime: Lifetime,
    pub(super) slot: Slot,
    pub(super) render: Render,
    /// The route has changed since the last page was built.
    stale: Cell<bool>,
    /// Keeps a `Suspense` or a page around the outlet waiting for its first page.
    first_load: Cell<Option<SuspenseTaskGuard>>,
    /// The server left the async parts of the page out.
    pub(super) is_shell: Cell<bool>,
}

pub(super) fn mount(track_route: Box<dyn Fn()>, render: Render, fallback: Option<Render>) -> View {
    let hub = Hub::of_root();
    let outlet = Rc::new(PageSlot {
        hub: hub.clone(),
        scope: use_current_scope(),
        lifetime: Lifetime::of_current_scope(),
        slot: Slot::new(),
        render,
        stale: Cell::new(false),
        first_load: Cell::new(None),
        is_shell: Cell::new(false),
    });
    hub.outlets.borrow_mut().push(outlet.clone());

    let leaving = outlet.clone();
    on_cleanup(move || {
        hub.outlets.borrow_mut().retain(|outlet| !Rc::ptr_eq(outlet, &leaving));
        hub.schedule();
        leaving.first_load.take();
    });

    let watching = outlet.clone();
    create_effect(move || {
        track_route();
        watching.stale.set(true);
        watching.hub.schedule();
    });
    outlet.stale.set(false);

    if is_hydrating() {
        return hydration::hydrate(outlet);
    }
    outlet.slot.prepare(&outlet.render, outlet.on_loaded());
    if outlet.can_swap() {
        outlet.slot.show_draft();
    } else if let Some(fallback) = fallback {
        outlet.slot.show_placeholder(&fallback);
    } else {
        outlet.first_load.set(Some(SuspenseTaskGuard::new()));
    }
    outlet.slot.view()
}

impl PageSlot {
    /// An outlet in a page that is on its way out stays as it is.
    fn is_active(&self) -> bool {
        self.lifetime.stage() <= Stage::Draft
    }

    pub(super) fn is_waiting(&self) -> bool {
        self.is_active() && (self.stale.get() || self.slot.has_draft())
    }

    pub(super) fn is_filling_in(&self) -> bool {
        self.slot.is_shown_content_loading()
    }

    pub(super) fn needs_new_nodes(&self) -> bool {
        self.stale.get() || self.is_shell.get()
    }

    fn has_moved_on(&self) -> bool {
        self.hub.session().is_some_and(|session| session.has_moved_on())
    }

    fn can_swap(&self) -> bool {
        self.is_active() && !self.stale.get() && !self.has_moved_on() && self.slot.is_ready()
    }

    pub(super) fn on_loaded(self: &Rc<Self>) -> Rc<dyn Fn()> {
        let outlet = self.clone();
        Rc::new(move || {
            if outlet.swap_if_ready() {
                outlet.hub.settle();
            }
            outlet.hub.schedule();
        })
    }

    pub(super) fn advance(self: &Rc<Self>) {
        if self.is_active() && !self.has_moved_on() && self.stale.take() {
            self.slot.prepare(&self.render, self.on_loaded());
        }
        self.swap_if_ready();
    }

    fn swap_if_ready(&self) -> bool {
        if !self.can_swap() {
            return false;
        }
        if let Some(session) = self.hub.session() {
            session.before_swap();
        }
        self.slot.show_draft();
        self.hub.arrival_due.set(true);
        self.hub.schedule();
        self.end_first_load();
        true
    }

    /// Keeps the page on screen, whatever the route says.
    pub(super) fn give_up(&self) {
        self.stale.set(false);
        self.slot.discard_draft();
        self.end_first_load();
    }

    fn end_first_load(&self) {
        // In this scope, an enclosing page takes it as its own last load, and swaps at once.
        self.scope.run_in(|| drop(self.first_load.take()));
    }
}
