//! The app in `examples/ssr`, as a visitor uses it.

use browser_tests::{Tab, prepared, sites};
use fantoccini::key::Key;
use serde_json::json;

use crate::examples::assert_accessible;
use crate::steps::Steps;

const HEAD: &str = "[document.title, [...document.querySelectorAll('meta[name=description]')].map((tag) => tag.content)]";
const REVIEWS: &str = "[...document.querySelectorAll('li')].map((row) => row.textContent)";
const REQUESTS: &str =
    "performance.getEntriesByType('resource').filter(({ name }) => name.includes('/api/')).length";

/// Each test has a server of its own, and so its own reviews.
fn open(tab: &Tab, path: &str) {
    tab.visit(&format!("{}{path}", sites::serve_ssr_example(&prepared("WEB_BUILDS").join("ssr"))));
    tab.run("window.$ = (selector) => document.querySelector(selector)");
    tab.watch_console();
    tab.wait("$('h1[data-hydrated]')");
}

browser_tests! {
    fn each_page_has_its_status_title_and_description_on_both_sides(tab) {
        open(tab, "/books");
        let served = |path: &str| tab.get(&format!("await fetch('{path}').then(async (response) => {{
            const document = new DOMParser().parseFromString(await response.text(), 'text/html');
            return [response.status, {HEAD}, Boolean(document.querySelector('meta[name=viewport]'))];
        }})"));
        let list = json!(["All books · Bookshelf", ["3 books to read and review."]]);
        tab.expect(&format!("[{HEAD}, location.pathname, {REQUESTS}]"), json!([list, "/", 0]));
        assert_accessible(tab);
        tab.click("[href='/books/2']");
        tab.wait("window.sameHeading = $('nav') && $('h1')");
        tab.click("nav [href$=reviews]");
        let reviews = json!(["Reviews of Moby-Dick · Bookshelf", ["What readers say of Moby-Dick."]]);
        tab.expect(&format!("[{HEAD}, sameHeading.isConnected, {REQUESTS}, $('[aria-current]').textContent]"), json!([reviews, true, 1, "Reviews (0)"]));
        assert_accessible(tab);
        assert_eq!(served("/books/2/reviews"), json!([200, reviews, true]));
        for path in ["/nowhere", "/books/9"] {
            assert_eq!(served(path), json!([404, ["Not found · Bookshelf", ["There is no page at this address."]], true]));
        }
    }

    fn the_form_writes_once_keeps_its_text_on_a_failure_and_works_without_the_wasm(tab) {
        open(tab, "/books/1/reviews");
        tab.run("window.send = window.fetch.bind(window); window.fetch = () => window.Promise.reject(new window.TypeError())");
        tab.type_into("#review", &format!(" <b>Good {}", Key::Enter));
        tab.expect("[$('[role=alert]').textContent, $('#review').value]", ["The review wasn't sent. Try again.", " <b>Good "]);
        tab.run("window.fetch = window.send");
        tab.press(Key::Enter);
        tab.press(Key::Enter);
        tab.expect(&format!("[{REVIEWS}, $('#review').value, document.activeElement.id, $('[aria-current]').textContent]"), json!([["<b>Good"], "", "review", "Reviews (1)"]));
        // `submit` goes past the app's handler, as the form does before the app is alive.
        tab.run("$('#review').value = 'Early'; setTimeout(() => $('form').submit())");
        tab.expect(REVIEWS, ["<b>Good", "Early"]);
    }

    fn a_page_that_fails_to_load_can_be_tried_again(tab) {
        open(tab, "/");
        tab.run("window.send = window.fetch.bind(window); window.fetch = () => window.Promise.reject(new window.TypeError())");
        tab.click("[href='/books/3']");
        tab.expect("$('h1').textContent", "Something went wrong");
        tab.run("window.fetch = window.send");
        tab.click("main a");
        tab.expect("$('h1').textContent", "Persuasion");
    }

    fn it_answers_504_if_its_api_never_answers(tab) {
        let silent = sites::serve(axum::Router::new().fallback(std::future::pending::<()>));
        let api = silent.trim_start_matches("http://").parse().unwrap();
        let origin = sites::serve(ssr::server::router(&prepared("WEB_BUILDS").join("ssr"), api));
        tab.visit(&format!("{origin}/nowhere"));
        let status = |path| tab.get(&format!("(await fetch('{path}', {{ signal: AbortSignal.timeout(15000) }})).status"));
        assert_eq!([status("/books/1"), status("/nowhere")], [504, 404]);
    }
}
