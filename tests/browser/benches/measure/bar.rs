//! What a showing bar costs, and when it appears.

use std::time::Duration;

use browser_tests::{Browser, Tab};

use crate::site::{app, open_page};
use crate::tools::{Counters, median, numbers};

const RUNS: usize = 5;

pub struct Contender {
    pub name: &'static str,
    head: String,
    start: &'static str,
    /// What must be in the document once the bar shows.
    selector: &'static str,
}

impl Contender {
    pub fn show(&self, browser: &Browser) -> Tab {
        let tab = open_page(browser, &self.head);
        tab.run(&format!(
            "{}; await until(() => $('{}')); await frame()",
            self.start, self.selector
        ));
        tab
    }
}

fn peer(package: &str, script: &str, stylesheet: Option<&str>) -> String {
    let folder = format!("/npm/{package}/node_modules/{package}");
    let link = stylesheet.map(|file| format!("<link rel=stylesheet href={folder}/{file}>"));
    format!(
        "{}<script src={folder}/{script} onload='ready=true'></script>",
        link.unwrap_or_default()
    )
}

/// Ours comes first, and the bare transition last. The peers' spinners are off, as we have none.
pub fn contenders() -> [Contender; 5] {
    let contender = |name, head, start, selector| Contender { name, head, start, selector };
    let bare = "<style>div { position: fixed; inset: 0 0 auto; height: 2px; background: red;
        transition: transform 60s; @starting-style { transform: scaleX(0) } }</style>
        <script>ready = true</script>";
    [
        contender("LoadingBar", app("bar"), "follow('/slow/60000')", "[data-state=loading]"),
        contender(
            "NProgress",
            peer("nprogress", "nprogress.js", Some("nprogress.css")),
            "NProgress.configure({ showSpinner: false }).start()",
            "#nprogress",
        ),
        contender(
            "BProgress",
            peer("@bprogress/core", "dist/index.global.js", Some("dist/index.css")),
            "BProgressJS.BProgress.configure({ showSpinner: false }).start()",
            ".bprogress",
        ),
        contender("topbar", peer("topbar", "topbar.min.js", None), "topbar.show()", "canvas"),
        contender("a bare transition", bare.into(), "document.body.innerHTML = '<div>'", "div"),
    ]
}

/// Milliseconds, layouts and style recalculations.
fn cost(browser: &Browser, contender: &Contender) -> [f64; 3] {
    let tab = contender.show(browser);
    std::thread::sleep(Duration::from_millis(300));
    let before = Counters::read(&tab);
    std::thread::sleep(Duration::from_secs(3));
    let after = Counters::read(&tab);
    let count = |name| after.since(&before, name);
    [after.millis_since(&before), count("LayoutCount"), count("RecalcStyleCount")]
}

pub fn main_thread(browser: &Browser) {
    println!("\nMain thread over 3 s of a showing bar (median of {RUNS})");
    let contenders = contenders();
    let round = |_| contenders.each_ref().map(|contender| cost(browser, contender));
    let rounds: Vec<_> = (0..RUNS).map(round).collect();
    let typical = |who: usize, what: usize| median(rounds.iter().map(|round| round[who][what]));
    for (who, Contender { name, .. }) in contenders.iter().enumerate() {
        let [millis, layouts, styles] = [0, 1, 2].map(|what| typical(who, what));
        println!(
            "  {name:<20}{millis:>7.1} ms {layouts:>4} layouts {styles:>4} style recalculations"
        );
    }
    let best_peer = (1..4).map(|who| typical(who, 0)).fold(f64::MAX, f64::min);
    println!("  LoadingBar takes {:.2}x the best peer", typical(0, 0) / best_peer);
}

pub fn delay(browser: &Browser) {
    let tab = open_page(browser, &app("bar"));
    let lateness = "(async () => {
        const [bar, late] = [$('.loading-bar'), []];
        let start;
        new MutationObserver(() => {
            if (bar.dataset.state == 'loading') late.push(performance.now() - start - 200);
        }).observe(bar, { attributeFilter: ['data-state'] });
        for (let run = 0; run < 25; run++) {
            start = performance.now();
            follow(`/slow/${300 + run}`);
            await until(() => late.length > run && bar.dataset.state == 'waiting');
        }
        return late.sort((a, b) => a - b);
    })()";
    let late = numbers(&tab, lateness);
    let (least, most) = (late[0], late[late.len() - 1]);
    println!("\nFrom the end of the 200 ms delay to the state `loading` ({} clicks)", late.len());
    println!("  least {least:+.1} ms, median {:+.1} ms, most {most:+.1} ms", median(late));
}
