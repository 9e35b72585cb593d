//! One app, rendered by axum and hydrated in the browser. Run it with `scripts/demo ssr`.

#[cfg(not(target_arch = "wasm32"))]
pub mod server;

use std::time::Duration;

#[cfg(target_arch = "wasm32")]
use gloo_timers::future::sleep;
use sycamore::prelude::*;
use sycamore::web::HydrationScript;
use sycamore_loading_bar::{
    Loaded, LoadedPage, LoadingBar, NavigatingIntegration, NavigationTarget, PageTitle,
    ServerRequest, create_page_loader, set_page_title, use_navigating,
};
use sycamore_router::{Route, Router, StaticRouter};
#[cfg(not(target_arch = "wasm32"))]
use tokio::time::sleep;

#[derive(Route, Clone)]
enum Page {
    #[to("/")]
    Start,
    #[to("/article")]
    Article,
    #[to("/story")]
    Story,
    #[not_found]
    Missing,
}

async fn load(to: NavigationTarget) -> Loaded {
    let title = match to.route() {
        Page::Start => "Rendered on the server",
        Page::Article => {
            sleep(Duration::from_millis(800)).await; // Your request goes here.
            "An article that took a while"
        }
        Page::Story => return Loaded::redirect("/article"),
        Page::Missing => "Not found",
    };
    Loaded::page(move || {
        set_page_title(title);
        view! { h1 { (title) } }
    })
}

fn layout(_: ReadSignal<Page>) -> View {
    let (loader, navigating) = (create_page_loader(load), use_navigating());
    view! {
        LoadingBar {}
        nav { a(href="/") { "Start" } " " a(href="/article") { "Article" } }
        main(aria-busy=navigating.with(Option::is_some).to_string()) { LoadedPage(loader=loader) }
    }
}

/// The server passes its request. In the browser, the router reads the address.
pub fn shell(request: Option<ServerRequest>) -> View {
    let app = match request {
        Some(request) => {
            let route: Page = request.target().route();
            provide_context(request);
            view! { StaticRouter(route=route, view=layout) }
        }
        None => view! { Router(integration=NavigatingIntegration::new(), view=layout) },
    };
    view! {
        html(lang="en") {
            head {
                meta(charset="utf-8")
                PageTitle(fallback="Server rendering")
                HydrationScript {}
                script(r#type="module") { "import init from '/build/app.js'; init();" }
            }
            body { (app) }
        }
    }
}
