//! Keeps Sycamore hydrating the async parts of a page that has no `Suspense` around it.

use sycamore::futures::SuspenseScope;
use sycamore::prelude::*;

use crate::support::reactive::{after_mount, effect};

/// The async components and resources of a hydrated page that has any. Sycamore hydrates those only
/// while a suspense scope waits for them.
#[derive(Clone, Copy)]
pub(crate) struct AsyncParts {
    is_loading: ReadSignal<bool>,
}

impl AsyncParts {
    pub(crate) fn wait_in(scope: NodeHandle) -> Self {
        // A long-lived resource remembers the scopes that read it, so this must outlive them all.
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

    /// Sycamore panics on disposing of a resource that a suspense scope waits for, so what is
    /// loading is waited out.
    pub(crate) fn once_loaded(self, dispose: impl FnOnce() + 'static) {
        if !self.are_loading() {
            return dispose();
        }
        let (root, mut dispose) = (use_global_scope(), Some(dispose));
        root.run_in(|| {
            effect(move || {
                if let Some(dispose) = dispose.take_if(|_| !self.is_loading.get()) {
                    // The task of the last load is still running.
                    root.run_in(|| after_mount(Box::new(dispose)));
                }
            });
        });
    }
}
