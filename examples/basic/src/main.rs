use std::time::Duration;

use sycamore::prelude::*;
use sycamore_loading_bar::{LoadingBar, NavigatingIntegration, Outlet, use_navigating};
use sycamore_router::{Route, Router};

/// A navigation that is faster than this shows neither the bar nor the message.
const DELAY: Duration = Duration::from_millis(400);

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
    let is_slow = navigating.longer_than(DELAY);
    let message = move || match navigating.get_clone() {
        Some(navigation) if is_slow.get() => format!("navigating to {}", navigation.to.path()),
        _ => String::new(),
    };
    view! {
        LoadingBar(delay=DELAY)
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
