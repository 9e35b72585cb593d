//! A page loader in each of Sycamore's modes. A browser call would panic here.
#![cfg(not(target_arch = "wasm32"))]

use futures::StreamExt;
use sycamore::futures::provide_executor_scope;
use sycamore::prelude::*;
use sycamore_loading_bar::{
    CacheOptions, Loaded, LoadedPage, NavigationTarget, PageTitle, ServerRequest,
    create_load_cache, create_page_loader, set_page_title, use_page_loader, use_page_param,
};

async fn load(to: NavigationTarget) -> Loaded {
    if to.path() != "/quick" {
        tokio::task::yield_now().await;
    }
    if to.path() == "/old" {
        return Loaded::redirect("/new");
    }
    if to.path() == "/gone" {
        return Loaded::failure(410, || "It is gone".into());
    }
    if to.path() == "/missing" {
        return Loaded::page(View::new).with_status(404);
    }
    if to.path() == "/moved" {
        return Loaded::redirect(to.param("to").unwrap_or("/new".into())).with_status(308);
    }
    if let Some(url) = to.param("to") {
        return Loaded::redirect(url);
    }
    if let Some(path) = to.path().strip_suffix("x/") {
        return Loaded::redirect(format!("{path}x"));
    }
    let greeting = use_context::<&str>();
    Loaded::page(move || {
        set_page_title("The title");
        let name = use_page_param("name").get_clone().unwrap_or_default();
        let text = format!("{greeting} {name} at {}", to.path());
        view! { h1 { (text) } }
    })
}

fn app(request: Option<ServerRequest>) -> View {
    if let Some(request) = request {
        provide_context(request);
    }
    provide_context("Hello");
    let loader = create_page_loader(load);
    view! { PageTitle {} main { LoadedPage(loader=loader, fallback=|| view! { "the fallback" }) } }
}

async fn blocking(request: &ServerRequest) -> String {
    sycamore::render_to_string_await_suspense(|| app(Some(request.clone()))).await
}

async fn stream(url: &str) -> Vec<String> {
    let request = Some(ServerRequest::new(url));
    provide_executor_scope(async {
        sycamore::render_to_string_stream(|| app(request)).collect().await
    })
    .await
}

#[tokio::test]
async fn a_blocking_render_holds_the_page_and_its_title() {
    let request = ServerRequest::new("/app/caf%C3%A9?name=A+B").base("/app/");
    let html = blocking(&request).await;
    assert!(html.contains("Hello A B at /café") && html.contains("<title>The title<"), "{html}");
    assert!(!html.contains("the fallback") && request.redirect().is_none(), "{html}");
}

#[tokio::test]
async fn the_handler_learns_of_a_redirect() {
    let request = ServerRequest::new("https://example.com/old");
    assert!(!blocking(&request).await.contains("<h1"));
    assert_eq!(request.redirect(), Some("/new"));
}

#[tokio::test]
async fn a_stream_sends_the_fallback_first_unless_there_is_nothing_to_wait_for() {
    let chunks = stream("/slow").await;
    assert!(chunks[0].contains("the fallback") && !chunks[0].contains("Hello"), "{chunks:?}");
    assert!(chunks[1..].concat().contains("at /slow"), "{chunks:?}");
    assert!(stream("/quick").await[0].contains("at /quick"));
}

#[test]
fn a_sync_render_gives_the_fallback() {
    let html = sycamore::render_to_string(|| app(Some(ServerRequest::new("/quick"))));
    assert!(html.contains("the fallback") && !html.contains("Hello"), "{html}");
}

#[tokio::test]
async fn with_no_request_the_render_ends_with_no_page() {
    assert!(!sycamore::render_to_string_await_suspense(|| app(None)).await.contains("<h1"));
}

#[test]
fn calls_on_the_server_or_with_no_loader_do_nothing() {
    for has_loader in [true, false] {
        let _ = sycamore::render_to_string(|| {
            if has_loader {
                create_page_loader(load);
            }
            let cache = create_load_cache(async |_: u8| Ok::<u8, ()>(1), CacheOptions::default());
            cache.invalidate_all();
            cache.set(1, 2);
            assert_eq!(futures::executor::block_on(cache.get(1)), Ok(2));
            assert!(!futures::executor::block_on(use_page_loader().refresh()));
            assert_eq!(use_page_loader().page_data::<u8>().get(), None);
            View::new()
        });
    }
}

#[test]
fn an_address_is_read_as_a_browser_reads_it() {
    for (url, path) in [
        ("/files/%2e%2e/%2E%2e/secret", "/secret"),
        ("/a\\..\\b", "/b"),
        ("//host/x", "//host/x"),
        ("HTTPS://Example.com:443/a/./b", "/a/b"),
        ("http://[", "/"),
        ("", "/"),
    ] {
        assert_eq!(ServerRequest::new(url).target().path(), path, "{url}");
    }
}

#[tokio::test]
async fn a_redirect_is_fit_for_a_header_and_leaves_the_origin_only_on_purpose() {
    for (url, location, status) in [
        ("/%5Chost/x/", Some("/%5Chost/x"), 200),
        ("/%09/host/x/", Some("/%09/host/x"), 200),
        ("//host/x/", Some("/.//host/x"), 200),
        ("/?to=/a/..//host", Some("/.//host"), 200),
        ("/?to=/caf%C3%A9+x", Some("/caf%C3%A9%20x"), 200),
        ("/?to=/a%0D%0ASet-Cookie:+b", Some("/a%0D%0ASet-Cookie:%20b"), 200),
        ("/a/list?to=?page=1", Some("/a/list?page=1"), 200),
        ("/?to=https://example.com", Some("https://example.com/"), 200),
        ("/?to=http://localhost.example.com", Some("http://localhost.example.com/"), 200),
        ("/?to=+JavaScript:alert(1)", None, 500),
        ("/?to=http://[", None, 500),
    ] {
        let request = ServerRequest::new(url);
        blocking(&request).await;
        assert_eq!((request.redirect(), request.status()), (location, status), "{url}");
    }
}

#[tokio::test]
async fn the_status_is_that_of_the_failure() {
    for (url, status) in [("/gone", 410), ("/slow", 200), ("/old", 200)] {
        let request = ServerRequest::new(url);
        let html = blocking(&request).await;
        assert_eq!((request.status(), html.contains("It is gone")), (status, status == 410));
    }
}

#[tokio::test]
async fn a_page_or_a_redirect_may_have_a_status() {
    for (url, status, location) in [
        ("/missing", 404, None),
        ("/moved", 308, Some("/new")),
        ("/moved?to=javascript:x", 500, None),
    ] {
        let request = ServerRequest::new(url);
        blocking(&request).await;
        assert_eq!((request.status(), request.redirect()), (status, location));
    }
}

#[tokio::test]
async fn the_markup_names_its_path_as_text_and_never_its_query() {
    let html = blocking(&ServerRequest::new("/app/a'&\"<b>?token=secret").base("/app/")).await;
    assert!(html.contains(r#"data-rendered-path="/a'&amp;%22%3Cb%3E""#), "{html}");
    assert!(html.contains("data-rendered-query") && !html.contains("secret"), "{html}");
}

#[test]
fn an_action_does_nothing_on_the_server() {
    let html = sycamore::render_to_string(|| {
        let loader = create_page_loader(load);
        let save =
            sycamore_loading_bar::create_action(|()| -> std::future::Ready<Result<(), ()>> {
                panic!("it wrote")
            });
        save.run(());
        loader.invalidate();
        let state =
            (save.is_pending().get(), loader.is_refreshing().get(), loader.refresh_failure().get());
        format!("{state:?}").into()
    });
    assert!(html.contains("(false, false, None)"), "{html}");
}

#[tokio::test]
async fn a_relative_redirect_lands_under_a_base_that_a_proxy_has_stripped() {
    for (url, base, location) in [
        ("/post/1?to=new", "/app/", "/app/post/new"),
        ("/post/1?to=?page=2", "/app/", "/app/post/1?page=2"),
        ("/post/1?to=../list", "/app/index.html?v=/1", "/app/list"),
        ("/?to=new", "/app/", "/app/new"),
        ("/apple/1?to=new", "/app/", "/app/apple/new"),
        ("https://example.com/post/1?to=new", "/app/", "/app/post/new"),
        ("https://example.com/post/1?to=new", "https://example.com/app/", "/app/post/new"),
        ("//host/1?to=new", "/app/", "/app//host/new"),
        ("/post/1?to=/new", "/app/", "/new"),
        ("/app/post/1?to=new", "/app/", "/app/post/new"),
        ("/app?to=?page=2", "/app/", "/app?page=2"),
        ("/post/1?to=new", "/", "/post/new"),
        ("/post/1?to=new", "https://cdn.example.com/assets/", "/post/new"),
        ("/post/1?to=new", "//cdn.example.com/assets/", "/post/new"),
        ("/post/1?to=new", "http://[", "/post/new"),
    ] {
        let request = ServerRequest::new(url).base(base);
        blocking(&request).await;
        assert_eq!(request.redirect(), Some(location), "{url} under {base}");
    }
}

#[test]
fn a_load_gets_the_same_target_whether_or_not_a_proxy_strips_the_base() {
    let target = |url| ServerRequest::new(url).base("/app/").target();
    assert_eq!(target("/post/1?a"), target("/app/post/1?a"));
}
