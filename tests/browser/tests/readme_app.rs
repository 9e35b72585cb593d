//! Runs the README's app, as built in each way that it can be installed.

use axum::Router;
use browser_tests::{Browser, Engine, prepared, sites};
use serde_json::json;
use tower_http::services::ServeDir;

fn shows_the_bar_over_the_old_page(build: &str) {
    let files = ServeDir::new(prepared("README_APPS").join(build));
    let browser = Browser::start(Engine::Chromium);
    let tab = browser.new_tab();
    tab.visit(&sites::serve(Router::new().fallback_service(files)));
    tab.expect("document.querySelector('h1')?.textContent", "Home");
    tab.run(
        "const bar = document.querySelector('.loading-bar');
        const text = (selector) => document.querySelector(selector).textContent.trim();
        window.seen = [];
        new MutationObserver(() => seen.push([bar.dataset.state, text('nav'), text('h1')]))
            .observe(bar, { attributeFilter: ['data-state'] })",
    );
    tab.click("[href='/report']");
    let expected = json!([
        ["loading", "Home Report navigating to /report", "Home"],
        ["doneLoading", "Home Report", "Report"],
        ["cleanupLoading", "Home Report", "Report"],
        ["waiting", "Home Report", "Report"],
    ]);
    tab.expect("seen", expected);
}

#[test]
fn from_the_example() {
    shows_the_bar_over_the_old_page("example");
}

#[test]
fn from_the_package() {
    shows_the_bar_over_the_old_page("package");
}

#[test]
fn from_a_git_url() {
    shows_the_bar_over_the_old_page("git");
}

#[test]
fn with_a_loader() {
    shows_the_bar_over_the_old_page("loader");
}
