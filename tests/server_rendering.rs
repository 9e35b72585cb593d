//! The layout of an app, rendered in each of Sycamore's modes. A browser call would panic here.
#![cfg(not(target_arch = "wasm32"))]

use std::time::Duration;

use futures::StreamExt;
use sycamore::futures::provide_executor_scope;
use sycamore::prelude::*;
use sycamore_loading_bar::{
    LoadingBar, NavigatingIntegration, NavigationOutcome, Outlet, PageTitle,
    enable_form_navigation, enable_view_transitions, on_before_navigate, on_page_shown,
    set_page_title, use_navigating,
};
use sycamore_router::{Route, StaticRouter};

#[derive(Route, Clone, Debug)]
enum Page {
    #[to("/")]
    Quick,
    #[not_found]
    Slow,
}

#[component]
async fn Slow() -> View {
    tokio::task::yield_now().await;
    view! { h1 { "slow content" } }
}

fn page(route: Page) -> View {
    on_page_shown(|| panic!("no page is shown on the server"));
    match route {
        Page::Quick => view! { h1 { "quick content" } },
        Page::Slow => view! { p { "around" } Slow {} },
    }
}

fn app(route: Page) -> View {
    let navigating = use_navigating();
    let _ = (NavigatingIntegration::new(), navigating.hold());
    navigating.hold_while(true);
    navigating.hold().set_progress(0.5);
    navigating.mark_failed();
    on_before_navigate(|_| panic!("nobody navigates on the server"));
    enable_form_navigation();
    enable_view_transitions();
    view! {
        StaticRouter(route=route, view=move |route: ReadSignal<Page>| {
            let (shown, slow) = (navigating.shown_route(route), navigating.longer_than(Duration::ZERO));
            view! {
                LoadingBar(busy=true, delay=Duration::ZERO, label="<b>\"")
                nav { (format!("{:?} {:?} {}", navigating.get_clone(), shown.get_clone(), slow.get())) }
                main { Outlet(route=route, view=page, fallback=|| view! { "the fallback" }) }
            }
        })
    }
}

#[track_caller]
fn assert_holds(html: &str, present: &[&str], absent: &[&str]) {
    for text in [r#"data-state="waiting""#, "None ", " false"].iter().chain(present) {
        assert!(html.contains(text), "no `{text}` in {html}");
    }
    for text in ["<b>\""].iter().chain(absent) {
        assert!(!html.contains(text), "`{text}` in {html}");
    }
}

async fn stream(route: Page) -> Vec<String> {
    let chunks = async { sycamore::render_to_string_stream(|| app(route)).collect().await };
    provide_executor_scope(chunks).await
}

#[test]
fn a_sync_render_leaves_the_async_parts_out() {
    assert_holds(&sycamore::render_to_string(|| app(Page::Quick)), &["quick content"], &[]);
    assert_holds(&sycamore::render_to_string(|| app(Page::Slow)), &["around"], &["slow content"]);
}

#[tokio::test]
async fn a_blocking_render_holds_the_async_page() {
    let html = sycamore::render_to_string_await_suspense(|| app(Page::Slow)).await;
    assert_holds(&html, &["None Slow", "around", "slow content"], &["the fallback"]);
}

#[tokio::test]
async fn a_stream_sends_the_fallback_and_then_the_page() {
    let chunks = stream(Page::Slow).await;
    assert_holds(&chunks[0], &["the fallback"], &["slow content"]);
    assert!(chunks[1..].concat().contains("slow content"), "{chunks:?}");
}

#[tokio::test]
async fn a_page_with_nothing_to_load_is_in_the_first_chunk() {
    assert_holds(&stream(Page::Quick).await[0], &["quick content"], &["the fallback"]);
}

#[test]
fn goto_is_cancelled_on_the_server() {
    let mut finished = None;
    let _ = sycamore::render_to_string(|| {
        finished = Some(use_navigating().goto("/elsewhere"));
        View::new()
    });
    assert_eq!(futures::executor::block_on(finished.unwrap()), NavigationOutcome::Cancelled);
}

#[test]
fn each_root_has_one_store_of_its_own() {
    let store_of_root = || {
        let (mut above, mut below) = (None, None);
        let root = create_root(|| {
            create_child_scope(|| below = Some(use_navigating()));
            above = Some(use_navigating());
        });
        assert!(*above.unwrap() == *below.unwrap());
        (root, *above.unwrap())
    };
    let ((first_root, first), (_, second)) = (store_of_root(), store_of_root());
    first_root.dispose();
    assert!(!first.is_alive() && second.is_alive());
}

#[test]
fn two_renders_in_one_root_have_a_title_each() {
    let _ = create_root(|| {
        for (title, has_element) in
            [(Some("One"), true), (None, true), (Some("Two"), false), (None, true)]
        {
            let html = sycamore::web::render_to_string_in_scope(|| {
                if let Some(title) = title {
                    set_page_title(title);
                }
                view! { (has_element.then(|| view! { PageTitle(fallback="None") })) }
            });
            let expected = format!("<title>{}</title>", title.unwrap_or("None"));
            assert_eq!(html.contains(&expected), has_element, "{html}");
        }
    });
}

#[test]
fn a_contained_bar_is_no_popover_and_a_wrapped_future_is_only_awaited() {
    let html = sycamore::render_to_string(|| view! { LoadingBar(busy=true, contained=true) });
    assert!(html.contains("data-contained") && !html.contains("popover"), "{html}");
    let html = sycamore::render_to_string(|| view! { LoadingBar {} });
    assert!(!html.contains("data-contained") && html.contains("popover"), "{html}");
    let wrapped = sycamore_loading_bar::with_loading_bar(async { 7 });
    assert_eq!(futures::executor::block_on(wrapped), 7);
}
