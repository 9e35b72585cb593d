use std::path::Path;

use axum::Router;
use axum::http::{StatusCode, Uri};
use axum::response::Html;
use tower_http::services::ServeDir;

/// `build` is the folder with the output of wasm-bindgen.
pub fn router(build: &Path) -> Router {
    Router::new().nest_service("/build", ServeDir::new(build)).fallback(render)
}

async fn render(uri: Uri) -> Result<Html<String>, StatusCode> {
    // Sycamore keeps one render per thread, so each request takes a thread for itself.
    let runtime = tokio::runtime::Handle::current();
    let html = tokio::task::spawn_blocking(move || {
        let page = || crate::shell(Some(uri.path()));
        runtime.block_on(sycamore::render_to_string_await_suspense(page))
    });
    let html = html.await.map_err(|_| StatusCode::INTERNAL_SERVER_ERROR)?;
    Ok(Html(format!("<!doctype html>{html}")))
}
