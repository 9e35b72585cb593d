//! What `from_server` writes. The browser tests read it.
#![cfg(all(feature = "serde", not(target_arch = "wasm32")))]

use std::collections::HashMap;
use std::sync::{Arc, Barrier};

use futures::StreamExt;
use sycamore::futures::provide_executor_scope;
use sycamore::prelude::*;
use sycamore_loading_bar::{
    Loaded, LoadedPage, Outlet, ServerRequest, create_page_loader, from_server,
};

async fn slowly<T>(value: T) -> T {
    tokio::task::yield_now().await;
    value
}

fn app<Text: Future<Output = String> + 'static>(fetch: impl Fn() -> Text + 'static) -> View {
    provide_context(ServerRequest::new("/"));
    let loader = create_page_loader(move |_| {
        let text = fetch();
        async move {
            let text = text.await;
            Loaded::page(move || view! { p { (text) } })
        }
    });
    view! { LoadedPage(loader=loader) }
}

async fn blocking(view: impl FnOnce() -> View) -> String {
    sycamore::render_to_string_await_suspense(view).await
}

async fn stream(view: impl FnOnce() -> View) -> Vec<String> {
    provide_executor_scope(async { sycamore::render_to_string_stream(view).collect().await }).await
}

#[tokio::test]
async fn calls_at_once_are_all_written_and_those_with_one_key_share_the_first_value() {
    let fetch = async || {
        let call = |key, value| from_server(key, slowly(value));
        format!("{:?}", futures::join!(call("a", 1), call("b", 2), call("a", 3)))
    };
    for html in [blocking(|| app(fetch)).await, stream(|| app(fetch)).await.concat()] {
        assert!(
            html.contains("(1, 2, 1)") && html.matches("data-from-server").count() == 2,
            "{html}"
        );
    }
}

#[tokio::test]
async fn a_value_that_needs_no_waiting_is_in_the_first_chunk() {
    let chunks = stream(|| app(|| from_server("a", async { "quick".to_owned() }))).await;
    assert!(chunks[0].contains(r#"data-value="&quot;quick&quot;""#), "{chunks:?}");
}

#[tokio::test]
async fn a_value_that_cannot_be_serialized_is_used_and_not_written() {
    let fetch =
        async || from_server("a", slowly(HashMap::from([((1, 2), 3)]))).await.len().to_string();
    let html = blocking(|| app(fetch)).await;
    assert!(html.contains(">1<") && !html.contains("data-from-server"), "{html}");
}

#[component(inline_props)]
async fn Part(key: &'static str) -> View {
    let text = from_server(key, slowly(key.to_owned())).await;
    let inner = |()| view! { Part(key="inner") };
    let inner = (key == "outer").then(|| view! { Outlet(route=*create_signal(()), view=inner) });
    view! { div { (text) (inner) } }
}

#[tokio::test]
async fn each_value_of_nested_outlets_is_written_once() {
    let outer =
        || view! { Outlet(route=*create_signal(()), view=|()| view! { Part(key="outer") }) };
    for html in [blocking(outer).await, stream(outer).await.concat()] {
        for key in ["outer", "inner"] {
            assert_eq!(html.matches(&format!(r#"data-value="&quot;{key}"#)).count(), 1, "{html}");
        }
    }
}

#[test]
fn renders_share_nothing_side_by_side_or_in_turn() {
    let both_fetching = Arc::new(Barrier::new(2));
    let threads = [["Ada", "Bob"], ["Cy", "Di"]].map(|users| {
        let both_fetching = both_fetching.clone();
        std::thread::spawn(move || {
            let runtime = tokio::runtime::Builder::new_current_thread().build().unwrap();
            for user in users {
                let both_fetching = both_fetching.clone();
                let fetch = move || {
                    both_fetching.wait();
                    from_server("user", slowly(user.to_owned()))
                };
                let html = runtime.block_on(blocking(|| app(fetch)));
                assert_eq!(
                    (html.matches(user).count(), html.matches("data-value").count()),
                    (2, 1)
                );
            }
        })
    });
    threads.into_iter().for_each(|thread| thread.join().unwrap());
}

#[tokio::test]
async fn outside_a_render_it_just_awaits() {
    assert_eq!(from_server("a", slowly(1)).await, 1);
    stream(|| app(|| slowly(String::new()))).await;
    assert_eq!(from_server("a", slowly(2)).await, 2);
}

#[tokio::test]
async fn after_a_stream_it_raises_no_panic_to_catch() {
    thread_local!(static PANICS: std::cell::Cell<u32> = const { std::cell::Cell::new(0) });
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        PANICS.set(PANICS.get() + 1);
        report(panic);
    }));
    for _ in 0..2 {
        let html = stream(|| app(|| from_server("a", slowly(String::new())))).await.concat();
        assert!(html.contains("data-from-server"), "{html}");
        assert_eq!((from_server("a", slowly(2)).await, PANICS.get()), (2, 0));
    }
    let html = blocking(|| app(|| from_server("a", slowly(String::new())))).await;
    assert!(html.contains("data-from-server"), "{html}");
}

#[tokio::test]
async fn many_values_are_all_written_in_order() {
    let fetch = async || {
        for number in 0..200 {
            from_server(number.to_string(), async { number }).await;
        }
        String::new()
    };
    let html = blocking(|| app(fetch)).await;
    let values = html.split("data-value=\"").skip(1).map(|rest| rest.split('"').next().unwrap());
    assert!(values.map(|value| value.parse::<u32>().unwrap()).eq(0..200), "{html}");
}
