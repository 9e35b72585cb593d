//! Brings the page of a blocking or streaming render to life, once its load has run again.

use std::cell::Cell;
use std::rc::Rc;

use sycamore::futures::{SuspenseScope, SuspenseTaskGuard, spawn_local_scoped};
use sycamore::prelude::*;

use crate::pages::suspended::{self, HiddenMarkers};
use crate::support::markers::Markers;

pub(super) struct ServerPage {
    scope: NodeHandle,
    /// Sycamore hydrates only while a suspense scope is loading, so this one page needs one.
    suspense: SuspenseScope,
    is_loading: ReadSignal<bool>,
    /// Keeps hydration going, and the page's markers free, until the page is built.
    unbuilt: Cell<Option<(SuspenseTaskGuard, HiddenMarkers)>>,
}

impl ServerPage {
    pub(super) fn adopt(markers: &Markers) -> Self {
        // A long-lived resource remembers the scopes that read it, so this must outlive them all.
        let (suspense, is_loading) = use_global_scope().run_in(|| {
            let suspense = SuspenseScope::new(None);
            (suspense, suspense.is_loading())
        });
        let scope = Rc::new(Cell::new(use_current_scope()));
        let made = scope.clone();
        suspended::adopt(markers, move || {
            made.set(create_child_scope(|| provide_context(suspense)))
        });
        // The first is that of the view in which the server awaited the load.
        HiddenMarkers::first(markers.content(), 1);
        let unbuilt =
            (SuspenseTaskGuard::from_scope(suspense), HiddenMarkers::all(markers.content()));
        Self { scope: scope.get(), suspense, is_loading, unbuilt: Cell::new(Some(unbuilt)) }
    }

    /// The page is to be built in it.
    pub(super) fn scope(&self) -> NodeHandle {
        self.scope
    }

    pub(super) fn is_loading(&self) -> bool {
        self.is_loading.get_untracked()
    }

    pub(super) fn finish(&self, page: View, markers: &Markers) {
        if let Some((_guard, hidden)) = self.unbuilt.take() {
            hidden.restore();
            suspended::claim_markers(page, markers);
        }
    }

    /// Sycamore panics on disposing of a resource that a suspense scope waits for, so what is
    /// loading is waited out.
    pub(super) fn dispose(self, then: impl FnOnce() + 'static) {
        self.unbuilt.take();
        let (is_loading, Self { scope, suspense, .. }) = (self.is_loading(), self);
        let dispose = move || {
            scope.dispose_children();
            then();
        };
        if !is_loading {
            return dispose();
        }
        use_global_scope().run_in(|| {
            spawn_local_scoped(async move {
                suspense.until_finished().await;
                dispose();
            });
        });
    }
}
