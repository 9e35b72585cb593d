//! Made-up walks, for the pages to load.

use axum::body::Bytes;
use axum::extract::Path;
use axum::http::StatusCode;
use axum::routing::{get, post};
use axum::{Json, Router};
use serde_json::{Value, json};

pub fn router() -> Router {
    Router::new()
        .route("/trails/{id}", get(trail))
        .route("/bookmarks", post(async || StatusCode::NO_CONTENT))
        .route("/uploads", post(async |_part: Bytes| StatusCode::NO_CONTENT))
}

async fn trail(Path(id): Path<String>) -> Result<Json<Value>, StatusCode> {
    let (name, kilometres, notes) = match id.as_str() {
        "meadow" => (
            "Meadow Loop",
            3,
            "A level path through long grass, with a bench at every gate. It is over almost as \
             soon as it starts, much like the request for this page.",
        ),
        "ridge" => (
            "Long Ridge",
            19,
            "A steady climb through larch, then hours of open ridge. The view is worth the wait, \
             and the page that you came from stayed usable all the while.",
        ),
        "quarry" => return Ok(Json(json!({ "moved_to": "ridge" }))),
        "ford" => return Err(StatusCode::SERVICE_UNAVAILABLE),
        _ => return Err(StatusCode::NOT_FOUND),
    };
    Ok(Json(json!({ "name": name, "kilometres": kilometres, "notes": notes })))
}
