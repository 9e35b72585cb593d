//! Requests to the showcase's server.

use gloo_net::http::{Request, RequestBuilder};
use serde::de::DeserializeOwned;
use sycamore::prelude::*;
use sycamore_loading_bar::with_abort_signal;

const UNREACHABLE: &str = "The server can't be reached.";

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

/// The request of a page that is superseded is aborted.
pub async fn get<T: DeserializeOwned>(url: &str) -> Result<T, String> {
    with_abort_signal(async |signal| {
        let request = Request::get(url).abort_signal(signal.as_ref());
        let response = request.send().await.map_err(|_| UNREACHABLE)?;
        if !response.ok() {
            let (status, text) = (response.status(), response.status_text());
            return Err(format!("The server answered {status} {text}."));
        }
        response.json().await.map_err(|_| "The server's answer makes no sense.".to_owned())
    })
    .await
}

/// A write is never aborted. Its error is the server's own text.
pub async fn send(request: RequestBuilder, body: &str) -> Result<(), String> {
    let request = request.body(body).map_err(|_| UNREACHABLE)?;
    let response = request.send().await.map_err(|_| UNREACHABLE)?;
    if response.ok() { Ok(()) } else { Err(response.text().await.map_err(|_| UNREACHABLE)?) }
}
