//! The baseline's pages, through a page loader.

use bench_apps::{Page, link, page, slow_page, start, wait};
use sycamore::prelude::*;
use sycamore_loading_bar::{
    CacheOptions, LoadCache, Loaded, LoadedPage, LoadingBar, NavigatingIntegration,
    NavigationTarget, create_load_cache, create_page_loader,
};
use sycamore_router::Router;

async fn load(to: NavigationTarget) -> Loaded {
    match to.route() {
        Page::Slow { millis } => {
            if cfg!(feature = "preload") {
                let _ = use_context::<LoadCache<(String, u32), (), ()>>()
                    .get((to.url().to_owned(), millis))
                    .await;
            } else {
                wait(millis).await;
            }
            Loaded::page(slow_page)
        }
        other => Loaded::page(move || page(other)),
    }
}

fn main() {
    start(|| {
        let loader = create_page_loader(load);
        if cfg!(feature = "preload") {
            let fetch = |(_, millis): (String, u32)| async move {
                wait(millis).await;
                Ok::<(), ()>(())
            };
            provide_context(create_load_cache(fetch, CacheOptions::default()));
            loader.preload_links();
        }
        let manages = !cfg!(feature = "bare");
        let integration = NavigatingIntegration::new().manage_scroll(manages).manage_focus(manages);
        view! {
            Router(integration=integration, view=move |_: ReadSignal<Page>| view! {
                LoadingBar {}
                (link())
                main { LoadedPage(loader=loader) }
            })
        }
    });
}
