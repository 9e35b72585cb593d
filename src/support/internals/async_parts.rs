//! Keeps Sycamore hydrating the async parts of a page that has no `Suspense` around it.

use sycamore::futures::{SuspenseScope, spawn_local_scoped};
use sycamore::prelude::*;

/// The async components and resources of a hydrated page that has any. Sycamore hydrates those only
/// while a suspense scope waits for them.
#[derive(Clone, Copy)]
pub(crate) struct AsyncParts {
    suspense: SuspenseScope,
    is_loading: ReadSignal<bool>,
}

impl AsyncParts {
    pub(crate) fn wait_in(scope: NodeHandle) -> Self {
        // A long-lived resource remembers the scopes that read it, so this must outlive them all.
        let parts = use_global_scope().run_in(|| {
            let suspense = SuspenseScope::new(None);
            Self { suspense, is_loading: suspense.is_loading() }
        });
        scope.run_in(|| provide_context(parts.suspense));
        parts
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
        use_global_scope().run_in(|| {
            spawn_local_scoped(async move {
                self.suspense.until_finished().await;
                dispose();
            });
        });
    }
}
