//! Whether the app hydrates, and how to make it stop.

use gloo_timers::callback::Timeout;
use sycamore::futures::use_is_loading_global;
use sycamore::prelude::*;
use sycamore::web::HtmlNode;

use super::change::Change;

/// Whether Sycamore's feature `hydrate` is on, which no `cfg` of ours can see. Only a node that
/// can hydrate holds more than a DOM node. As a constant, it keeps the code behind it out of other
/// apps.
pub(crate) const CAN_HYDRATE: bool = size_of::<HtmlNode>() > size_of::<web_sys::Node>();

#[inline(always)]
pub(crate) fn is_hydrating() -> bool {
    Change::SmallNode.report_if(|| !CAN_HYDRATE && sycamore::web::is_hydrating());
    CAN_HYDRATE && sycamore::web::is_hydrating()
}

/// Sycamore goes on hydrating until nothing is loading, and panics on any element that the
/// server didn't render. Rendering nothing is the only public way to make it stop.
pub(crate) fn end_hydration() {
    // Any mention of that function keeps Sycamore's flag, and all the code behind it, in the app.
    if CAN_HYDRATE {
        sycamore::render_in_scope(View::new, &document());
        Change::EndlessHydration.report_if(sycamore::web::is_hydrating);
    }
}

/// Calls back whenever hydration may have ended. Sycamore has no signal of that, but ends it when
/// no suspense scope is loading.
pub(crate) fn on_hydration_progress(callback: impl Fn() + 'static) {
    on_mount(move || {
        create_effect(move || {
            callback();
            // This panics once a suspense scope is disposed, but Sycamore calls it as long as we do.
            if is_hydrating() {
                use_is_loading_global();
            }
        });
    });
}

/// `condition`, but `false` during hydration. Call the result in an effect. Nothing tells when
/// hydration ends, so that effect runs again now and then, for as long as it is held back.
pub(crate) fn after_hydration(mut condition: Box<dyn FnMut() -> bool>) -> Box<dyn FnMut() -> bool> {
    const RETRY_MS: u32 = 50;
    if !is_hydrating() {
        return condition;
    }
    let retry = create_signal(());
    Box::new(move || {
        let holds = condition();
        if holds && is_hydrating() {
            retry.track();
            let timeout = Timeout::new(RETRY_MS, move || retry.set(()));
            on_cleanup(move || drop(timeout));
            return false;
        }
        holds
    })
}

/// Whether the code that calls this is part of a render, and so may use the reactive root. Sycamore
/// has no way to ask, but to panic. Its flag spares most other callers the message of that.
#[cfg(feature = "serde")]
pub(crate) fn is_rendering_on_server() -> bool {
    sycamore::web::is_hydrating() && std::panic::catch_unwind(use_current_scope).is_ok()
}
