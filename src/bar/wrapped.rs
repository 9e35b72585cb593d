//! The bar around any future. The count is the thread's, since a task may run outside any root.

use std::cell::Cell;

use sycamore::prelude::*;

use crate::support::browser::{defer, dispatch, listen};

/// An event on the window, which tells the bars of every root that the count has changed.
const CHANGED: &str = "sycamore-loading-bar";

thread_local! {
    /// The wrapped futures that have begun, and have neither ended nor been dropped.
    static RUNNING: Cell<u32> = const { Cell::new(0) };
    /// Set in debug builds only.
    static HAS_BEEN_USED: Cell<bool> = const { Cell::new(false) };
}

/// Shows the [`LoadingBar`](crate::LoadingBar) from the first poll of `future` until it ends or is
/// dropped. Wrap the one function that makes your requests:
///
/// ```
/// use gloo_net::http::Request;
/// use sycamore_loading_bar::with_loading_bar;
///
/// async fn fetch_text(url: &str) -> Result<String, gloo_net::Error> {
///     with_loading_bar(async { Request::get(url).send().await?.text().await }).await
/// }
/// ```
///
/// Calls overlap and nest. It works in any task, with or without a reactive root, and before the
/// bar is mounted. On the server it only awaits.
///
/// A [loader](crate::create_page_loader)'s loads show the bar by themselves. A request that they
/// wrap would show it during a preload too.
pub async fn with_loading_bar<F: IntoFuture>(future: F) -> F::Output {
    let _running = is_not_ssr!().then(BarWork::start);
    future.await
}

/// Keeps every bar up until it is dropped.
pub(crate) struct BarWork(());

impl BarWork {
    pub(crate) fn start() -> Self {
        if cfg!(debug_assertions) {
            HAS_BEEN_USED.set(true);
        }
        set_count(RUNNING.get() + 1);
        Self(())
    }
}

impl Drop for BarWork {
    fn drop(&mut self) {
        set_count(RUNNING.get() - 1);
    }
}

/// The bars hear of it in a microtask, since a future may be dropped while Sycamore has its graph
/// borrowed.
fn set_count(count: u32) {
    RUNNING.set(count);
    // A worker has no window, and no bar.
    defer(Box::new(|| web_sys::window().map_or((), |window| dispatch(&window, CHANGED))));
}

/// Has `changed` notify when [`is_any_running`] may have changed, until the current scope ends.
pub(super) fn watch(changed: Signal<()>) {
    if is_not_ssr!() {
        listen(CHANGED, Box::new(move |_| changed.set(())));
    }
}

pub(super) fn is_any_running() -> bool {
    RUNNING.get() > 0
}

pub(super) fn has_been_used() -> bool {
    HAS_BEEN_USED.get()
}
