//! The server's data, in memory, and the routes that read and change it. Put your database here.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use axum::extract::{Path, State};
use axum::http::StatusCode;
use axum::response::Redirect;
use axum::routing::{get, post};
use axum::{Form, Json, Router};
use serde::Deserialize;

use crate::api::{Book, MAX_REVIEW};

/// Each request takes this long, so that the bar has something to show.
const LATENCY: Duration = Duration::from_millis(500);

const BOOKS: [(&str, &str, &str); 3] = [
    ("Frankenstein", "Mary Shelley", "A student gives life to a creature, and then abandons it."),
    ("Moby-Dick", "Herman Melville", "A captain hunts the white whale that took his leg."),
    (
        "Persuasion",
        "Jane Austen",
        "Eight years after she refused him, Anne meets her captain again.",
    ),
];

#[derive(Clone)]
pub(crate) struct Store(Arc<Mutex<Vec<Book>>>);

impl Store {
    pub(crate) fn new() -> Self {
        let book = |(id, (title, author, summary)): (u32, (&str, &str, &str))| Book {
            id,
            title: title.into(),
            author: author.into(),
            summary: summary.into(),
            reviews: Vec::new(),
        };
        Self(Arc::new(Mutex::new((1..).zip(BOOKS).map(book).collect())))
    }

    async fn books(&self) -> MutexGuard<'_, Vec<Book>> {
        tokio::time::sleep(LATENCY).await;
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    async fn add_review(&self, id: u32, text: &str) -> Result<Book, StatusCode> {
        let text = text.trim();
        if !(1..=MAX_REVIEW).contains(&text.chars().count()) {
            return Err(StatusCode::UNPROCESSABLE_ENTITY);
        }
        let mut books = self.books().await;
        let book = books.iter_mut().find(|book| book.id == id).ok_or(StatusCode::NOT_FOUND)?;
        book.reviews.push(text.to_owned());
        Ok(book.clone())
    }
}

pub(crate) fn api() -> Router<Store> {
    Router::new()
        .route("/books", get(list))
        .route("/books/{id}", get(one))
        .route("/books/{id}/reviews", post(add_review))
}

async fn list(State(store): State<Store>) -> Json<Vec<Book>> {
    Json(store.books().await.clone())
}

async fn one(State(store): State<Store>, Path(id): Path<u32>) -> Result<Json<Book>, StatusCode> {
    store
        .books()
        .await
        .iter()
        .find(|book| book.id == id)
        .cloned()
        .map(Json)
        .ok_or(StatusCode::NOT_FOUND)
}

async fn add_review(
    State(store): State<Store>,
    Path(id): Path<u32>,
    text: String,
) -> Result<Json<Book>, StatusCode> {
    store.add_review(id, &text).await.map(Json)
}

#[derive(Deserialize)]
pub(crate) struct ReviewFields {
    text: String,
}

/// Answers the form when the browser posts it, before the wasm has arrived.
pub(crate) async fn post_form(
    State(store): State<Store>,
    Path(id): Path<u32>,
    Form(ReviewFields { text }): Form<ReviewFields>,
) -> Result<Redirect, StatusCode> {
    store.add_review(id, &text).await.map(|_| Redirect::to(&format!("/books/{id}/reviews")))
}
