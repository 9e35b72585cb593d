//! The sites under test, each served on a loopback port of its own.

use std::net::SocketAddr;
use std::path::Path;
use std::sync::LazyLock;
use std::time::Duration;

use axum::Router;
use axum::http::header::{CONTENT_SECURITY_POLICY, CONTENT_TYPE};
use axum::http::{StatusCode, Uri};
use axum::response::{Html, IntoResponse};
use axum::routing::get;
use fixture::controls::SETTINGS;
use fixture::isomorphic::{app, whole_document};
use fixture::patterns::FRAGMENTS;
use futures::StreamExt;
use sycamore::futures::provide_executor_scope;
use sycamore::web::{SsrMode, View, generate_hydration_script};
use tower_http::services::{ServeDir, ServeFile};

use crate::{RUNTIME, prepared, problems};

/// All sites are on one host, so they share the cookies that keep a test's problems.
pub(crate) const HOST: &str = "127.0.0.1";

pub static FIXTURE: LazyLock<String> = LazyLock::new(|| serve(fixture_router()));
pub static OTHER_ORIGIN: LazyLock<String> = LazyLock::new(|| serve(fixture_router()));
pub static SHOWCASE: LazyLock<String> = LazyLock::new(|| serve(showcase_router()));

const STRICT_POLICY: &str = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";
const STYLES: &str = r#"<link rel="stylesheet" href="/public/fixture.css">"#;
const HEAD: &str = r#"<meta charset="utf-8"><title>Fixture</title>
    <link rel="stylesheet" href="/public/fixture.css">
    <script src="/public/probe.js"></script><script src="/public/scrolling.js"></script>
    <script src="/public/server.js"></script>
    <script type="module" src="/public/boot.js"></script>"#;

/// Returns the origin.
pub fn serve(router: Router) -> String {
    serve_with_address(|_| router)
}

/// `build` is the folder with the example's wasm.
pub fn serve_ssr_example(build: &Path) -> String {
    serve_with_address(|address| ssr::server::router(build, address))
}

fn serve_with_address(router: impl FnOnce(SocketAddr) -> Router) -> String {
    let listener = RUNTIME.block_on(tokio::net::TcpListener::bind((HOST, 0))).unwrap();
    let address = listener.local_addr().unwrap();
    let (origin, router) = (format!("http://{address}"), router(address));
    RUNTIME.spawn(async { axum::serve(listener, router).await });
    origin
}

/// Serves the fixture at one known origin while `test` runs, for values that depend on the origin.
pub fn at_fixed_origin(test: impl FnOnce(&str)) {
    const ADDRESS: &str = "127.0.0.1:28641";
    // The suite of another engine may be using it.
    let bind = |_| {
        let bound = RUNTIME.block_on(tokio::net::TcpListener::bind(ADDRESS));
        bound.inspect_err(|_| std::thread::sleep(Duration::from_millis(100))).ok()
    };
    let listener = (0..600).find_map(bind).expect("port 28641 is taken");
    let server = RUNTIME.spawn(async { axum::serve(listener, fixture_router()).await });
    test(&format!("http://{ADDRESS}"));
    server.abort();
}

/// Serves an example that has no server of its own, with the probe ahead of it.
pub fn serve_example(name: &str) -> String {
    let html = format!(r#"<!doctype html><html lang="en" data-build="{name}">{HEAD}<body>"#);
    serve(fixture_router().fallback(async move || Html(html)))
}

/// Serves the manual's recipes for the server, with the probe ahead of them.
pub fn serve_server_recipes() -> String {
    let page = async |uri: Uri| {
        let render =
            move || RUNTIME.handle().block_on(fixture::recipes::server::render(&uri.to_string()));
        let html = tokio::task::spawn_blocking(render).await.unwrap().unwrap();
        let probe = r#"<script src="/public/probe.js"></script>
            <script type="module">window.sent = [...document.querySelectorAll("h1")]</script></head>"#;
        Html(html.replacen("</head>", probe, 1))
    };
    let file = |name| ServeFile::new(prepared("WEB_BUILDS").join("fixture-hydrate").join(name));
    let router = fixture_router().route_service("/app.js", file("app.js"));
    serve(router.route_service("/app_bg.wasm", file("app_bg.wasm")).fallback(page))
}

fn showcase_router() -> Router {
    showcase_server::router(&prepared("WEB_BUILDS").join("showcase"))
}

fn fixture_router() -> Router {
    let tests = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
    Router::new()
        .route("/outside", get(async || Html("<!doctype html><title>Outside</title><h1>Outside")))
        .route("/static", get(async || Html(format!("<!doctype html>{STYLES}<main>{FRAGMENTS}"))))
        .route("/favicon.ico", get(async || StatusCode::NO_CONTENT))
        .route("/ssr/{how}/{page}", get(server_rendered))
        .route("/records/{how}/{page}", get(server_rendered))
        .route("/records/{how}/{page}/", get(server_rendered))
        .route("/public/probe.js", get(probe))
        .nest("/api", showcase_server::api())
        .nest_service("/public", ServeDir::new(format!("{tests}/fixture/public")))
        .nest_service("/styles", ServeDir::new(format!("{tests}/../styles")))
        .nest_service("/build", ServeDir::new(prepared("WEB_BUILDS")))
        .fallback(client_rendered)
}

async fn probe() -> impl IntoResponse {
    let names = serde_json::Value::from_iter(SETTINGS.iter().map(|(name, _)| *name));
    let source = include_str!("../../fixture/public/probe.js");
    let script = format!("window.settingNames = {names};\n{}\n{source}", problems::SCRIPT);
    ([(CONTENT_TYPE, "text/javascript")], script)
}

/// Under the strict policy, every test also shows that nothing violates it.
async fn client_rendered(uri: Uri) -> impl IntoResponse {
    let base = if uri.path().starts_with("/app/") { r#"<base href="/app/">"# } else { "" };
    let html = format!(r#"<!doctype html><html lang="en">{base}{HEAD}<body>"#);
    ([(CONTENT_SECURITY_POLICY, STRICT_POLICY)], Html(html))
}

async fn server_rendered(uri: Uri) -> Html<String> {
    // The pages under `/ssr` are rendered as a host would that ignores the query.
    let url = if uri.path().starts_with("/ssr/") { uri.path().to_owned() } else { uri.to_string() };
    let render = move || RUNTIME.handle().block_on(render_document(url));
    Html(tokio::task::spawn_blocking(render).await.unwrap())
}

async fn render_document(path: String) -> String {
    let mode = match &path {
        path if path.contains("sync") => SsrMode::Sync,
        path if path.contains("blocking") => SsrMode::Blocking,
        _ => SsrMode::Streaming,
    };
    if path.contains("-document/") {
        return format!("<!doctype html>{}", render(mode, || whole_document(path)).await);
    }
    let (script, body) = (generate_hydration_script(mode), render(mode, || app(path)).await);
    let root = r#"<html lang="en" data-build="fixture-hydrate">"#;
    format!("<!doctype html>{root}<script>{script}</script>{HEAD}<body>{body}")
}

async fn render(mode: SsrMode, view: impl FnOnce() -> View) -> String {
    match mode {
        SsrMode::Sync => sycamore::render_to_string(view),
        SsrMode::Blocking => sycamore::render_to_string_await_suspense(view).await,
        SsrMode::Streaming => {
            let chunks =
                async { sycamore::render_to_string_stream(view).collect::<String>().await };
            provide_executor_scope(chunks).await.replacen("<!doctype html>", "", 1)
        }
    }
}
