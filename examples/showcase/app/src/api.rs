//! Requests to the showcase's server.

use gloo_net::http::{Method, Request, RequestBuilder, Response};
use serde::de::DeserializeOwned;
use sycamore::prelude::*;
use sycamore::web::wasm_bindgen::JsValue;
use sycamore_loading_bar::with_abort_signal;

#[derive(Clone)]
pub struct ApiError {
    pub status: u16,
    /// A sentence for the visitor.
    pub message: String,
}

impl From<gloo_net::Error> for ApiError {
    fn from(error: gloo_net::Error) -> Self {
        let message = match error {
            gloo_net::Error::SerdeError(_) => "The server's answer makes no sense.",
            _ => "The server can't be reached.",
        };
        Self { status: 502, message: message.to_owned() }
    }
}

/// How much of the latency that the visitor has chosen a request takes.
#[derive(Clone, Copy)]
pub enum Pace {
    Instant,
    /// A quarter, for writes and other small requests.
    Brief,
    Slow,
}

/// The server, which the controls in the footer make slow or failing.
#[derive(Clone, Copy)]
pub struct Server {
    pub latency_ms: Signal<f64>,
    pub is_failing: Signal<bool>,
}

impl Server {
    /// The request of a page that is superseded is aborted.
    pub async fn get<T: DeserializeOwned>(self, path: &str, pace: Pace) -> Result<T, ApiError> {
        with_abort_signal(async |signal| {
            let request = Request::get(&self.url(path, pace)).abort_signal(signal.as_ref());
            Ok(check(request.send().await?).await?.json().await?)
        })
        .await
    }

    /// A write is never aborted.
    pub async fn send(
        self,
        method: Method,
        path: &str,
        body: impl Into<JsValue>,
    ) -> Result<(), ApiError> {
        let request = RequestBuilder::new(&self.url(path, Pace::Brief)).method(method);
        check(request.body(body)?.send().await?).await.map(drop)
    }

    fn url(self, path: &str, pace: Pace) -> String {
        let latency = match pace {
            Pace::Instant => 0,
            Pace::Brief => self.latency_ms.get_untracked() as u32 / 4,
            Pace::Slow => self.latency_ms.get_untracked() as u32,
        };
        let separator = if path.contains('?') { '&' } else { '?' };
        format!("/api{path}{separator}latency={latency}&fail={}", self.is_failing.get_untracked())
    }
}

/// Turns a refusal into an error, in the server's own words if it gave any.
async fn check(response: Response) -> Result<Response, ApiError> {
    if response.ok() {
        return Ok(response);
    }
    let (status, mut message) = (response.status(), response.text().await?);
    if message.is_empty() {
        message = format!("The server answered {status} {}.", response.status_text());
    }
    Err(ApiError { status, message })
}

/// Makes a visitor's text safe to put in an address.
pub fn encode(text: &str) -> String {
    js_sys::encode_uri_component(text).into()
}
