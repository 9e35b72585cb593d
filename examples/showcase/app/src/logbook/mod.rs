//! The feature `infinite` at work: a searchable feed that survives Back.

mod detail;

pub use detail::load_walk;
use serde::Deserialize;
use sycamore::prelude::*;
use sycamore_loading_bar::{
    Batch, InfiniteList, InfiniteLoader, Loaded, Windowed, create_infinite_list,
};

use crate::api::{Pace, Server, encode};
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
}

/// Call it above the pages, so that the rows outlive the page.
pub fn provide_logbook(server: Server) {
    let term = create_signal(String::new());
    let list = create_infinite_list(0, move |cursor: u32| async move {
        let path = format!("/walks?cursor={cursor}&q={}", encode(&term.get_clone()));
        let Answer { items, next } =
            server.get(&path, Pace::Brief).await.map_err(|error| error.message)?;
        Ok(Batch { items, next })
    });
    create_effect(on(term, move || list.reset()));
    provide_context(Logbook { list, term });
}

pub async fn load() -> Loaded {
    use_context::<Logbook>().list.first_batch().await;
    Loaded::page(LogbookPage)
}

#[component]
fn LogbookPage() -> View {
    let Logbook { list, term } = use_context();
    let title = heading("Logbook");
    view! {
        (title)
        p(class="lead") { "Ten thousand walks, fetched fifty at a time. Open one, and go Back." }
        div(class="filters") {
            label { "Search " input(id="term", r#type="search", placeholder="misty", bind:value=term) }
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
