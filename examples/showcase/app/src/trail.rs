//! A page that loads, fails or redirects, as the server decides.

use gloo_net::http::Request;
use serde::Deserialize;
use sycamore::futures::spawn_local_scoped;
use sycamore::prelude::*;
use sycamore_loading_bar::use_navigating;

use crate::api::{self, Latency};
use crate::heading;

#[derive(Deserialize)]
#[serde(untagged)]
enum Answer {
    Found { name: String, kilometres: u32, notes: String },
    Moved { moved_to: String },
}

#[component(inline_props)]
pub async fn Trail(id: String) -> View {
    let latency = if id == "meadow" { 0 } else { use_context::<Latency>().get() };
    match api::get(&format!("/api/trails/{id}?latency={latency}")).await {
        Ok(Answer::Found { name, kilometres, notes }) => {
            let title = heading(&name);
            view! {
                p(class="tag") { (kilometres) " km" }
                (title)
                p(class="lead") { (notes) }
                Bookmark {}
            }
        }
        Ok(Answer::Moved { moved_to }) => {
            use_navigating().goto(&format!("/trails/{moved_to}"));
            view! {}
        }
        Err(error) => {
            let title = heading("This trail is closed");
            view! {
                (title)
                p(class="failure") { (error) }
                button(on:click=|_| sycamore_router::refresh()) { "Try again" }
            }
        }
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
