//! Keeps the bar up for work that isn't a navigation.

use std::fmt;
use std::rc::Rc;

use sycamore::prelude::*;

use super::NavigatingStore;
use crate::navigation::runtime::Runtime;
use crate::support::reactive::cleanup;
use crate::support::stage::{Stage, StageTracker};

/// Keeps the bar up until it is dropped. See [`NavigatingStore::hold`].
#[must_use = "the hold is released when this is dropped"]
pub struct Hold(Option<(Rc<Runtime>, StageTracker)>);

impl Hold {
    fn new(runtime: Rc<Runtime>, owner: StageTracker) -> Self {
        let owner = runtime.callers.of_hold(owner);
        // Each hold tracks its own lifetime, which tells it from other holds of the same page or
        // scope. It ends when it is dropped, or when that page or scope ends.
        let tracker = StageTracker::new(Stage::Shown, Some(owner));
        runtime.hold(tracker.clone());
        Self(Some((runtime, tracker)))
    }

    /// The runtime and the tracker of this hold's lifetime. `None` for a hold that has no effect,
    /// because the scope that called `use_navigating()`, or its root, had already ended.
    pub(super) fn parts(&self) -> Option<&(Rc<Runtime>, StageTracker)> {
        self.0.as_ref()
    }
}

impl Drop for Hold {
    fn drop(&mut self) {
        if let Some((runtime, tracker)) = &self.0 {
            tracker.set(Stage::Ended);
            runtime.schedule();
        }
    }
}

impl fmt::Debug for Hold {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Hold").finish_non_exhaustive()
    }
}

impl NavigatingStore {
    /// Keeps the bar up until the returned `Hold` is dropped, or the scope that called
    /// [`use_navigating`](crate::use_navigating) ends. Holds nest, and don't make the store `Some`.
    ///
    /// ```
    /// # async fn save() {}
    /// # fn component() {
    /// let navigating = sycamore_loading_bar::use_navigating();
    /// sycamore::futures::spawn_local(async move {
    ///     let _hold = navigating.hold();
    ///     save().await;
    /// });
    /// # }
    /// ```
    ///
    /// On the server, holds have no effect.
    pub fn hold(self) -> Hold {
        self.runtime()
            .zip(self.holder.owner())
            .map_or(Hold(None), |(runtime, owner)| Hold::new(runtime, owner))
    }

    /// Wraps a future in a [hold](Self::hold), from its first poll until it ends or is dropped.
    pub async fn hold_during<F: IntoFuture>(self, work: F) -> F::Output {
        let _hold = self.hold();
        work.await
    }

    /// Keeps a [hold](Self::hold) whenever `condition` is true, until the current scope ends.
    /// It takes a signal or a closure.
    ///
    /// ```
    /// # use sycamore::prelude::*;
    /// # fn component() {
    /// let saving = create_signal(false);
    /// sycamore_loading_bar::use_navigating().hold_while(saving);
    /// # }
    /// ```
    pub fn hold_while(self, condition: impl Into<MaybeDyn<bool>>) {
        let condition = condition.into();
        let (runtime, owner) = (Runtime::of_root(), StageTracker::of_current_scope());
        create_effect(move || {
            if condition.get() {
                let hold = Hold::new(runtime.clone(), owner.clone());
                cleanup(move || drop(hold));
            }
        });
    }
}
