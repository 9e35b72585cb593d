//! A plain `GET` form, whose results are a page like any other.

use sycamore::prelude::*;
use sycamore_loading_bar::{Loaded, use_navigating};

use crate::api::{self, Latency};
use crate::heading;
use crate::logbook::{Answer, Walk};

#[component(inline_props)]
pub fn SearchForm(term: String) -> View {
    view! {
        form(class="search", action="/search", role="search") {
            input(id="q", name="q", r#type="search", value=term, placeholder="misty", aria-label="Search the walks")
            button { "Search" }
        }
    }
}

pub async fn load(term: String) -> Loaded {
    let (encoded, latency) =
        (js_sys::encode_uri_component(&term), use_context::<Latency>().brief());
    let answer = api::get(&format!("/api/walks?cursor=0&q={encoded}&latency={latency}")).await;
    if answer.is_err() {
        use_navigating().mark_failed();
    }
    Loaded::page(move || {
        let results = match answer {
            Ok(Answer { items, .. }) if items.is_empty() => {
                view! { p { "No walk has that name." } }
            }
            Ok(Answer { items, .. }) => {
                let rows: Vec<View> = items.into_iter().take(10).map(row).collect();
                view! { ul(id="results") { (rows) } }
            }
            Err(error) => view! { p(class="failure") { (error) } },
        };
        let title = heading(&format!("Walks like “{term}”"));
        view! { (title) SearchForm(term=term) (results) }
    })
}

fn row(Walk { id, title, .. }: Walk) -> View {
    view! { li { a(href=format!("/logbook/{id}")) { (title) } } }
}
