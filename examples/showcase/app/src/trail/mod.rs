//! A page that loads, fails or redirects, as the server decides, and changes in place after a write.

mod tips;

use std::time::Duration;

use serde::Deserialize;
use sycamore::prelude::*;
use sycamore_loading_bar::{CacheOptions, LoadCache, Loaded, create_load_cache};

use self::tips::{Tip, Tips};
use crate::api::{ApiError, Pace, Server, encode};
use crate::failure::Retry;
use crate::heading;

/// The trail that fails to load until the visitor lets its water go down.
const FORD: &str = "ford";

#[derive(Clone, Deserialize)]
pub struct Trail {
    name: String,
    kilometres: u32,
    notes: String,
    tips: Vec<Tip>,
}

#[derive(Clone, Deserialize)]
#[serde(untagged)]
pub enum Answer {
    Found(Trail),
    Moved { moved_to: String },
}

pub type Trails = LoadCache<String, Answer, ApiError>;

/// Whether the server is asked to let the ford load.
#[derive(Clone, Copy)]
struct Dry(Signal<bool>);

/// Call it above the pages, so that a trail that was seen shows at once.
pub fn provide_trails(server: Server) -> Trails {
    let dry = create_signal(false);
    let fetch = move |id: String| async move {
        let pace = if id == "meadow" { Pace::Instant } else { Pace::Slow };
        server.get(&format!("/trails/{}?dry={}", encode(&id), dry.get()), pace).await
    };
    let trails =
        create_load_cache(fetch, CacheOptions::default().stale_for(Duration::from_secs(600)));
    provide_context(Dry(dry));
    provide_context(trails);
    trails
}

pub async fn load(id: String) -> Loaded {
    match use_context::<Trails>().get(id.clone()).await {
        Ok(Answer::Found(trail)) => Loaded::live_page(trail, move |trail| page(id, trail)),
        Ok(Answer::Moved { moved_to }) => Loaded::redirect(format!("/trails/{moved_to}")),
        Err(error) if id == FORD => Loaded::failure(error.status, || flooded(error.message)),
        Err(error) => error.into(),
    }
}

fn page(id: String, trail: ReadSignal<Trail>) -> View {
    let Trail { name, kilometres, notes, .. } = trail.get_clone();
    let (title, tips) = (heading(&name), trail.map(|trail| trail.tips.clone()));
    let flood = (id == FORD).then(flood_again);
    view! {
        p(class="tag") { (kilometres) " km" }
        (title)
        p(class="lead") { (notes) }
        (flood)
        Tips(trail=id, loaded=tips)
    }
}

fn flooded(error: String) -> View {
    let (title, Dry(dry)) = (heading("This trail is closed"), use_context());
    view! {
        (title)
        p(class="failure") { (error) }
        p { label { input(id="dry", r#type="checkbox", bind:checked=dry) " Let the water go down, so that the request succeeds" } }
        Retry {}
    }
}

/// Says why the failing page has loaded, and lets the visitor make it fail again.
fn flood_again() -> View {
    let (trails, Dry(dry)) = (use_context::<Trails>(), use_context());
    let flood = move |_| {
        dry.set(false);
        trails.forget(&FORD.to_owned());
        // Unlike the loader's refresh, the router's lets a failure replace the page.
        sycamore_router::refresh();
    };
    view! {
        p {
            "This page no longer fails, because you let the water go down. "
            button(id="flood", class="quiet", on:click=flood) { "Flood it again" }
        }
    }
}
