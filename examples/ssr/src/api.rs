//! The app's requests. The reads run on both sides, and the server hands their answers to the browser.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use sycamore::prelude::*;
use sycamore_loading_bar::{LoadCache, Loaded, from_server};

use crate::head::{Description, set_title};

/// The most characters that a review may have.
pub const MAX_REVIEW: usize = 280;

#[derive(Clone, Serialize, Deserialize)]
pub struct Book {
    pub id: u32,
    pub title: String,
    pub author: String,
    pub summary: String,
    pub reviews: Vec<String>,
}

pub type Books = LoadCache<u32, Book, ApiError>;

/// An HTTP status. It is handed over too, so that both sides show the same failure.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct ApiError(pub u16);

const UNREACHABLE: ApiError = ApiError(503);

/// The page for a load that ends with this error.
impl From<ApiError> for Loaded {
    fn from(ApiError(status): ApiError) -> Self {
        // A link to a failure's own address, as the empty one is, loads it again.
        let (title, text, href, link) = match status {
            404 => ("Not found", "There is no page at this address.", "/", "See all books"),
            _ => ("Something went wrong", "The page couldn't be loaded.", "", "Try again"),
        };
        let page = move || {
            set_title(title);
            view! { h1 { (title) } p { (text) } p { a(href=href) { (link) } } }
        };
        Loaded::failure(status, page).with_data(Description(text.into()))
    }
}

pub async fn fetch_books() -> Result<Vec<Book>, ApiError> {
    from_server("books", get("/api/books")).await
}

pub async fn fetch_book(id: u32) -> Result<Book, ApiError> {
    let path = format!("/api/books/{id}");
    from_server(&path, get(&path)).await
}

#[cfg(target_arch = "wasm32")]
async fn get<T: DeserializeOwned>(path: &str) -> Result<T, ApiError> {
    read(gloo_net::http::Request::get(path).send().await).await
}

/// The answer is the book with its new review.
#[cfg(target_arch = "wasm32")]
pub async fn send_review(id: u32, text: &str) -> Result<Book, ApiError> {
    let request = gloo_net::http::Request::post(&format!("/api/books/{id}/reviews")).body(text);
    read(request.map_err(|_| UNREACHABLE)?.send().await).await
}

#[cfg(target_arch = "wasm32")]
async fn read<T: DeserializeOwned>(
    sent: Result<gloo_net::http::Response, gloo_net::Error>,
) -> Result<T, ApiError> {
    match sent.map_err(|_| UNREACHABLE)? {
        response if response.ok() => response.json().await.map_err(|_| UNREACHABLE),
        response => Err(ApiError(response.status())),
    }
}

#[cfg(not(target_arch = "wasm32"))]
async fn get<T: DeserializeOwned>(path: &str) -> Result<T, ApiError> {
    let crate::server::Api { client, address } = use_context();
    match client.get(format!("http://{address}{path}")).send().await.map_err(|_| UNREACHABLE)? {
        response if response.status().is_success() => {
            response.json().await.map_err(|_| UNREACHABLE)
        }
        response => Err(ApiError(response.status().as_u16())),
    }
}

/// An action never runs on the server, but its code has to compile there.
#[cfg(not(target_arch = "wasm32"))]
pub async fn send_review(_: u32, _: &str) -> Result<Book, ApiError> {
    Err(UNREACHABLE)
}
