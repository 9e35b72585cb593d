//! What a thread leaves behind. The allocator counts for the whole process, so this file has one test.
#![cfg(all(feature = "serde", not(target_arch = "wasm32")))]

use std::alloc::System;

use futures::StreamExt;
use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};
use sycamore::futures::provide_executor_scope;
use sycamore::prelude::*;
use sycamore_loading_bar::{Loaded, LoadedPage, ServerRequest, create_page_loader, from_server};

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

const LARGE: usize = 100_000;

#[derive(Clone, Copy, Debug)]
enum Render {
    Blocking,
    Stream,
    /// Sycamore keeps a stream's own page until the next stream on its thread.
    StreamThenEmptyStream,
    StreamThenBlocking,
}

fn app(size: usize, waits: bool, shows_text: bool) -> View {
    provide_context(ServerRequest::new("/"));
    let loader = create_page_loader(move |_| async move {
        if waits {
            tokio::task::yield_now().await;
        }
        let text = from_server("text", async { "x".repeat(size) }).await;
        let text = if shows_text { text } else { String::new() };
        Loaded::page(move || view! { p { (text) } })
    });
    view! { LoadedPage(loader=loader) }
}

async fn stream(view: impl FnOnce() -> View) -> String {
    provide_executor_scope(async { sycamore::render_to_string_stream(view).collect().await }).await
}

async fn render(how: Render, size: usize, waits: bool) -> String {
    let blocking = || sycamore::render_to_string_await_suspense(|| app(size, waits, true));
    match how {
        Render::Blocking => blocking().await,
        Render::Stream => stream(|| app(size, waits, false)).await,
        Render::StreamThenEmptyStream => {
            stream(|| app(size, waits, true)).await + &stream(View::new).await
        }
        Render::StreamThenBlocking => stream(|| app(size, waits, false)).await + &blocking().await,
    }
}

fn bytes_left(how: Render, size: usize, waits: bool) -> usize {
    let region = Region::new(ALLOCATOR);
    let thread = std::thread::spawn(move || {
        let runtime = tokio::runtime::Builder::new_current_thread().build().unwrap();
        assert!(runtime.block_on(render(how, size, waits)).len() > size);
    });
    thread.join().unwrap();
    let change = region.change();
    change.bytes_allocated.saturating_sub(change.bytes_deallocated)
}

#[test]
fn a_thread_that_ends_leaves_nothing_that_grows_with_a_value() {
    use Render::*;
    let mut leaks = Vec::new();
    for how in [Blocking, Stream, StreamThenEmptyStream, StreamThenBlocking] {
        for waits in [true, false] {
            let [small, large] = [1, LARGE].map(|size| bytes_left(how, size, waits));
            println!("{how:?}, waits: {waits}: {small} bytes, and {large} with a large value");
            if large > small + LARGE / 10 {
                leaks.push((how, waits));
            }
        }
    }
    assert!(leaks.is_empty(), "{leaks:?}");
}
