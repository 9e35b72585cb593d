//! Aborts an HTTP request along with its future.

use sycamore::prelude::*;
use web_sys::{AbortController, AbortSignal};

struct AbortOnDrop(Option<AbortController>);

impl Drop for AbortOnDrop {
    fn drop(&mut self) {
        self.0.as_ref().inspect(|controller| controller.abort());
    }
}

/// Runs `request` with an `AbortSignal`, which fires if this future is dropped before it ends. That
/// happens to a load that a newer navigation replaces, to a cache's request that nothing awaits any
/// more, and to an infinite list's request when the list is reset.
///
/// ```
/// # use sycamore_loading_bar::with_abort_signal;
/// use gloo_net::http::Request;
///
/// async fn fetch_text(url: &str) -> Result<String, gloo_net::Error> {
///     with_abort_signal(async |signal| {
///         Request::get(url).abort_signal(signal.as_ref()).send().await?.text().await
///     })
///     .await
/// }
/// ```
///
/// On the server the signal is `None`, and dropping the future is what ends a request.
pub async fn with_abort_signal<T>(request: impl AsyncFnOnce(Option<AbortSignal>) -> T) -> T {
    let mut guard = AbortOnDrop(is_not_ssr!().then(AbortController::new).and_then(Result::ok));
    let answer = request(guard.0.as_ref().map(AbortController::signal)).await;
    // Don't abort a request that has answered: the response's body may not have been read yet.
    guard.0 = None;
    answer
}
