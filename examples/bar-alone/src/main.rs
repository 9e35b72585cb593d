//! The bar alone: the router is Sycamore's own, and the one request function is wrapped.

use std::time::Duration;

use sycamore::prelude::*;
use sycamore_loading_bar::{LoadingBar, with_loading_bar};
use sycamore_router::{HistoryIntegration, Route, Router};

#[derive(Route, Clone, Copy)]
enum Page {
    #[to("/report")]
    Report,
    #[not_found]
    Home,
}

async fn request() -> &'static str {
    with_loading_bar(gloo_timers::future::sleep(Duration::from_secs(2))).await; // Your request.
    "Report"
}

#[component]
async fn Report() -> View {
    let title = request().await;
    view! { h1 { (title) } }
}

fn layout(route: ReadSignal<Page>) -> View {
    view! {
        LoadingBar {}
        nav { a(href="/") { "Home" } " " a(href="/report") { "Report" } }
        main {
            (match route.get() {
                Page::Home => view! { h1 { "Home" } },
                Page::Report => view! { Report {} },
            })
        }
    }
}

fn main() {
    sycamore::render(|| view! { Router(integration=HistoryIntegration::new(), view=layout) });
}
