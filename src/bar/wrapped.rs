//! Shows the loading bar while any wrapped future runs. The futures are counted per thread, since a
//! task may run outside any reactive root.

use std::cell::Cell;

use sycamore::prelude::*;

use crate::support::browser::{defer, dispatch, listen};

/// The name of a window event, which tells the bars of every root that the number of wrapped
/// futures has changed.
const CHANGED: &str = "sycamore-loading-bar";

thread_local! {
    /// The number of `with_loading_bar` futures that have begun, and have neither ended nor been
    /// dropped.
    static RUNNING: Cell<u32> = const { Cell::new(0) };
    /// True once any `with_loading_bar` future has begun. Only debug builds set this flag, for
    /// their warnings.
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
/// Calls may overlap and nest. `with_loading_bar` works in any task, with or without a reactive
/// root, and before the bar is mounted. On the server, the function only awaits `future`.
///
/// The loads of a [loader](crate::create_page_loader) show the bar by themselves. A wrapped request
/// inside `load` would show the bar during a preload too.
pub async fn with_loading_bar<F: IntoFuture>(future: F) -> F::Output {
    let _running = is_not_ssr!().then(BarWork::start);
    future.await
}

/// Keeps the loading bars showing until this value is dropped.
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

/// Sets the number of running `with_loading_bar` futures. The bars are told in a microtask, since a
/// future may be dropped while Sycamore has its reactive graph borrowed.
fn set_count(count: u32) {
    RUNNING.set(count);
    // A worker has no window, and no bar.
    defer(Box::new(|| web_sys::window().map_or((), |window| dispatch(&window, CHANGED))));
}

/// Notifies `changed` whenever [`is_any_running`] may have changed, until the current scope ends.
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
