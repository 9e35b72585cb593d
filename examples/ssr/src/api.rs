//! The app's requests, which run on both sides.

use serde::{Deserialize, Serialize};
use sycamore::prelude::*;
use sycamore_loading_bar::{Loaded, from_server, set_page_title};

#[derive(Serialize, Deserialize)]
pub struct Article {
    pub title: String,
    pub text: String,
}

/// An HTTP status. It is handed over too, so that both sides show the same failure.
#[derive(Serialize, Deserialize)]
pub struct ApiError(pub u16);

const UNREACHABLE: ApiError = ApiError(503);

impl From<ApiError> for Loaded {
    fn from(ApiError(status): ApiError) -> Self {
        let title = if status == 404 { "Not found" } else { "Something went wrong" };
        Loaded::failure(status, move || {
            set_page_title(title);
            view! { h1 { (title) } }
        })
    }
}

pub async fn fetch_article() -> Result<Article, ApiError> {
    from_server("article", request("/api/article")).await
}

#[cfg(target_arch = "wasm32")]
async fn request(path: &str) -> Result<Article, ApiError> {
    let response = gloo_net::http::Request::get(path).send().await.map_err(|_| UNREACHABLE)?;
    response.json().await.map_err(|_| UNREACHABLE)
}

#[cfg(not(target_arch = "wasm32"))]
async fn request(path: &str) -> Result<Article, ApiError> {
    let crate::server::Api { client, address } = use_context();
    let response = client.get(format!("http://{address}{path}")).send().await;
    response.map_err(|_| UNREACHABLE)?.json().await.map_err(|_| UNREACHABLE)
}
