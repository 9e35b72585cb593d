//! Serves the app: its API, its files, and a render for every other address.

use std::net::SocketAddr;
use std::panic::AssertUnwindSafe;
use std::path::Path;
use std::pin::pin;
use std::time::Duration;

use axum::Router;
use axum::http::header::CONTENT_TYPE;
use axum::http::{StatusCode, Uri};
use axum::response::{Html, IntoResponse, Redirect, Response};
use axum::routing::get;
use futures::FutureExt;
use sycamore::prelude::{View, provide_context};
use sycamore_loading_bar::ServerRequest;
use tower_http::services::ServeDir;

use crate::store::{self, Store};

/// Without a limit, a load that never ends would keep its thread for good.
const RENDER_LIMIT: Duration = Duration::from_secs(5);

/// How a render reaches the API. The address is the server's own, and never a request's `Host`.
#[derive(Clone)]
pub(crate) struct Api {
    pub(crate) client: reqwest::Client,
    pub(crate) address: SocketAddr,
}

/// `build` is the folder with the output of wasm-bindgen, and `address` is where this is served.
pub fn router(build: &Path, address: SocketAddr) -> Router {
    let client = reqwest::Client::builder().no_proxy().build().unwrap_or_default();
    let api = Api { client, address };
    let page = get(move |uri| render(api.clone(), uri));
    Router::new()
        .nest("/api", store::api())
        .nest_service("/build", ServeDir::new(build))
        .route(
            "/site.css",
            get(async || ([(CONTENT_TYPE, "text/css")], include_str!("../site.css"))),
        )
        .route("/books/{id}/reviews", page.clone().post(store::post_form))
        .fallback(page)
        .with_state(Store::new())
}

async fn render(api: Api, uri: Uri) -> Result<Response, StatusCode> {
    let request = ServerRequest::new(&uri.to_string());
    let rendering = request.clone();
    // Sycamore keeps one render per thread, so each request takes a thread for itself.
    let runtime = tokio::runtime::Handle::current();
    let limited = async move || {
        let mut render = pin!(sycamore::render_to_string_await_suspense(|| {
            provide_context(api);
            crate::shell(Some(rendering))
        }));
        let html = tokio::time::timeout(RENDER_LIMIT, &mut render).await;
        if html.is_err() {
            // Sycamore panics if a render is dropped while it waits. An empty one disposes of it first.
            // That panics on a resource that is still loading: better here than in the next request.
            let _ = AssertUnwindSafe(sycamore::render_to_string_await_suspense(View::new))
                .catch_unwind()
                .await;
        }
        html.map_err(|_| StatusCode::GATEWAY_TIMEOUT)
    };
    let thread = tokio::task::spawn_blocking(move || runtime.block_on(limited()));
    let html = thread.await.map_err(|_| StatusCode::INTERNAL_SERVER_ERROR)??;
    let status =
        StatusCode::from_u16(request.status()).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR);
    Ok(match request.redirect() {
        Some(url) => Redirect::temporary(url).into_response(),
        None => (status, Html(format!("<!doctype html>{html}"))).into_response(),
    })
}
