//! A `Suspense` that a streaming render sends after all others.
//!
//! A stream holds a `Suspense` back until the scope around it is marked as sent, so a scope of our
//! own can choose the moment. `sycamore_still_holds_a_chunk_until_the_scope_around_it_is_sent`
//! fails if that changes.

use sycamore::futures::{SuspenseScope, spawn_local_scoped, use_is_loading_global};
use sycamore::prelude::*;
use sycamore::web::Suspense;

pub(crate) fn suspense_after_all_others(content: impl FnOnce() -> View + 'static) -> View {
    let (around, gate) = (try_use_context::<SuspenseScope>(), SuspenseScope::new(None));
    // Create the effect in a task, so that it starts only once the rest of the layout is built.
    spawn_local_scoped(async move {
        create_effect(move || {
            if around.is_none_or(|around| around.sent.get()) && !use_is_loading_global() {
                gate.sent.set(true);
            }
        });
    });
    provide_context_in_new_scope(gate, || view! { Suspense(children=Children::new(content)) })
}
