//! One app, rendered by axum and hydrated in the browser. Run it with `scripts/demo ssr`.

#[cfg(not(target_arch = "wasm32"))]
pub mod server;

use std::time::Duration;

#[cfg(target_arch = "wasm32")]
use gloo_timers::future::sleep;
use sycamore::prelude::*;
use sycamore::web::HydrationScript;
use sycamore_loading_bar::{LoadingBar, NavigatingIntegration, Outlet, use_navigating};
use sycamore_router::{Route, Router, StaticRouter};
#[cfg(not(target_arch = "wasm32"))]
use tokio::time::sleep;

#[derive(Route, Clone)]
enum Page {
    #[to("/")]
    Start,
    #[to("/article")]
    Article,
    #[not_found]
    Missing,
}

#[component]
async fn Article() -> View {
    sleep(Duration::from_millis(800)).await; // Your request goes here.
    view! { h1 { "An article that took a while" } }
}

fn layout(route: ReadSignal<Page>) -> View {
    let navigating = use_navigating();
    view! {
        LoadingBar {}
        nav { a(href="/") { "Start" } " " a(href="/article") { "Article" } }
        main(aria-busy=navigating.with(Option::is_some).to_string()) {
            Outlet(route=route, view=|route| match route {
                Page::Start => view! { h1 { "Rendered on the server" } },
                Page::Article => view! { Article {} },
                Page::Missing => view! { h1 { "Not found" } },
            })
        }
    }
}

/// The server passes the path of the request. In the browser, the router reads the address.
pub fn shell(request_path: Option<&str>) -> View {
    let app = match request_path {
        Some(path) => view! { StaticRouter(route=Page::default().match_path(path), view=layout) },
        None => view! { Router(integration=NavigatingIntegration::new(), view=layout) },
    };
    view! {
        html(lang="en") {
            head {
                meta(charset="utf-8")
                title { "Server rendering" }
                HydrationScript {}
                script(r#type="module") { "import init from '/build/app.js'; init();" }
            }
            body { (app) }
        }
    }
}
