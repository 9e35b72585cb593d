//! Tracks the page that the server rendered, from the start of the app until it is replaced.

use std::cell::Cell;

use sycamore::prelude::*;

use crate::navigation::{FirstLoad, Navigator, PagePhase, RenderedFor, Status};
use crate::support::internals::{
    AsyncParts, CAN_HYDRATE, HiddenMarkers, is_hydrating, suspense_starts,
};
use crate::support::markers::Markers;

/// The state of the server-rendered page in one loader or outlet, as part of the [`FirstLoad`]. In
/// an app that doesn't hydrate it stays empty, and `CAN_HYDRATE` leaves its code out.
#[derive(Default)]
pub(super) struct ServerPage {
    phase: Cell<PagePhase>,
    /// The markup says that the server awaited async parts in the page, outside any `Suspense` of
    /// its own.
    has_async_parts: Cell<bool>,
    /// The async parts of the server's page, which may still be loading. `None` unless the page was
    /// hydrated with such parts.
    async_parts: Cell<Option<AsyncParts>>,
    /// The async parts of a hydrated layout around this page. Their suspense scope also counts the
    /// async tasks of every later page inside that layout.
    layouts_async_parts: Cell<Option<AsyncParts>>,
}

pub(super) fn rendered_for() -> RenderedFor {
    FirstLoad::of_root().map_or(RenderedFor::ThisAddress, |first_load| first_load.rendered_for())
}

impl ServerPage {
    pub(super) fn note_async_parts(&self) {
        self.has_async_parts.set(true);
    }

    /// Records that the server's nodes between `markers` are about to be hydrated in `scope`.
    pub(super) fn hydrate_in(&self, markers: &Markers, scope: NodeHandle) {
        FirstLoad::of_root().inspect(|first_load| first_load.add_page(markers, false));
        let is_real = rendered_for() == RenderedFor::ThisAddress;
        self.phase.set(if is_real { PagePhase::Hydrated } else { PagePhase::HydratedStandIn });
        self.async_parts.set(self.has_async_parts.get().then(|| AsyncParts::wait_in(scope)));
    }

    /// Copies the hydration state of `outer`, where a layout is being built, to the place of that
    /// layout's `children`.
    pub(super) fn nest_in(&self, outer: &Self) {
        if is_hydrating() {
            self.phase.set(outer.phase.get());
            self.has_async_parts.set(outer.has_async_parts.get());
            self.async_parts.set(outer.async_parts.get());
        }
        if CAN_HYDRATE {
            self.layouts_async_parts
                .set(outer.async_parts.get().or(outer.layouts_async_parts.get()));
        }
    }

    /// Leaves the server's nodes between `markers` on screen unhydrated, until [`Self::replace`].
    pub(super) fn leave_inert(&self, markers: &Markers) {
        FirstLoad::of_root().inspect(|first_load| first_load.add_page(markers, true));
        HiddenMarkers::all(markers.content());
        self.phase.set(PagePhase::Inert);
        if rendered_for() == RenderedFor::ThisAddress {
            Navigator::of_root().land_on_server_markup();
        }
    }

    /// Whether the server's page isn't fully interactive yet: it is unhydrated, or its async parts
    /// are still loading.
    pub(super) fn is_filling_in(&self) -> bool {
        self.phase.get() == PagePhase::Inert
            || self.async_parts.get().is_some_and(|parts| parts.are_loading())
    }

    /// Whether hydration ended before all of the server's page was hydrated. Such a page must be
    /// built again, even if it is a live page.
    pub(super) fn is_cut_short(&self) -> bool {
        FirstLoad::of_root()
            .is_some_and(|first_load| self.phase.get().is_hydrated() && first_load.is_cut_short())
    }

    /// Runs `replace`, which puts another page between `markers` and returns its scope. If the
    /// server's page was a stand-in for that same page, the visitor's input is carried over.
    pub(super) fn replace(&self, markers: &Markers, replace: impl FnOnce() -> Option<NodeHandle>) {
        let Some(first_load) = FirstLoad::of_root().filter(|_| self.phase.take().is_stand_in())
        else {
            replace();
            return;
        };
        let navigator = Navigator::of_root();
        let is_same = navigator.destination().is_some_and(|to| first_load.stands_for(&to));
        let carry_over = || {
            // Count the page's `Suspense`s. One wraps the page itself, so only more mean async
            // parts.
            let suspenses =
                suspense_starts().iter().filter(|start| markers.contains(start)).count();
            let replacement = is_same.then(|| first_load.read_input(markers));
            if let Some((scope, replacement)) = replace().zip(replacement) {
                scope.run_in(|| replacement.finish(self.has_async_parts.get() || suspenses > 1));
            }
        };
        // A navigation sets the scroll position itself. Any other swap must keep the position.
        if navigator.status() == Status::Loading {
            carry_over()
        } else {
            navigator.swap_in_place(carry_over)
        }
    }

    /// Records that the page is gone. Returns its async parts, which must finish loading before the
    /// page's scope is disposed.
    pub(super) fn end(&self) -> Option<AsyncParts> {
        CAN_HYDRATE.then_some(())?;
        self.phase.update(PagePhase::after_disposal);
        self.async_parts.take().or(self.layouts_async_parts.get())
    }
}
