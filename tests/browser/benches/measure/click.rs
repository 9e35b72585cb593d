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

/// The cache's clock is moved on, so that a value is past its 30 seconds with no wait.
const BACK: &str = "const now = Date.now;
    let skipped = 0;
    Date.now = () => now() + skipped;
    window.backAfter = async (age) => {
        follow('/list/0/away');
        await sleep(300);
        skipped += age;
        const start = performance.now();
        await new Promise((done) => {
            new MutationObserver(() => $('h1')?.textContent == 'slow' && done())
                .observe($('main'), { childList: true, subtree: true });
            history.back();
        });
        const waited = performance.now() - start;
        await sleep(300);
        return waited;
    };
    follow('/slow/200');
    await until(() => $('h1')?.textContent == 'slow')";

pub fn back(browser: &Browser) {
    println!("\nFrom Back to its page, with 200 ms of latency (median of {CLICKS})");
    let mut fresh = None;
    for (name, age, label) in [
        ("stale-remote", 0, "a fresh value"),
        ("stale-remote", 31_000, "a stale one, with stale_for"),
        ("cache-remote", 31_000, "a stale one, without"),
    ] {
        let tab = open_page(browser, &app(name));
        tab.run(&format!("window.requests = 0; {PREPARE}; {BACK}"));
        let millis = median((0..CLICKS).map(|_| tab.number(&format!("backAfter({age})"))));
        println!("  {label:<28} {millis:>6.1} ms, {:.2}x", millis / *fresh.get_or_insert(millis));
    }
}
