//! Serves the showcase, and an API that answers as slowly as it is asked to.

mod pictures;
mod session;
mod trails;
mod walks;

use std::path::Path;
use std::time::Duration;

use axum::Router;
use axum::extract::{Query, Request};
use axum::http::header::CONTENT_SECURITY_POLICY;
use axum::middleware::{Next, from_fn};
use axum::response::{Html, Response};
use serde::Deserialize;
use tower_http::services::ServeDir;

const POLICY: &str = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";
const LONGEST_WAIT_MS: u64 = 60_000;

#[derive(Deserialize)]
struct Latency {
    #[serde(default)]
    latency: u64,
}

async fn wait(
    Query(Latency { latency }): Query<Latency>,
    request: Request,
    next: Next,
) -> Response {
    tokio::time::sleep(Duration::from_millis(latency.min(LONGEST_WAIT_MS))).await;
    next.run(request).await
}

pub fn api() -> Router {
    trails::router()
        .merge(pictures::router())
        .merge(walks::router())
        .merge(session::router())
        .layer(from_fn(wait))
}

/// `build` is the folder with the output of wasm-bindgen.
pub fn router(build: &Path) -> Router {
    let page = ([(CONTENT_SECURITY_POLICY, POLICY)], Html(include_str!("../../public/index.html")));
    Router::new()
        .nest("/api", api())
        .nest_service("/build", ServeDir::new(build))
        .nest_service("/public", ServeDir::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../public")))
        .fallback(async move || page)
}
