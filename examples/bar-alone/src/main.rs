//! The bar alone: the router is Sycamore's own, and `Transition` says when a page is loading.

use std::time::Duration;

use sycamore::prelude::*;
use sycamore::web::Transition;
use sycamore_loading_bar::LoadingBar;
use sycamore_router::{HistoryIntegration, Route, Router};

#[derive(Route, Clone, Copy)]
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
    let loading = create_signal(false);
    view! {
        LoadingBar(busy=loading)
        nav { a(href="/") { "Home" } " " a(href="/report") { "Report" } }
        main {
            Transition(set_is_loading=move |now| loading.set(now)) {
                div {
                    (match route.get() {
                        Page::Home => view! { h1 { "Home" } },
                        Page::Report => view! { Report {} },
                    })
                }
            }
        }
    }
}

fn main() {
    sycamore::render(|| view! { Router(integration=HistoryIntegration::new(), view=layout) });
}
