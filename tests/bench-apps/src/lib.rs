//! The pages that the benchmark's apps share, so that the apps differ only in what is measured.

pub mod hydrated;
#[cfg(feature = "bar")]
mod with_bar;

use sycamore::prelude::*;
use sycamore_router::Route;
#[cfg(feature = "bar")]
pub use with_bar::run_with_bar;

#[derive(Route, Clone)]
pub enum Page {
    #[to("/list/<rows>/<name>")]
    List { rows: u32, name: String },
    #[to("/slow/<millis>")]
    Slow { millis: u32 },
    #[not_found]
    Home,
}

pub fn page(route: Page) -> View {
    match route {
        Page::List { rows, name } => list_page(rows, name),
        Page::Slow { millis } => view! { Slow(millis=millis) },
        Page::Home => home_page(),
    }
}

pub fn list_page(rows: u32, name: String) -> View {
    let row = |number: u32| view! { li { b { "Row " } span { (number.to_string()) } } };
    let rows: Vec<View> = (0..rows).map(row).collect();
    view! { h1 { (name) } ul { (rows) } }
}

pub fn home_page() -> View {
    view! { h1 { "home" } }
}

#[component(inline_props)]
async fn Slow(millis: u32) -> View {
    #[cfg(feature = "wrapped")]
    sycamore_loading_bar::with_loading_bar(wait(millis)).await;
    #[cfg(not(feature = "wrapped"))]
    wait(millis).await;
    slow_page()
}

pub fn slow_page() -> View {
    view! { h1 { "slow" } }
}

#[cfg(not(feature = "remote"))]
pub async fn wait(millis: u32) {
    gloo_timers::future::TimeoutFuture::new(millis).await;
}

#[cfg(feature = "remote")]
pub async fn wait(millis: u32) {
    #[wasm_bindgen::prelude::wasm_bindgen]
    extern "C" {
        fn request(millis: u32) -> js_sys::Promise;
    }
    let _ = js_sys::futures::JsFuture::from(request(millis)).await;
}

/// The benchmark points this link where it wants to go.
pub fn link() -> View {
    view! { nav { a(id="link", href="/") { "Go" } } }
}

pub fn start(app: impl FnOnce() -> View) {
    #[cfg(feature = "hydrate")]
    sycamore::hydrate(app);
    #[cfg(not(feature = "hydrate"))]
    sycamore::render(app);
}
