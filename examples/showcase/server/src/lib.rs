//! Serves the showcase, and an API that answers slowly or fails when it is asked to.

mod notebooks;
mod pictures;
mod session;
mod trails;
mod walks;

use std::path::Path;
use std::time::Duration;

use axum::Router;
use axum::extract::{Query, Request};
use axum::http::StatusCode;
use axum::http::header::CONTENT_SECURITY_POLICY;
use axum::middleware::{Next, from_fn};
use axum::response::{Html, Response};
use serde::Deserialize;
use tower_http::services::ServeDir;

const POLICY: &str = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";
const LONGEST_WAIT_MS: u64 = 60_000;

/// A status, and a sentence that the app shows to the visitor.
type Refusal = (StatusCode, String);

fn refuse(reason: impl Into<String>) -> Refusal {
    (StatusCode::UNPROCESSABLE_ENTITY, reason.into())
}

/// How the server is asked to behave. Any request to the API may have these in its query.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Behaviour {
    latency: u64,
    fail: bool,
}

async fn behave(
    Query(Behaviour { latency, fail }): Query<Behaviour>,
    request: Request,
    next: Next,
) -> Result<Response, (StatusCode, &'static str)> {
    tokio::time::sleep(Duration::from_millis(latency.min(LONGEST_WAIT_MS))).await;
    if fail {
        return Err((StatusCode::SERVICE_UNAVAILABLE, "The server is failing."));
    }
    Ok(next.run(request).await)
}

pub fn api() -> Router {
    trails::router()
        .merge(pictures::router())
        .merge(walks::router())
        .merge(session::router())
        .merge(notebooks::router())
        .layer(from_fn(behave))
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
