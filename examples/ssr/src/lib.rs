//! A small, whole app to start from: axum renders it, and the browser hydrates it. Run it with
//! `scripts/demo ssr`.

mod api;
mod book;
mod head;
mod list;
mod reviews;
#[cfg(not(target_arch = "wasm32"))]
pub mod server;
#[cfg(not(target_arch = "wasm32"))]
mod store;

use sycamore::prelude::*;
use sycamore::web::HydrationScript;
use sycamore_loading_bar::{
    CacheOptions, Loaded, LoadedPage, LoadingBar, NavigatingIntegration, NavigationTarget,
    PageTitle, ServerRequest, create_load_cache, create_page_loader, use_page_loader,
};
use sycamore_router::{Route, Router, StaticRouter};

use crate::api::ApiError;
use crate::head::DescriptionTag;

#[derive(Route, Clone)]
enum Page {
    #[to("/")]
    List,
    #[to("/books")]
    Books,
    #[to("/books/<id>")]
    Book(u32),
    #[to("/books/<id>/reviews")]
    Reviews(u32),
    #[not_found]
    Missing,
}

async fn load(to: NavigationTarget) -> Result<Loaded, ApiError> {
    match to.route() {
        Page::List => list::load().await,
        Page::Books => Ok(Loaded::redirect("/")),
        Page::Book(id) => book::load(id).await,
        Page::Reviews(id) => reviews::load(id).await,
        Page::Missing => Err(ApiError(404)),
    }
}

fn layout(_: ReadSignal<Page>) -> View {
    view! {
        LoadingBar {}
        header { a(href="/") { "Bookshelf" } }
        main { LoadedPage(loader=use_page_loader()) }
    }
}

/// The whole document. The server passes its request, and in the browser the router reads the address.
pub fn shell(request: Option<ServerRequest>) -> View {
    // `load` sees the contexts that are provided ahead of the loader.
    provide_context(create_load_cache(api::fetch_book, CacheOptions::default()));
    let loader = create_page_loader(load);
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
                meta(name="viewport", content="width=device-width, initial-scale=1")
                PageTitle(fallback="Bookshelf")
                DescriptionTag(loader=loader)
                link(rel="stylesheet", href="/site.css")
                link(rel="icon", href="data:,")
                HydrationScript {}
                script(r#type="module") { "import init from '/build/app.js'; init();" }
            }
            body { (app) }
        }
    }
}
