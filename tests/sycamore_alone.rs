//! How Sycamore behaves, shown without the crate. The crate leans on what a `sycamore_still` test
//! shows. Any other shows a limit: when it fails after an upgrade, the workaround can go.
#![cfg(not(target_arch = "wasm32"))]

use futures::StreamExt;
use sycamore::futures::{SuspenseScope, provide_executor_scope, spawn_local_scoped};
use sycamore::prelude::*;
use sycamore::web::{SsrMode, Suspense, create_isomorphic_resource};

/// This is why a page that loses while its resource loads is parked, not disposed.
#[tokio::test]
#[should_panic(expected = "already")]
async fn disposing_a_loading_resource_panics() {
    provide_executor_scope(async {
        let _ = create_root(|| {
            provide_context(SuspenseScope::new(None));
            let page = create_child_scope(|| {
                create_isomorphic_resource(std::future::pending::<()>).get_clone();
            });
            page.dispose();
        });
    })
    .await;
}

async fn stream(view: impl FnOnce() -> View) -> Vec<String> {
    provide_executor_scope(async { sycamore::render_to_string_stream(view).collect().await }).await
}

/// The crate tells a resource from an async component by where its load begins.
#[tokio::test]
async fn sycamore_still_begins_the_load_of_a_resource_in_a_scope_of_its_own() {
    provide_executor_scope(async {
        let _ = create_root(|| {
            let scope = SuspenseScope::new(None);
            let (is_loading, depth) = (scope.is_loading(), create_signal(None));
            provide_context(scope);
            create_effect(move || {
                is_loading.track();
                // A cleanup runs in the scope of the write that has the effect run again.
                on_cleanup(move || depth.set(Some(use_scope_depth())));
            });
            create_isomorphic_resource(std::future::pending::<()>);
            assert!(depth.get() > Some(use_scope_depth()), "{:?}", depth.get());
        });
    })
    .await;
}

#[tokio::test]
async fn sycamore_still_provides_the_mode_of_a_render() {
    let mode = || View::from(format!("{:?}", try_use_context::<SsrMode>()));
    assert!(sycamore::render_to_string(mode).contains("Some(Sync)"));
    assert!(sycamore::render_to_string_await_suspense(mode).await.contains("Some(Blocking)"));
    assert!(stream(mode).await[0].contains("Some(Streaming)"));
}

#[tokio::test]
async fn sycamore_still_writes_the_same_elements_and_comments_for_hydration() {
    let app = || {
        let text = View::from_dynamic(|| "text".to_owned());
        view! { Suspense { p { (text) } } }
    };
    let blocking = sycamore::render_to_string_await_suspense(app).await;
    let streamed = stream(app).await.concat();
    for html in [&blocking, &streamed] {
        let start = html.split('<').find(|tag| tag.starts_with("suspense-start "));
        assert!(start.is_some_and(|tag| tag.contains("data-hk=")), "{html}");
        for part in ["<no-ssr ", "<!--/--><p data-hk=", "<!--t-->text"] {
            assert!(html.contains(part), "no `{part}` in {html}");
        }
    }
    assert!(streamed.contains("<suspense-end "), "{streamed}");
}

#[tokio::test]
async fn sycamore_still_holds_a_chunk_until_the_scope_around_it_is_sent() {
    let chunks = stream(|| {
        let gate = SuspenseScope::new(None);
        let held = provide_context_in_new_scope(gate, || view! { Suspense { "held" } });
        let other = Children::new(move || {
            let sent = use_context::<SuspenseScope>().sent;
            sycamore::futures::create_suspense_task(tokio::task::yield_now());
            spawn_local_scoped(async move { create_effect(move || gate.sent.set(sent.get())) });
            "other".into()
        });
        view! { (held) Suspense(children=other) }
    })
    .await;
    let chunk_of = |text| chunks.iter().position(|chunk| chunk.contains(text)).expect(text);
    assert!(chunk_of("other") < chunk_of("held"), "{chunks:?}");
}

/// `from_server` tells by these whether it is part of a render.
#[tokio::test]
async fn sycamore_still_flags_a_render_on_the_server_and_has_no_scope_outside_one() {
    let flag = || View::from(sycamore::web::is_hydrating().to_string());
    assert!(!sycamore::web::is_hydrating());
    assert!(sycamore::render_to_string_await_suspense(flag).await.contains("true"));
    assert!(stream(flag).await[0].contains("true"));
    assert!(std::panic::catch_unwind(use_current_scope).is_err());
}

#[test]
fn sycamore_still_writes_the_hydration_key_as_the_last_attribute() {
    let html =
        sycamore::render_to_string(|| view! { details(id="a", open=true) details("open"="") });
    assert_eq!(
        html.matches("open data-hk=").count() + html.matches("open=\"\" data-hk=").count(),
        2,
        "{html}"
    );
}
