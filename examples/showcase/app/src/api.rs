//! Requests to the showcase's server.

use gloo_net::http::Request;
use serde::de::DeserializeOwned;
use sycamore::prelude::*;
use web_sys::AbortController;

/// How long the server is asked to take over a slow request, in milliseconds.
#[derive(Clone, Copy)]
pub struct Latency(pub Signal<f64>);

impl Latency {
    pub fn get(self) -> u32 {
        self.0.get_untracked() as u32
    }

    /// For the many small requests of the logbook.
    pub fn brief(self) -> u32 {
        self.get() / 4
    }
}

/// Aborts a request when its future is dropped, as that of a superseded page is.
struct AbortOnDrop(AbortController);

impl Drop for AbortOnDrop {
    fn drop(&mut self) {
        self.0.abort();
    }
}

pub async fn get<T: DeserializeOwned>(url: &str) -> Result<T, String> {
    let guard = AbortController::new().ok().map(AbortOnDrop);
    let request =
        Request::get(url).abort_signal(guard.as_ref().map(|guard| guard.0.signal()).as_ref());
    let response = request.send().await.map_err(|_| "The server can't be reached.")?;
    if !response.ok() {
        return Err(format!(
            "The server answered {} {}.",
            response.status(),
            response.status_text()
        ));
    }
    response.json().await.map_err(|_| "The server's answer makes no sense.".to_owned())
}
