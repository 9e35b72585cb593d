//! Made-up trails, and the tips that visitors leave on them. The tips are kept in memory.

use std::sync::Arc;

use axum::extract::{Path, Query, State};
use axum::http::{HeaderMap, StatusCode};
use axum::routing::{get, put};
use axum::{Json, Router};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use tokio::sync::Mutex;

use crate::{Refusal, refuse, session};

const MAX_TIPS: usize = 100;
const MAX_TIP_LENGTH: usize = 140;

#[derive(Serialize)]
struct Tip {
    #[serde(skip)]
    trail: String,
    /// The browser chooses it, so that a tip can be ticked before the server has it.
    id: u64,
    text: String,
    author: Option<String>,
    is_done: bool,
}

/// The tips of all trails, oldest first.
type Tips = Arc<Mutex<Vec<Tip>>>;

#[derive(Deserialize)]
struct Weather {
    #[serde(default)]
    dry: bool,
}

pub fn router() -> Router {
    Router::new()
        .route("/trails/{id}", get(trail))
        .route("/trails/{trail}/tips/{id}", put(add_tip).delete(remove_tip))
        .route("/trails/{trail}/tips/{id}/done", put(set_done))
        .with_state(Tips::default())
}

async fn add_tip(
    State(tips): State<Tips>,
    Path((trail, id)): Path<(String, u64)>,
    headers: HeaderMap,
    text: String,
) -> Result<(), Refusal> {
    let text = text.trim().to_owned();
    if !(1..=MAX_TIP_LENGTH).contains(&text.chars().count()) {
        return Err(refuse(format!("A tip has from 1 to {MAX_TIP_LENGTH} characters.")));
    }
    if text.contains("://") {
        return Err(refuse("A tip can't hold a link."));
    }
    let mut tips = tips.lock().await;
    // A request that arrives twice stores its tip once.
    tips.retain(|tip| tip.id != id);
    if tips.len() == MAX_TIPS {
        tips.remove(0);
    }
    tips.push(Tip { trail, id, text, author: session::walker(&headers), is_done: false });
    Ok(())
}

async fn set_done(
    State(tips): State<Tips>,
    Path((trail, id)): Path<(String, u64)>,
    is_done: String,
) -> Result<(), Refusal> {
    let mut tips = tips.lock().await;
    let tip = tips.iter_mut().find(|tip| tip.trail == trail && tip.id == id);
    tip.ok_or_else(|| refuse("That tip is gone."))?.is_done = is_done == "true";
    Ok(())
}

async fn remove_tip(State(tips): State<Tips>, Path((trail, id)): Path<(String, u64)>) {
    tips.lock().await.retain(|tip| tip.trail != trail || tip.id != id);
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
    let tips = tips.lock().await;
    let tips: Vec<_> = tips.iter().filter(|tip| tip.trail == id).collect();
    Ok(Json(json!({ "name": name, "kilometres": kilometres, "notes": notes, "tips": tips })))
}
