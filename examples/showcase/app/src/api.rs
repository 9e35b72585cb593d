//! Requests to the showcase's server.

use gloo_net::http::Request;
use serde::de::DeserializeOwned;
use sycamore::prelude::*;

/// How long the server is asked to take over a slow request, in milliseconds.
#[derive(Clone, Copy)]
pub struct Latency(pub Signal<f64>);

impl Latency {
    pub fn get(self) -> u32 {
        self.0.get_untracked() as u32
    }
}

pub async fn get<T: DeserializeOwned>(url: &str) -> Result<T, String> {
    let response = Request::get(url).send().await.map_err(|_| "The server can't be reached.")?;
    if !response.ok() {
        return Err(format!(
            "The server answered {} {}.",
            response.status(),
            response.status_text()
        ));
    }
    response.json().await.map_err(|_| "The server's answer makes no sense.".to_owned())
}
