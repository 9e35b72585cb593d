//! An outlet in the browser: builds the page for a route, and swaps it in when it is ready.

use std::cell::Cell;
use std::rc::Rc;

use sycamore::futures::SuspenseTaskGuard;
use sycamore::prelude::*;
use web_sys::Node;

use super::kept_loads::KeptLoads;
use crate::navigation::{Hydration, Navigator, PageSource, Status};
use crate::pages::server_page::ServerPage;
use crate::support::browser::{defer, report_error};
use crate::support::internals::{CAN_HYDRATE, is_hydrating};
use crate::support::reactive::{Render, cleanup, effect};
use crate::support::region::Slot;
use crate::support::stage::{Stage, StageTracker};

const MAX_REBUILDS: u8 = 4;

/// The page that an outlet shows, and the one that it is loading.
pub(super) struct Pages {
    navigator: Navigator,
    scope: NodeHandle,
    tracker: StageTracker,
    slot: Slot,
    pub(super) server_page: ServerPage,
    render: Render,
    /// Whether the outlet must build a page, as when the route has changed since the last build.
    stale: Cell<bool>,
    /// Whether a signal has changed since the outlet's `view` read it to build the page on screen.
    is_outdated: Cell<bool>,
    /// How many pages in a row changed a signal that the outlet's `view` reads, as soon as they
    /// were built. The count stops an endless loop.
    rebuilds: Cell<u8>,
    /// Whether the page that is loading was built for a navigation, and so is discarded if that
    /// navigation is cancelled.
    is_draft_provisional: Cell<bool>,
    /// Keeps a `Suspense` or a page around the outlet waiting for its first page.
    first_load: Cell<Option<SuspenseTaskGuard>>,
    kept_loads: Cell<KeptLoads>,
    /// Whether the page comes from a sync render on the server, which leaves async parts out.
    is_shell: Cell<bool>,
}

impl Pages {
    /// Creates an outlet's state, which tracks the route until the current scope ends.
    pub(super) fn new(track_route: Box<dyn Fn()>, render: Render) -> Rc<Self> {
        let pages = Rc::new(Self {
            navigator: Navigator::of_root(),
            scope: use_current_scope(),
            tracker: StageTracker::of_current_scope(),
            slot: Slot::new(),
            server_page: ServerPage::default(),
            render,
            stale: Cell::new(false),
            is_outdated: Cell::new(false),
            rebuilds: Cell::new(0),
            is_draft_provisional: Cell::new(false),
            first_load: Cell::new(None),
            kept_loads: Cell::default(),
            is_shell: Cell::new(false),
        });
        pages.navigator.add_source(pages.clone());
        let ending = pages.clone();
        // Drop the `SuspenseTaskGuard` in a microtask. Dropping it may dispose of content around
        // the outlet, which must not happen in the middle of this cleanup.
        cleanup(move || defer(Box::new(move || drop(ending.first_load.take()))));

        let watching = pages.clone();
        effect(move || {
            track_route();
            watching.stale.set(true);
            watching.rebuilds.set(0);
            watching.slot.mark_leaving();
            watching.navigator.schedule();
        });
        pages.stale.set(false);
        pages
    }

    pub(super) fn first_view(self: &Rc<Self>, fallback: Option<Render>) -> View {
        self.is_draft_provisional.set(self.navigator.awaits_first_page());
        // If a navigation made the layout mount this outlet anew, the old page is already gone, so
        // report the swap now.
        if self.tracker.stage() == Stage::Shown && self.navigator.is_routing() {
            self.navigator.note_swap(&**self);
        }
        self.slot.prepare(&|| self.build_page(), self.on_loaded());
        if self.can_swap() {
            self.slot.show_draft();
        } else if let Some(fallback) = fallback {
            self.slot.show_placeholder(&fallback);
        } else {
            self.first_load.set(Some(SuspenseTaskGuard::new()));
        }
        self.slot.markers().view()
    }

    pub(super) fn slot(&self) -> &Slot {
        &self.slot
    }

    /// Builds the page in the current scope. Tracks the signals that the outlet's `view` reads, so
    /// that a change builds the page again, as it would for a plain `match` in a view.
    pub(super) fn build_page(self: &Rc<Self>) -> View {
        let (pages, scope) = (self.clone(), use_current_scope());
        let (tracker, page) = (StageTracker::of_current_scope(), Rc::new(Cell::new(None)));
        let mut unbuilt = Some(page.clone());
        effect(move || match unbuilt.take() {
            Some(page) => page.set(Some(scope.run_in(&pages.render))),
            None => pages.outdate(tracker.stage()),
        });
        page.take().unwrap_or_default()
    }

    fn outdate(&self, page: Stage) {
        if page == Stage::Ended {
            return;
        }
        self.rebuilds.set(if self.navigator.is_routing() {
            0
        } else {
            self.rebuilds.get().saturating_add(1)
        });
        if self.rebuilds.get() > MAX_REBUILDS {
            return report_error(
                "a page keeps changing a signal that the outlet's `view` reads. Make it a `#[component]`.",
            );
        }
        self.is_outdated.set(self.is_outdated.get() || page != Stage::Draft);
        if page != Stage::Leaving {
            self.stale.set(true);
            self.navigator.schedule();
        }
    }

    /// Leaves the server's page on screen unhydrated, until a page built for the real address
    /// replaces it.
    pub(super) fn leave_inert(&self) {
        self.server_page.leave_inert(self.slot.markers());
        self.stale.set(true);
        self.is_outdated.set(true);
    }

    pub(super) fn mark_as_shell(&self) {
        self.is_shell.set(true);
    }

    /// Whether this outlet still follows the route. It stops while the page around it is being
    /// left.
    fn is_active(&self) -> bool {
        self.tracker.stage() <= Stage::Draft
    }

    fn can_swap(&self) -> bool {
        self.is_active()
            && !self.stale.get()
            && self.navigator.status() != Status::MovedOn
            && self.slot.is_ready()
    }

    pub(super) fn on_loaded(self: &Rc<Self>) -> Rc<dyn Fn()> {
        let pages = self.clone();
        Rc::new(move || {
            if pages.swap_if_ready() {
                pages.navigator.settle();
            }
            pages.navigator.schedule();
        })
    }

    fn swap_if_ready(&self) -> bool {
        if !self.can_swap() || (self.tracker.stage() == Stage::Shown && !self.navigator.may_swap())
        {
            return false;
        }
        self.navigator.note_swap(self);
        self.is_outdated.set(false);
        self.server_page.replace(self.slot.markers(), || {
            self.slot.show_draft();
            self.slot.shown_scope()
        });
        self.navigator.schedule();
        self.end_first_load();
        true
    }

    fn end_first_load(&self) {
        // Drop the `SuspenseTaskGuard` in the outlet's scope, so that an enclosing page sees its
        // own last async task end, and swaps in at once.
        self.scope.run_in(|| drop(self.first_load.take()));
    }
}

impl PageSource for Pages {
    fn advance_background(self: Rc<Self>) {
        let (count, has_load_ended) = self.slot.look_at_shown_loads();
        self.kept_loads.update(|loads| loads.after_change(count, has_load_ended));
    }

    fn advance(self: Rc<Self>) {
        if self.stale.get() || self.slot.has_draft() {
            self.kept_loads.take();
        } else if self.navigator.status() == Status::Loading && self.navigator.page().is_some() {
            self.kept_loads.update(|loads| loads.after_routing(self.slot.look_at_shown_loads().0));
        }
        if !self.is_waiting() {
            self.rebuilds.set(0);
        }
        if self.is_active() && self.navigator.status() != Status::MovedOn && self.stale.take() {
            self.is_draft_provisional.set(self.navigator.status() == Status::Loading);
            self.slot.prepare(&|| self.build_page(), self.on_loaded());
        }
        self.swap_if_ready();
    }

    fn is_waiting(&self) -> bool {
        self.is_active()
            && (self.stale.get() || self.slot.has_draft() || self.kept_loads.get().are_awaited())
    }

    fn has_page_run(&self) -> bool {
        self.slot.has_draft_run()
    }

    fn abandon(&self) {
        self.kept_loads.take();
        self.stale.set(self.is_outdated.get());
        if self.is_draft_provisional.get() || !self.slot.has_draft() {
            self.slot.discard_draft();
            self.end_first_load();
        }
    }

    fn place(&self) -> Option<Node> {
        Some(self.slot.markers().start())
    }

    fn hydration(&self) -> Hydration {
        if !CAN_HYDRATE {
            Hydration::Complete
        } else if self.stale.get() || (self.is_shell.get() && is_hydrating()) {
            Hydration::Outgrown
        } else if self.slot.is_shown_content_loading() {
            Hydration::FillingIn
        } else {
            Hydration::Complete
        }
    }
}
