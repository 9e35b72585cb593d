//! Whether the app hydrates, and how to make it stop.

use std::future::poll_fn;
use std::task::Poll;

use gloo_timers::callback::Timeout;
use sycamore::futures::use_is_loading_global;
use sycamore::prelude::*;
use sycamore::web::HtmlNode;

use super::change::Change;
use crate::support::browser::timeout;
use crate::support::reactive::{after_mount, effect};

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
    after_mount(Box::new(move || {
        effect(move || {
            callback();
            // This panics once a suspense scope is disposed, but Sycamore calls it as long as we do.
            if is_hydrating() {
                use_is_loading_global();
            }
        });
    }));
}

/// Nothing tells when hydration ends. So whatever waits for that has `look` called in a moment, unless
/// it drops the timer first, and asks [`is_hydrating`] again.
pub(crate) fn look_again_soon(look: Box<dyn FnOnce()>) -> Timeout {
    const POLL_MS: u32 = 50;
    timeout(POLL_MS, look)
}

/// Waits while the browser is hydrating, and `must_wait` says so too.
pub(crate) async fn wait_out_hydration(must_wait: impl Fn() -> bool) {
    let mut timer = None;
    poll_fn(|context| {
        if !(is_not_ssr!() && is_hydrating() && must_wait()) {
            return Poll::Ready(());
        }
        let waker = context.waker().clone();
        timer.replace(look_again_soon(Box::new(|| waker.wake())));
        Poll::Pending
    })
    .await;
}

/// `condition`, but `false` during hydration. Call the result in an effect. That effect
/// runs again now and then, for as long as it is held back.
pub(crate) fn after_hydration(mut condition: Box<dyn FnMut() -> bool>) -> Box<dyn FnMut() -> bool> {
    if !is_hydrating() {
        return condition;
    }
    let retry = create_signal(());
    Box::new(move || {
        let holds = condition();
        if holds && is_hydrating() {
            retry.track();
            let timer = look_again_soon(Box::new(move || retry.set(())));
            on_cleanup(move || drop(timer));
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
