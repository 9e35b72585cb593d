//! What watching many elements costs.

use browser_tests::Browser;

use crate::site::{app, open_page};
use crate::tools::{Counters, median};

const WAYS: [&str; 3] = ["ours", "one each", "one bare"];
const ROUNDS: usize = 5;

const COUNT_OBSERVERS: &str = "window.observers = { made: 0, live: 0 };
    window.IntersectionObserver = class extends IntersectionObserver {
        constructor(...parts) { super(...parts); observers.made++; observers.live++; }
        disconnect() { super.disconnect(); observers.live--; }
    }";

/// A browser checks every target in every frame. So each list takes the same number of frames.
const SCROLL: &str = "const end = document.documentElement.scrollHeight;
    for (let step = 1; step <= 60; step++) {
        scrollTo(0, end * step / 60);
        await frame();
        await task();
    }
    await frame();
    await task()";

struct Run {
    /// Mounting, scrolling and disposing.
    millis: [f64; 3],
    observers: f64,
    /// Observers, listeners and DOM nodes.
    left: [f64; 3],
}

fn run(browser: &Browser, way: &str, rows: u32) -> Run {
    let tab =
        open_page(browser, &format!("{}<style>div {{ height: 3px }}</style>", app("watchers")));
    // The first mount also compiles the code.
    tab.run(&format!(
        "app.mount('{way}', 300); await until(app.enters); app.dispose(); {COUNT_OBSERVERS}"
    ));
    let start = Counters::after_collecting_garbage(&tab);
    let mount = format!("app.mount('{way}', {rows}); await until(app.enters)");
    let millis = [&mount, SCROLL, "app.dispose(); await frame()"].map(|phase| {
        let before = Counters::read(&tab);
        tab.run(phase);
        Counters::read(&tab).millis_since(&before)
    });
    assert_eq!(tab.number("app.enters()"), f64::from(rows), "each row enters once");
    let end = Counters::after_collecting_garbage(&tab);
    let left = [
        tab.number("observers.live"),
        end.since(&start, "JSEventListeners"),
        end.since(&start, "Nodes"),
    ];
    Run { millis, observers: tab.number("observers.made"), left }
}

/// Prints a line for each way, and returns their total times.
fn compare(browser: &Browser, rows: u32) -> [f64; 3] {
    let rounds: Vec<_> = (0..ROUNDS).map(|_| WAYS.map(|way| run(browser, way, rows))).collect();
    std::array::from_fn(|who| {
        let phases =
            [0, 1, 2].map(|phase| median(rounds.iter().map(|round| round[who].millis[phase])));
        let (total, Run { observers, left, .. }) = (phases.iter().sum(), &rounds[ROUNDS - 1][who]);
        println!(
            "  {rows:>6} {:<9}{total:>7.0} ms {phases:.0?}, {observers} observers, left {left:?}",
            WAYS[who]
        );
        total
    })
}

pub fn measure(browser: &Browser) {
    println!("\nWatched rows: main-thread time [mount, scroll, dispose] (median of {ROUNDS})");
    println!("  and what is left afterwards [observers, listeners, DOM nodes]");
    let [few, many] = [1_000, 10_000].map(|rows| compare(browser, rows));
    for (rows, [ours, each, bare]) in [(1_000, few), (10_000, many)] {
        println!(
            "  at {rows}, ours takes {:.2}x one each, {:.2}x one bare",
            ours / each,
            ours / bare
        );
    }
    println!("  ten times the rows take {:.1}x the time", many[0] / few[0]);
}
