//! Tells whether the app is hydrating, and ends hydration early.

use std::future::poll_fn;
use std::task::Poll;

use gloo_timers::callback::Timeout;
use sycamore::futures::use_is_loading_global;
use sycamore::prelude::*;
use sycamore::web::HtmlNode;

use super::change::Change;
use crate::support::browser::timeout;
use crate::support::reactive::{after_mount, effect};

/// Whether Sycamore's feature `hydrate` is on, which this crate's `cfg` can't see. Only with that
/// feature is an `HtmlNode` larger than a DOM node. Being a constant, it lets the compiler drop the
/// hydration code from apps that don't hydrate.
pub(crate) const CAN_HYDRATE: bool = size_of::<HtmlNode>() > size_of::<web_sys::Node>();

#[inline(always)]
pub(crate) fn is_hydrating() -> bool {
    Change::SmallNode.report_if(|| !CAN_HYDRATE && sycamore::web::is_hydrating());
    CAN_HYDRATE && sycamore::web::is_hydrating()
}

/// Ends hydration now. Sycamore otherwise hydrates until nothing is loading, and panics on any
/// element that the server didn't render. Rendering an empty view is the only public way to stop
/// it.
pub(crate) fn end_hydration() {
    // Check the constant first: any reachable call of `render_in_scope` keeps Sycamore's hydration
    // flag, and all the code behind that flag, in the app.
    if CAN_HYDRATE {
        sycamore::render_in_scope(View::new, &document());
        Change::EndlessHydration.report_if(sycamore::web::is_hydrating);
    }
}

/// Calls `callback` whenever hydration may have ended. Sycamore has no signal for that, but it ends
/// hydration when no suspense scope is loading, which this tracks.
pub(crate) fn on_hydration_progress(callback: impl Fn() + 'static) {
    after_mount(Box::new(move || {
        effect(move || {
            callback();
            // `use_is_loading_global` panics once a suspense scope has been disposed. Calling it
            // only while hydrating adds no risk, since Sycamore calls it for just as long.
            if is_hydrating() {
                use_is_loading_global();
            }
        });
    }));
}

/// Calls `look` after a short delay, unless the returned timer is dropped. Sycamore doesn't
/// announce the end of hydration, so code that waits for the end uses this to poll
/// [`is_hydrating`].
pub(crate) fn look_again_soon(look: Box<dyn FnOnce()>) -> Timeout {
    const POLL_MS: u32 = 50;
    timeout(POLL_MS, look)
}

/// Waits for as long as the browser is hydrating and `must_wait` returns `true`.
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

/// Wraps `condition` so that it gives `false` during hydration. Call the result in an effect. While
/// hydration hides a `true`, a timer runs that effect again at intervals.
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

/// Whether this call happens during a server render, and so may use the reactive root. The only way
/// to ask Sycamore is to catch a panic. Checking its hydration flag first keeps most calls outside
/// a render from printing that panic's message.
#[cfg(feature = "serde")]
pub(crate) fn is_rendering_on_server() -> bool {
    sycamore::web::is_hydrating() && std::panic::catch_unwind(use_current_scope).is_ok()
}
