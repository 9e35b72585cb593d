//! One app, rendered by axum and hydrated in the browser. Run it with `scripts/demo ssr`.

mod api;
#[cfg(not(target_arch = "wasm32"))]
pub mod server;

use sycamore::prelude::*;
use sycamore::web::HydrationScript;
use sycamore_loading_bar::{
    Loaded, LoadedPage, LoadingBar, NavigatingIntegration, NavigationTarget, PageTitle,
    ServerRequest, create_page_loader, set_page_title, use_navigating,
};
use sycamore_router::{Route, Router, StaticRouter};

use crate::api::{ApiError, Article, fetch_article};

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

async fn load(to: NavigationTarget) -> Result<Loaded, ApiError> {
    let article = match to.route() {
        Page::Start => Article {
            title: "Rendered on the server".into(),
            text: "The article takes 800 ms to fetch. Reload it, and only the server asks.".into(),
        },
        Page::Article => fetch_article().await?,
        Page::Story => return Ok(Loaded::redirect("/article")),
        Page::Missing => return Err(ApiError(404)),
    };
    Ok(Loaded::page(|| page(article)))
}

fn page(Article { title, text }: Article) -> View {
    set_page_title(&title);
    let likes = create_signal(0);
    view! {
        h1 { (title) }
        p { (text) }
        button(on:click=move |_| likes.set(likes.get() + 1)) { "Likes: " (likes.get()) }
    }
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
