//! The app of `examples/basic` with an outlet, which waits for async components.

use std::time::Duration;

use sycamore::prelude::*;
use sycamore_loading_bar::{LoadingBar, NavigatingIntegration, Outlet, use_navigating};
use sycamore_router::{Route, Router};

#[derive(Route, Clone)]
enum Page {
    #[to("/")]
    Home,
    #[to("/report")]
    Report,
    #[not_found]
    NotFound,
}

fn page(route: Page) -> View {
    match route {
        Page::Home => view! { h1 { "Home" } },
        Page::Report => view! { Report {} },
        Page::NotFound => view! { h1 { "Not found" } },
    }
}

#[component]
async fn Report() -> View {
    gloo_timers::future::sleep(Duration::from_secs(2)).await; // Your request goes here.
    view! { h1 { "Report" } }
}

#[component]
fn App() -> View {
    let navigating = use_navigating();
    let message = move || match navigating.get_clone() {
        Some(navigation) => format!("navigating to {}", navigation.to.path()),
        None => String::new(),
    };
    view! {
        Router(integration=NavigatingIntegration::new(), view=move |route: ReadSignal<Page>| view! {
            LoadingBar(delay=Duration::from_millis(200))
            nav { a(href="/") { "Home" } " " a(href="/report") { "Report" } " " (message) }
            main { Outlet(route=route, view=page) }
        })
    }
}

fn main() {
    sycamore::render(App);
}
