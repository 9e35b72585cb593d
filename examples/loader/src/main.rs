//! The app of `examples/basic` with a page loader, which fetches before it builds.

use std::time::Duration;

use sycamore::prelude::*;
use sycamore_loading_bar::{
    Loaded, LoadedPage, LoadingBar, NavigatingIntegration, NavigationTarget, create_page_loader,
    use_navigating,
};
use sycamore_router::{Route, Router};

/// A navigation that is faster than this shows neither the bar nor the message.
const DELAY: Duration = Duration::from_millis(400);

#[derive(Route, Clone)]
enum Page {
    #[to("/")]
    Home,
    #[to("/report")]
    Report,
    #[not_found]
    NotFound,
}

async fn load(to: NavigationTarget) -> Loaded {
    match to.route() {
        Page::Home => Loaded::page(|| view! { h1 { "Home" } }),
        Page::Report => {
            let title = fetch_title().await;
            Loaded::page(move || view! { h1 { (title) } })
        }
        Page::NotFound => Loaded::page(|| view! { h1 { "Not found" } }),
    }
}

async fn fetch_title() -> String {
    gloo_timers::future::sleep(Duration::from_secs(2)).await; // Your request goes here.
    "Report".into()
}

#[component]
fn App() -> View {
    let (loader, navigating) = (create_page_loader(load), use_navigating());
    let is_slow = navigating.longer_than(DELAY);
    let message = move || match navigating.get_clone() {
        Some(navigation) if is_slow.get() => format!("navigating to {}", navigation.to.path()),
        _ => String::new(),
    };
    view! {
        Router(integration=NavigatingIntegration::new(), view=move |_: ReadSignal<Page>| view! {
            LoadingBar(delay=DELAY)
            nav { a(href="/") { "Home" } " " a(href="/report") { "Report" } " " (message) }
            main { LoadedPage(loader=loader) }
        })
    }
}

fn main() {
    sycamore::render(App);
}
