//! A page that loads, fails or redirects, as the server decides.

use std::time::Duration;

use gloo_net::http::Request;
use serde::Deserialize;
use sycamore::futures::spawn_local_scoped;
use sycamore::prelude::*;
use sycamore_loading_bar::{CacheOptions, LoadCache, Loaded, create_load_cache, use_navigating};

use crate::api::{self, Latency};
use crate::heading;

#[derive(Clone, Deserialize)]
#[serde(untagged)]
pub enum Answer {
    Found { name: String, kilometres: u32, notes: String },
    Moved { moved_to: String },
}

pub type Trails = LoadCache<String, Answer, String>;

/// Call it above the pages, so that a trail is fetched once.
pub fn create_cache(latency: Latency) -> Trails {
    let fetch = move |id: String| async move {
        let latency = if id == "meadow" { 0 } else { latency.get() };
        api::get(&format!("/api/trails/{id}?latency={latency}")).await
    };
    create_load_cache(fetch, CacheOptions::default().max_age(Duration::from_secs(300)))
}

pub async fn load(id: String) -> Loaded {
    match use_context::<Trails>().get(id).await {
        Ok(Answer::Found { name, kilometres, notes }) => Loaded::page(move || {
            let title = heading(&name);
            view! {
                p(class="tag") { (kilometres) " km" }
                (title)
                p(class="lead") { (notes) }
                Bookmark {}
            }
        }),
        Ok(Answer::Moved { moved_to }) => Loaded::redirect(format!("/trails/{moved_to}")),
        Err(error) => Loaded::page(move || {
            use_navigating().mark_failed();
            let title = heading("This trail is closed");
            view! {
                (title)
                p(class="failure") { (error) }
                button(on:click=|_| sycamore_router::refresh()) { "Try again" }
            }
        }),
    }
}

/// A post isn't a navigation, so it holds the bar up itself.
#[component]
fn Bookmark() -> View {
    let (navigating, latency) = (use_navigating(), use_context::<Latency>());
    let text = create_signal("Bookmark this trail");
    let save = move |_| {
        spawn_local_scoped(navigating.hold_during(async move {
            let answer = Request::post(&format!("/api/bookmarks?latency={}", latency.get())).send();
            text.set(if answer.await.is_ok() { "Bookmarked" } else { "Not saved: try again" });
        }));
    };
    view! { button(on:click=save) { (text.get()) } }
}
