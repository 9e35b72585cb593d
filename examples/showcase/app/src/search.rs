//! A plain `GET` form on a live page: the results change, and the form stays as it is.

use sycamore::prelude::*;
use sycamore_loading_bar::{Loaded, set_page_title, use_navigating, use_page_param};

use crate::api::{self, Latency};
use crate::logbook::{Answer, Walk};

#[component]
pub fn SearchForm() -> View {
    let term = use_page_param("q");
    let text = create_signal(String::new());
    // After Back the field follows the address, unless the visitor has typed on meanwhile.
    let mut searched = String::new();
    create_effect(move || {
        let term = term.get_clone().unwrap_or_default();
        if text.get_clone_untracked() == std::mem::replace(&mut searched, term.clone()) {
            text.set(term);
        }
    });
    view! {
        form(class="search", action="/search", role="search") {
            input(id="q", name="q", r#type="search", bind:value=text, placeholder="misty", aria-label="Search the walks")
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
    Loaded::live_page(answer.map(|Answer { items, .. }| items), page)
}

fn page(walks: ReadSignal<Result<Vec<Walk>, String>>) -> View {
    let title = use_page_param("q")
        .map(|term| format!("Walks like “{}”", term.as_deref().unwrap_or_default()));
    create_effect(move || set_page_title(format!("{} · Waymarks", title.get_clone())));
    let results = move || match walks.get_clone() {
        Ok(walks) if walks.is_empty() => view! { p { "No walk has that name." } },
        Ok(walks) => {
            let rows: Vec<View> = walks.into_iter().take(10).map(row).collect();
            view! { ul(id="results") { (rows) } }
        }
        Err(error) => view! { p(class="failure") { (error) } },
    };
    view! { h1 { (title) } SearchForm {} (results) }
}

fn row(Walk { id, title, .. }: Walk) -> View {
    view! { li { a(href=format!("/logbook/{id}")) { (title) } } }
}
