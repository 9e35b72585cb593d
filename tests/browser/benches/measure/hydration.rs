//! How long the server-rendered example takes to come alive.

use browser_tests::{Browser, prepared, sites};
use serde_json::json;

use crate::tools::median;

const ROUNDS: usize = 9;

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

pub fn measure(browser: &Browser) {
    println!("\nFrom the start of the wasm to a working button (median of {ROUNDS} loads)");
    let origin = sites::serve_ssr_example(&prepared("WEB_BUILDS").join("shipped/ssr"));
    let time = |path: &str| {
        let tab = browser.new_tab();
        tab.devtools("Page.addScriptToEvaluateOnNewDocument", json!({ "source": PROBE }));
        tab.visit(&format!("{origin}{path}"));
        tab.number("waited")
    };
    let rounds: Vec<_> = (0..ROUNDS).map(|_| ["/", "/article"].map(time)).collect();
    let [plain, fetching] = [0, 1].map(|page| median(rounds.iter().map(|round| round[page])));
    println!("  nothing to load {plain:.1} ms, with 800 ms of latency {fetching:.1} ms");
}
