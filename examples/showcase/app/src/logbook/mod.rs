//! The feature `infinite` at work: a searchable feed that survives Back.

mod detail;

pub use detail::load_walk;
use serde::Deserialize;
use sycamore::prelude::*;
use sycamore_loading_bar::{
    Batch, InfiniteList, InfiniteLoader, Loaded, Windowed, create_infinite_list,
};

use crate::api::{self, Latency};
use crate::heading;

#[derive(Clone, Deserialize, PartialEq)]
pub struct Walk {
    pub id: u32,
    pub title: String,
    kilometres: u32,
    notes: String,
}

#[derive(Deserialize)]
pub struct Answer {
    pub items: Vec<Walk>,
    next: Option<u32>,
}

#[derive(Clone, Copy)]
struct Logbook {
    list: InfiniteList<Walk, String>,
    term: Signal<String>,
    failing: Signal<bool>,
}

/// Call it above the pages, so that the rows outlive the page.
pub fn provide_logbook(latency: Latency) {
    let (term, failing) = (create_signal(String::new()), create_signal(false));
    let list = create_infinite_list(0, move |cursor: u32| async move {
        let (term, fail) = (js_sys::encode_uri_component(&term.get_clone()), failing.get());
        let url =
            format!("/api/walks?cursor={cursor}&q={term}&fail={fail}&latency={}", latency.brief());
        let Answer { items, next } = api::get(&url).await?;
        Ok(Batch { items, next })
    });
    create_effect(on(term, move || list.reset()));
    provide_context(Logbook { list, term, failing });
}

pub async fn load() -> Loaded {
    use_context::<Logbook>().list.first_batch().await;
    Loaded::page(LogbookPage)
}

#[component]
fn LogbookPage() -> View {
    let Logbook { list, term, failing } = use_context();
    let title = heading("Logbook");
    view! {
        (title)
        p(class="lead") { "Ten thousand walks, fetched fifty at a time. Open one, and go Back." }
        div(class="filters") {
            label { "Search " input(id="term", r#type="search", placeholder="misty", bind:value=term) }
            label { input(id="failing", r#type="checkbox", bind:checked=failing) " Requests fail" }
            span { span(id="loaded") { (list.items().with(Vec::len)) } " loaded" }
        }
        InfiniteLoader(list=list, no_more=|| view! { "That is every walk." }) {
            Windowed(tag="ul", class="walks", list=*list.items(), key=|walk| walk.id, view=row, row_height=60)
        }
    }
}

fn row(Walk { id, title, kilometres, notes }: Walk) -> View {
    view! {
        li {
            a(href=format!("/logbook/{id}")) { span { (id) } div { (title) small { (notes) } } span { (kilometres) " km" } }
        }
    }
}
