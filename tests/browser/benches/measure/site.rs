//! The pages that are measured.

use axum::Router;
use axum::response::Html;
use browser_tests::{Browser, Tab, prepared, sites};
use tower_http::services::ServeDir;

/// Isolation gives `performance.now()` a resolution of 5 µs.
const ISOLATED: [(&str, &str); 2] = [
    ("cross-origin-opener-policy", "same-origin"),
    ("cross-origin-embedder-policy", "require-corp"),
];

/// Serves the document at every path, beside the builds and the showcase's API. Returns the origin.
pub fn serve_document(head: &str, body: &str) -> String {
    let html = format!("<!doctype html><title>Benchmark</title>{head}<body>{body}");
    let router = Router::new()
        .nest("/api", showcase_server::api())
        .nest_service("/build", ServeDir::new(prepared("WEB_BUILDS").join("shipped")))
        .nest_service("/npm", ServeDir::new(prepared("NPM_PACKAGES")))
        .fallback(async move || (ISOLATED, Html(html)));
    sites::serve(router)
}

/// Opens a page that sets `window.ready`, and gives it the helpers of `page.js`.
pub fn open_page(browser: &Browser, head: &str) -> Tab {
    let tab = browser.new_tab();
    tab.visit(&serve_document(head, ""));
    tab.wait("window.ready");
    tab.run(include_str!("page.js"));
    tab
}

/// The head of a page that runs one of the apps that `scripts/bench` has shipped.
pub fn app(name: &str) -> String {
    format!(
        r#"<script type="module">
        window.app = await import("/build/{name}/app.js");
        window.wasm = await app.default();
        window.ready = true;
        </script>"#
    )
}
