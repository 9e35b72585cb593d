//! A small site that shows the crate at work. Run it with `scripts/demo`.

mod account;
mod api;
mod failure;
mod home;
mod layout;
mod logbook;
mod notebook;
mod scenery;
mod search;
mod trail;

use sycamore::prelude::*;
use sycamore::web::wasm_bindgen::JsCast;
use sycamore_loading_bar::{Loaded, NavigatingIntegration, NavigationTarget, set_page_title};
use sycamore_router::{Route, Router};

#[derive(Route, Clone, PartialEq)]
enum Page {
    #[to("/")]
    Home,
    #[to("/trails/<id>")]
    Trail { id: String },
    #[to("/scenery")]
    Scenery,
    #[to("/logbook")]
    Logbook,
    #[to("/logbook/<id>")]
    Walk { id: u32 },
    #[to("/notes")]
    Notes,
    #[to("/notes/report")]
    Report,
    #[to("/search")]
    Search,
    #[to("/sign-in")]
    SignIn,
    #[not_found]
    NotFound,
}

async fn load(to: NavigationTarget) -> Loaded {
    match to.route() {
        Page::Home => Loaded::page(home::Home),
        Page::Trail { id } => trail::load(id).await,
        Page::Scenery => Loaded::page(scenery::Scenery),
        Page::Logbook => logbook::load().await,
        Page::Walk { id } => logbook::load_walk(id).await.into(),
        Page::Notes => notebook::load(notebook::notes::load).await.into(),
        Page::Report => notebook::load(notebook::report::load).await.into(),
        Page::Search => search::load(to.param("q").unwrap_or_default()).await,
        Page::SignIn => account::load(&to),
        Page::NotFound => failure::not_found(),
    }
}

/// A page's heading, which is also its title from the moment the page is on screen.
fn heading(text: &str) -> View {
    set_title(text);
    let text = text.to_owned();
    view! { h1 { (text) } }
}

fn set_title(text: &str) {
    set_page_title(format!("{text} · Waymarks"));
}

/// Call it before a focused control goes away, so that the keyboard's place isn't lost with it.
fn focus(element: NodeRef) {
    _ = element.get().unchecked_into::<web_sys::HtmlElement>().focus();
}

fn main() {
    console_error_panic_hook::set_once();
    sycamore::render(|| {
        view! { Router(integration=NavigatingIntegration::new(), view=layout::layout) }
    });
}
