//! How long a server-rendered page takes to come alive.

use bench_apps::hydrated::{with_loader, without_crate};
use browser_tests::Browser;
use serde_json::json;
use sycamore::prelude::*;
use sycamore::web::{SsrMode, generate_hydration_script};
use sycamore_loading_bar::ServerRequest;

use crate::site::{app, serve_document};
use crate::tools::median;

const ROUNDS: usize = 25;

/// Clicks the button at every chance, from the moment that the wasm is instantiated.
const PROBE: &str = "const instantiate = WebAssembly.instantiateStreaming;
    window.waited = new Promise((done) => {
        WebAssembly.instantiateStreaming = async (...parts) => {
            const result = await instantiate(...parts);
            const start = performance.now();
            (function click() {
                const button = document.querySelector('button');
                button.click();
                if (button.textContent == 'Likes: 0') scheduler.postTask(click);
                else done(performance.now() - start);
            })();
            return result;
        };
    })";

/// Returns the URL of the page, which the build `name` hydrates.
fn serve(name: &str, page: fn() -> View, keys: u32) -> String {
    let path = format!("/?keys={keys}");
    let render = sycamore::render_to_string_await_suspense(|| {
        provide_context(ServerRequest::new(&path));
        page()
    });
    let body = tokio::runtime::Builder::new_current_thread().build().unwrap().block_on(render);
    let script = generate_hydration_script(SsrMode::Blocking);
    serve_document(&format!("<script>{script}</script>{}", app(name)), &body) + &path
}

pub fn measure(browser: &Browser) {
    println!("\nFrom the start of the wasm to a working button (median of {ROUNDS} loads)");
    let mut pages =
        vec![("without the crate".to_owned(), serve("hydrated-stock", without_crate, 0))];
    for keys in [1, 200, 500, 2000] {
        pages.push((
            format!("the loader, {keys} handed"),
            serve("hydrated-loader", with_loader, keys),
        ));
    }
    let time = |url: &str| {
        let tab = browser.new_tab();
        tab.devtools("Page.addScriptToEvaluateOnNewDocument", json!({ "source": PROBE }));
        tab.visit(url);
        tab.number("waited")
    };
    let round = |_| Vec::from_iter(pages.iter().map(|(_, url)| time(url)));
    let rounds: Vec<_> = (0..ROUNDS).map(round).collect();
    for (index, (label, _)) in pages.iter().enumerate() {
        let millis = median(rounds.iter().map(|round| round[index]));
        let ratio = median(rounds.iter().map(|round| round[index] / round[0]));
        println!("  {label:<26} {millis:>6.1} ms, {ratio:.2}x");
    }
}

/// The time that the fixture takes to replace the server's page, when so many of its fields are filled.
fn replacement_time(browser: &Browser, fields: u32) -> f64 {
    let tab = browser.new_tab();
    tab.open_with(
        &format!("/records/loader-blocking-same/one?fields={fields}"),
        json!({ "holdsWasm": true }),
    );
    tab.run("document.querySelectorAll('.many').forEach((field) => (field.value = 'x')); release('wasm')");
    tab.wait("gates.has('data')");
    tab.number(
        "await (async () => {
            const start = performance.now();
            release('data');
            while (serverElements.includes($('h1'))) await new Promise((done) => setTimeout(done));
            return performance.now() - start;
        })()",
    )
}

pub fn replacement(browser: &Browser) {
    println!("\nReplacing the server's page, in a debug build (median of 5 loads)");
    let [few, many] =
        [30, 300].map(|fields| median((0..5).map(|_| replacement_time(browser, fields))));
    println!("  30 filled fields {few:.0} ms, 300 filled fields {many:.0} ms, {:.1}x", many / few);
}
