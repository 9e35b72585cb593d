//! A plain `GET` form on a live page: the results change, and the form stays as it is.

use sycamore::prelude::*;
use sycamore_loading_bar::{Loaded, use_navigating, use_page_address, use_page_param};

use crate::api::{Pace, Server, encode};
use crate::logbook::{Answer, Walk};
use crate::set_title;

#[component]
pub fn SearchForm() -> View {
    let (address, navigating) = (use_page_address(), use_navigating());
    let (text, has_typed) = (create_signal(String::new()), create_signal(false));
    // The field follows the address, unless the visitor has typed since that navigation began.
    create_effect(move || {
        if navigating.with(Option::is_some) {
            has_typed.set(false);
        }
    });
    create_effect(move || {
        let term = address.with(|address| address.as_ref()?.param("q"));
        if !has_typed.get_untracked() {
            text.set(term.unwrap_or_default());
        }
    });
    view! {
        form(class="search", action="/search", role="search") {
            input(id="q", name="q", r#type="search", bind:value=text, on:input=move |_| has_typed.set(true), placeholder="misty", aria-label="Search the walks")
            button { "Search" }
        }
    }
}

pub async fn load(term: String) -> Loaded {
    let path = format!("/walks?cursor=0&q={}", encode(&term));
    let answer =
        use_context::<Server>().get(&path, Pace::Brief).await.map_err(|error| error.message);
    if answer.is_err() {
        use_navigating().mark_failed();
    }
    Loaded::live_page(answer.map(|Answer { items, .. }| items), page)
}

fn page(walks: ReadSignal<Result<Vec<Walk>, String>>) -> View {
    let title = use_page_param("q")
        .map(|term| format!("Walks like “{}”", term.as_deref().unwrap_or_default()));
    create_effect(move || set_title(&title.get_clone()));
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
