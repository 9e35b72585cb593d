use std::path::Path;

use axum::Router;
use axum::http::{StatusCode, Uri};
use axum::response::{Html, IntoResponse, Redirect, Response};
use sycamore_loading_bar::ServerRequest;
use tower_http::services::ServeDir;

/// `build` is the folder with the output of wasm-bindgen.
pub fn router(build: &Path) -> Router {
    Router::new().nest_service("/build", ServeDir::new(build)).fallback(render)
}

async fn render(uri: Uri) -> Result<Response, StatusCode> {
    let request = ServerRequest::new(&uri.to_string());
    let rendering = request.clone();
    // Sycamore keeps one render per thread, so each request takes a thread for itself.
    let runtime = tokio::runtime::Handle::current();
    let html = tokio::task::spawn_blocking(move || {
        let page = || crate::shell(Some(rendering));
        runtime.block_on(sycamore::render_to_string_await_suspense(page))
    });
    let html = html.await.map_err(|_| StatusCode::INTERNAL_SERVER_ERROR)?;
    Ok(match request.redirect() {
        Some(url) => Redirect::temporary(url).into_response(),
        None => Html(format!("<!doctype html>{html}")).into_response(),
    })
}
