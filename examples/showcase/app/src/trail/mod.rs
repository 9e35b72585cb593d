//! A page that loads, fails or redirects, as the server decides, and changes in place after a write.

use std::time::Duration;

use gloo_net::http::Request;
use serde::Deserialize;
use sycamore::futures::spawn_local_scoped;
use sycamore::prelude::*;
use sycamore::web::events::SubmitEvent;
use sycamore_loading_bar::{
    CacheOptions, LoadCache, Loaded, create_action, create_entry_signal, create_load_cache,
    use_navigating, use_page_loader,
};

use crate::api::{self, Latency};
use crate::heading;

#[derive(Clone, Deserialize)]
pub struct Trail {
    name: String,
    kilometres: u32,
    notes: String,
    tips: Vec<String>,
}

#[derive(Clone, Deserialize)]
#[serde(untagged)]
pub enum Answer {
    Found(Trail),
    Moved { moved_to: String },
}

pub type Trails = LoadCache<String, Answer, String>;

/// Whether the server is asked to let the failing trail load.
#[derive(Clone, Copy)]
struct Dry(Signal<bool>);

/// Call it above the pages, so that a trail that was seen shows at once.
pub fn provide_cache(latency: Latency) -> Trails {
    let dry = create_signal(false);
    let fetch = move |id: String| async move {
        let latency = if id == "meadow" { 0 } else { latency.get() };
        api::get(&format!("/api/trails/{id}?latency={latency}&dry={}", dry.get())).await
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
        Err(error) => Loaded::failure(503, || closed(error)),
    }
}

fn page(id: String, trail: ReadSignal<Trail>) -> View {
    let Trail { name, kilometres, notes, .. } = trail.get_clone();
    let (title, tips) = (heading(&name), trail.map(|trail| trail.tips.clone()));
    view! {
        p(class="tag") { (kilometres) " km" }
        (title)
        p(class="lead") { (notes) }
        h2 { "Tips" }
        TipForm(id=id)
        ul(id="tips") { Indexed(list=tips, view=|tip| view! { li { (tip) } }) }
    }
}

#[component(inline_props)]
fn TipForm(id: String) -> View {
    let (trails, latency, text) = (
        use_context::<Trails>(),
        use_context::<Latency>(),
        create_entry_signal("tip", String::new()),
    );
    let save = create_action(move |(id, tip): (String, String)| async move {
        let url = format!("/api/trails/{id}/tips?latency={}", latency.brief());
        api::send(Request::post(&url), &tip).await?;
        trails.invalidate(&id);
        Ok::<_, String>(tip)
    })
    // What the visitor has typed meanwhile stays.
    .on_success(move |tip| text.set(text.get_clone().replacen(&tip, "", 1)));
    let submit = move |submit: SubmitEvent| {
        submit.prevent_default();
        save.run((id.clone(), text.get_clone()));
    };
    view! {
        form(class="search", on:submit=submit) {
            input(id="tip", aria-label="Your tip", placeholder="Bring boots, but no links", required=true, bind:value=text)
            button(disabled=save.is_pending()) { (if save.is_pending().get() { "Saving…" } else { "Save" }) }
        }
        (save.error().get_clone().map(|error| view! { p(class="failure", role="alert") { (error) } }))
    }
}

fn closed(error: String) -> View {
    let (loader, navigating, Dry(dry)) = (use_page_loader(), use_navigating(), use_context());
    let retry = move |_| {
        spawn_local_scoped(navigating.hold_during(async move {
            if !loader.refresh().await {
                navigating.mark_failed();
            }
        }));
    };
    let title = heading("This trail is closed");
    view! {
        (title)
        p(class="failure") { (error) }
        p { label { input(id="dry", r#type="checkbox", bind:checked=dry) " Let the next request succeed" } }
        button(id="retry", on:click=retry) { "Try again" }
    }
}
