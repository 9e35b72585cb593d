use std::time::Duration;

use sycamore::prelude::*;
use sycamore_loading_bar::{LoadingBar, NavigatingIntegration, Outlet, use_navigating};
use sycamore_router::{Route, Router};

#[derive(Route, Clone)]
enum Page {
    #[to("/report")]
    Report,
    #[not_found]
    Home,
}

#[component]
async fn Report() -> View {
    gloo_timers::future::sleep(Duration::from_secs(2)).await; // Your request goes here.
    view! { h1 { "Report" } }
}

fn layout(route: ReadSignal<Page>) -> View {
    let navigating = use_navigating();
    let message = move || match navigating.get_clone() {
        Some(navigation) => format!("navigating to {}", navigation.to.path()),
        None => String::new(),
    };
    view! {
        LoadingBar(delay=Duration::from_millis(200))
        nav { a(href="/") { "Home" } " " a(href="/report") { "Report" } " " (message()) }
        Outlet(route=route, view=|page| match page {
            Page::Home => view! { h1 { "Home" } },
            Page::Report => view! { Report {} },
        })
    }
}

fn main() {
    sycamore::render(|| view! { Router(integration=NavigatingIntegration::new(), view=layout) });
}
