//! Keeps Sycamore hydrating the async parts of a page that has no `Suspense` around it.

use sycamore::futures::SuspenseScope;
use sycamore::prelude::*;

use crate::support::reactive::{after_mount, effect};

/// Tracks the async components and resources of a hydrated page. Sycamore hydrates them only while
/// a suspense scope waits for them, so this provides such a scope.
#[derive(Clone, Copy)]
pub(crate) struct AsyncParts {
    is_loading: ReadSignal<bool>,
}

impl AsyncParts {
    pub(crate) fn wait_in(scope: NodeHandle) -> Self {
        // Create the suspense scope in the root. A long-lived resource remembers each suspense
        // scope that read it, so that scope must outlive every resource.
        let (suspense, is_loading) = use_global_scope().run_in(|| {
            let suspense = SuspenseScope::new(None);
            (suspense, suspense.is_loading())
        });
        scope.run_in(|| provide_context(suspense));
        Self { is_loading }
    }

    pub(crate) fn are_loading(&self) -> bool {
        self.is_loading.get_untracked()
    }

    /// Calls `dispose` once the page's async parts have loaded. Sycamore panics if a resource is
    /// disposed while a suspense scope waits for it.
    pub(crate) fn once_loaded(self, dispose: impl FnOnce() + 'static) {
        if !self.are_loading() {
            return dispose();
        }
        let (root, mut dispose) = (use_global_scope(), Some(dispose));
        root.run_in(|| {
            effect(move || {
                if let Some(dispose) = dispose.take_if(|_| !self.is_loading.get()) {
                    // Dispose in a microtask, because the page's last async task is still running
                    // now.
                    root.run_in(|| after_mount(Box::new(dispose)));
                }
            });
        });
    }
}
