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
        new MutationObserver(() => seen.push([bar.dataset.state, text('h1')]))
            .observe(bar, { attributeFilter: ['data-state'] });
        addEventListener('click', () => window.clickedAt = performance.now(), true);
        // The margin allows for a clock that the browser has rounded.
        const hasWaited = () => performance.now() - clickedAt > 390;
        window.messages = new Map();
        new MutationObserver(() => messages.has(text('nav')) || messages.set(text('nav'), hasWaited()))
            .observe(document.querySelector('nav'), { subtree: true, childList: true, characterData: true })",
    );
    tab.click("[href='/report']");
    let expected = json!([
        ["loading", "Home"],
        ["doneLoading", "Report"],
        ["cleanupLoading", "Report"],
        ["waiting", "Report"],
    ]);
    tab.expect("seen", expected);
    let message = "[messages.get('Home Report navigating to /report'), document.querySelector('nav').textContent.trim()]";
    tab.expect(message, json!([true, "Home Report"]));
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
