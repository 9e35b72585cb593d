//! A notebook for each walker, and one that all guests share. They are kept in memory.

use std::collections::HashMap;
use std::sync::Arc;

use axum::body::Bytes;
use axum::extract::{Path, Query, State};
use axum::http::{HeaderMap, StatusCode};
use axum::routing::{get, post, put};
use axum::{Json, Router};
use serde::{Deserialize, Serialize};
use tokio::sync::Mutex;

use crate::{Refusal, refuse, session};

const MAX_TEXT: usize = 10_000;

#[derive(Clone, Default, Serialize)]
struct Notebook {
    /// It is empty for the guests' notebook.
    owner: String,
    notes: String,
    report: String,
}

type Notebooks = Arc<Mutex<HashMap<String, Notebook>>>;

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Part {
    Notes,
    Report,
}

/// A write names its notebook, because it may arrive after its writer has signed out. A real server
/// would check here that the writer may change that notebook.
#[derive(Deserialize)]
struct Owner {
    owner: String,
}

pub fn router() -> Router {
    Router::new()
        .route("/notebook", get(read))
        .route("/notebook/{part}", put(write))
        .route("/uploads", post(async |_part: Bytes| StatusCode::NO_CONTENT))
        .with_state(Notebooks::default())
}

async fn read(State(notebooks): State<Notebooks>, headers: HeaderMap) -> Json<Notebook> {
    let owner = session::walker(&headers).unwrap_or_default();
    let notebook = notebooks.lock().await.get(&owner).cloned().unwrap_or_default();
    Json(Notebook { owner, ..notebook })
}

async fn write(
    State(notebooks): State<Notebooks>,
    Path(part): Path<Part>,
    Query(Owner { owner }): Query<Owner>,
    text: String,
) -> Result<(), Refusal> {
    if text.chars().count() > MAX_TEXT {
        return Err(refuse(format!("A text has at most {MAX_TEXT} characters.")));
    }
    let mut notebooks = notebooks.lock().await;
    let notebook = notebooks.entry(owner).or_default();
    match part {
        Part::Notes => notebook.notes = text,
        Part::Report => notebook.report = text,
    }
    Ok(())
}
