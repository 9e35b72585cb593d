//! The status of a render whose load gives no answer.
#![cfg(not(target_arch = "wasm32"))]

use std::panic::AssertUnwindSafe;

use futures::{FutureExt, StreamExt};
use sycamore::futures::provide_executor_scope;
use sycamore::prelude::*;
use sycamore_loading_bar::{
    Loaded, LoadedPage, NavigationTarget, ServerRequest, create_page_loader,
};
use tokio::task::yield_now;

async fn load(to: NavigationTarget) -> Loaded {
    if to.param("waits").is_some() {
        yield_now().await;
    }
    let broken = || -> View { panic!("the page is broken") };
    match to.path() {
        "/load" => panic!("the load is broken"),
        "/page" => Loaded::page(broken),
        "/view" => Loaded::page(move || view! { p { (broken()) } }),
        "/failure" => Loaded::failure(404, broken),
        _ => Loaded::page(|| "fine".into()),
    }
}

fn app(request: ServerRequest) -> View {
    provide_context(request);
    let loader = create_page_loader(load);
    view! { LoadedPage(loader=loader) }
}

async fn blocking_status(url: &str) -> u16 {
    let request = ServerRequest::new(url);
    let render = sycamore::render_to_string_await_suspense(|| app(request.clone()));
    // A panic ahead of the first wait comes out of the render.
    let _ = AssertUnwindSafe(render).catch_unwind().await;
    request.status()
}

#[tokio::test]
async fn a_panic_in_a_load_or_its_page_gives_500_and_spares_the_next_render() {
    for query in ["?waits", ""] {
        for path in ["/load", "/page", "/view", "/failure"] {
            assert_eq!(blocking_status(&format!("{path}{query}")).await, 500, "{path}{query}");
            assert_eq!(blocking_status("/?waits").await, 200, "after {path}{query}");
        }
    }
}

#[tokio::test]
async fn a_stream_and_a_sync_render_keep_their_status() {
    let request = ServerRequest::new("/load?waits");
    let _ = sycamore::render_to_string(|| app(request.clone()));
    let chunks = async { sycamore::render_to_string_stream(|| app(request.clone())).count().await };
    provide_executor_scope(chunks).await;
    assert_eq!(request.status(), 200);
}
