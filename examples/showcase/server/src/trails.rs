//! Made-up walks, for the pages to load.

use std::sync::{Arc, Mutex};

use axum::body::Bytes;
use axum::extract::{Path, Query, State};
use axum::http::{HeaderMap, StatusCode};
use axum::routing::{get, post};
use axum::{Json, Router};
use serde::Deserialize;
use serde_json::{Value, json};

const MAX_TIPS: usize = 100;

/// Each with the id of its trail, oldest first.
type Tips = Arc<Mutex<Vec<(String, String)>>>;

#[derive(Deserialize)]
struct Weather {
    #[serde(default)]
    dry: bool,
}

pub fn router() -> Router {
    Router::new()
        .route("/trails/{id}", get(trail))
        .route("/trails/{id}/tips", post(add_tip))
        .route("/uploads", post(async |_part: Bytes| StatusCode::NO_CONTENT))
        .with_state(Tips::default())
}

async fn add_tip(
    State(tips): State<Tips>,
    Path(id): Path<String>,
    headers: HeaderMap,
    tip: String,
) -> Result<(), (StatusCode, &'static str)> {
    if tip.contains("://") {
        return Err((StatusCode::UNPROCESSABLE_ENTITY, "A tip can't hold a link."));
    }
    let mut tips =
        tips.lock().map_err(|_| (StatusCode::INTERNAL_SERVER_ERROR, "The tips are lost."))?;
    if tips.len() == MAX_TIPS {
        tips.remove(0);
    }
    let author = crate::session::walker(&headers).map(|name| format!(" ({name})"));
    tips.push((id, tip + &author.unwrap_or_default()));
    Ok(())
}

async fn trail(
    State(tips): State<Tips>,
    Path(id): Path<String>,
    Query(weather): Query<Weather>,
) -> Result<Json<Value>, StatusCode> {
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
        "ford" if weather.dry => {
            ("Mill Ford", 7, "The water is down, and the stepping stones show.")
        }
        "ford" => return Err(StatusCode::SERVICE_UNAVAILABLE),
        _ => return Err(StatusCode::NOT_FOUND),
    };
    let tips = tips.lock().map_err(|_| StatusCode::INTERNAL_SERVER_ERROR)?;
    let tips: Vec<_> = tips.iter().filter(|(trail, _)| *trail == id).map(|(_, tip)| tip).collect();
    Ok(Json(json!({ "name": name, "kilometres": kilometres, "notes": notes, "tips": tips })))
}
