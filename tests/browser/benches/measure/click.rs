//! How long a visitor waits for a page, on a server with 200 ms of latency.

use browser_tests::Browser;

use crate::site::{app, open_page};
use crate::tools::median;

const APPS: [(&str, &str); 4] = [
    ("stock-remote", "the stock router"),
    ("bar-remote", "the outlet"),
    ("loader-remote", "the loader"),
    ("preload-remote", "the loader with preloading"),
];
const CLICKS: u32 = 9;

const PREPARE: &str = "window.request = (millis) => {
        requests++;
        return fetch(`/api/trails/meadow?latency=${millis}`).then((response) => response.text());
    };
    window.clickAfter = (hover) => new Promise((done) => {
        $('#link').addEventListener('pointerover', async () => {
            await sleep(hover);
            const start = performance.now();
            new MutationObserver(() => $('h1')?.textContent == 'slow' && done(performance.now() - start))
                .observe($('main'), { childList: true, subtree: true });
            $('#link').click();
        }, { once: true });
    })";

pub fn measure(browser: &Browser) {
    println!("\nFrom a click to its page, with 200 ms of latency (median of {CLICKS} clicks)");
    for hover in [100, 300] {
        let mut stock = None;
        for (name, label) in APPS {
            let tab = open_page(browser, &app(name));
            tab.run(PREPARE);
            let mut most_requests: f64 = 0.0;
            let millis = median((0..CLICKS).map(|run| {
                tab.run("follow('/list/0/start')");
                tab.hover("h1");
                tab.run(&format!("window.requests = 0; $('#link').href = '/slow/200?{run}'; window.waited = clickAfter({hover})"));
                tab.hover("#link");
                let waited = tab.number("waited");
                most_requests = most_requests.max(tab.number("requests"));
                waited
            }));
            let ratio = millis / *stock.get_or_insert(millis);
            println!(
                "  hover {hover} ms, {label:<27} {millis:>6.1} ms, {ratio:.3}x, {most_requests} request"
            );
        }
    }
}
