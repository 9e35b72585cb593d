//! A made-up logbook of 10,000 walks, paged by cursor.

use axum::extract::{Path, Query};
use axum::http::StatusCode;
use axum::routing::get;
use axum::{Json, Router};
use serde::{Deserialize, Serialize};

const WALKS: usize = 10_000;
const WEATHER: [&str; 7] = ["Misty", "Sunny", "Windy", "Frosty", "Rainy", "Moonlit", "Golden"];
const KINDS: [&str; 5] = ["stroll", "ramble", "scramble", "march", "wander"];
const PLACES: [&str; 11] = [
    "Alder Beck",
    "Long Ridge",
    "Heron Tarn",
    "Old Quarry",
    "Fox Hollow",
    "Larch Wood",
    "High Cairn",
    "Mill Ford",
    "Raven Crag",
    "Salt Marsh",
    "Juniper Fell",
];

/// A walk has none, some or all of them, so that rows differ in height.
const NOTES: [&str; 4] = [
    "Set out early.",
    "The path was wet underfoot as far as the second gate, and firm from there to the top.",
    "We ate lunch behind a wall, out of the wind, and watched the weather come up the valley.",
    "Came down by the long way, since the bridge was out, and reached the road at dusk.",
];

#[derive(Serialize)]
struct Walk {
    id: usize,
    title: String,
    kilometres: usize,
    notes: String,
}

fn walk(id: usize) -> Walk {
    let (weather, kind, place) = (WEATHER[id * 3 % 7], KINDS[id * 2 % 5], PLACES[id * 4 % 11]);
    let notes = NOTES[..id * id % 11 % (NOTES.len() + 1)].join(" ");
    Walk { id, title: format!("{weather} {kind} to {place}"), kilometres: 2 + id * 7 % 23, notes }
}

#[derive(Deserialize)]
#[serde(default)]
struct Search {
    /// The last id that the previous page looked at.
    cursor: usize,
    limit: usize,
    /// How many walks a page may look at. A low number makes pages with no match.
    scan: usize,
    q: String,
}

impl Default for Search {
    fn default() -> Self {
        Self { cursor: 0, limit: 50, scan: WALKS, q: String::new() }
    }
}

#[derive(Serialize)]
struct Page {
    items: Vec<Walk>,
    next: Option<usize>,
}

async fn search(Query(search): Query<Search>) -> Json<Page> {
    let (term, mut last) = (search.q.to_lowercase(), search.cursor);
    let ids = (search.cursor.saturating_add(1)..=WALKS).take(search.scan).inspect(|id| last = *id);
    let found = ids.map(walk).filter(|walk| walk.title.to_lowercase().contains(&term));
    let items = found.take(search.limit).collect();
    Json(Page { items, next: (last < WALKS).then_some(last) })
}

async fn detail(Path(id): Path<usize>) -> Result<Json<Walk>, StatusCode> {
    (1..=WALKS).contains(&id).then(|| Json(walk(id))).ok_or(StatusCode::NOT_FOUND)
}

pub fn router() -> Router {
    Router::new().route("/walks", get(search)).route("/walks/{id}", get(detail))
}
