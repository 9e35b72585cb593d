//! What the showcase's feed costs as it grows.

use browser_tests::{Browser, Tab, prepared, sites};

use crate::site::{app, open_page};
use crate::tools::{Counters, median};

const PASSES: usize = 5;

const PREPARE: &str = "const type = (input, value) => {
        input.value = value;
        input.dispatchEvent(new Event('input'));
    };
    const [loaded, send] = [() => Number($('#loaded')?.textContent), fetch.bind(window)];
    await until(loaded);
    type($('#latency'), 0);
    window.fetch = (request) => (requests++, send(request));
    window.restart = async () => {
        [window.requests, window.mostRows] = [0, 0];
        type($('#term'), '');
        await until(() => loaded() == 50);
    };
    window.scrollToRow = async (row) => {
        while (loaded() < row) {
            const before = loaded();
            scrollTo(0, 1e9);
            await until(() => loaded() > before && $(`[href='/logbook/${before + 1}']`));
            await frame();
            mostRows = Math.max(mostRows, document.querySelectorAll('.walks li').length);
        }
    }";

/// Main-thread time for each of the ten batches up to `rows`, requests so far, and the most rows.
fn approach(tab: &Tab, rows: u32) -> [f64; 3] {
    tab.run(&format!("await scrollToRow({})", rows - 500));
    let before = Counters::read(tab);
    tab.run(&format!("await scrollToRow({rows})"));
    [
        Counters::read(tab).millis_since(&before) / 10.0,
        tab.number("requests"),
        tab.number("mostRows"),
    ]
}

pub fn measure(browser: &Browser) {
    let build = prepared("WEB_BUILDS").join("shipped/showcase");
    let tab = browser.new_tab();
    tab.visit(&format!("{}/logbook", sites::serve(showcase_server::router(&build))));
    tab.run(include_str!("page.js"));
    tab.run(PREPARE);
    let pass = |_| {
        tab.run("await restart()");
        [1_000, 10_000].map(|rows| approach(&tab, rows))
    };
    // The first pass warms up.
    let passes = (0..=PASSES).map(pass).collect::<Vec<_>>().split_off(1);

    println!("\nThe showcase's feed, in batches of 50 (median of {PASSES} passes)");
    for (size, rows) in [1_000, 10_000].into_iter().enumerate() {
        let millis = median(passes.iter().map(|pass| pass[size][0]));
        let [requests, most] =
            [1, 2].map(|what| passes.iter().map(|pass| pass[size][what]).fold(0.0, f64::max));
        println!(
            "  to {rows:>6} rows: {requests} requests, at most {most} rows in the DOM, {millis:.1} ms a batch"
        );
    }
    let ratio = median(passes.iter().map(|[few, many]| many[0] / few[0]));
    println!("  a batch at 10,000 rows costs {ratio:.2}x one at 1,000");
}

/// Main-thread time for a scroll of 300 px, near the end of a windowed list.
fn scroll_step(browser: &Browser, rows: u32) -> f64 {
    const STEPS: u32 = 100;
    let tab =
        open_page(browser, &format!("<script>document.title = {rows}</script>{}", app("windowed")));
    tab.run("await frame(); scrollTo(0, document.body.offsetHeight * 0.9); await sleep(500)");
    let before = Counters::read(&tab);
    tab.run(&format!(
        "for (let step = 0; step < {STEPS}; step++) {{ scrollBy(0, -300); await frame(); }}"
    ));
    Counters::read(&tab).millis_since(&before) / f64::from(STEPS)
}

pub fn scroll_steps(browser: &Browser) {
    let passes: Vec<_> =
        (0..PASSES).map(|_| [10_000, 100_000].map(|rows| scroll_step(browser, rows))).collect();
    let [few, many] = [0, 1].map(|size| median(passes.iter().map(|pass| pass[size])));
    let ratio = median(passes.iter().map(|[few, many]| many / few));
    println!("\nA scroll step: {few:.2} ms in 10,000 rows, {many:.2} ms in 100,000, {ratio:.2}x");
}
