//! Random links, Back, Forward, `goto`, refreshes and invalidations over pages of random latency, among guards in effects,
//! timers that navigate, portals, batches and a script that rewrites the address.
//! `MONKEY_ACTIONS` and `MONKEY_SEED` change the run.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use browser_tests::{Engine, Tab, number_in};
use fastrand::Rng;
use serde_json::json;

use crate::steps::Steps;

fn random_url(rng: &mut Rng) -> String {
    if rng.u8(..20) == 0 {
        return rng.choice(["/secret/goto", "/secret/replace"]).unwrap().to_owned();
    }
    let name = format!("p{}", rng.u8(..5));
    let kind = rng.choice([
        "",
        "/slow",
        "/slow",
        "/resource",
        "/chain",
        "/suspense",
        "/nested",
        "/shared",
        "/portal",
        "/rows",
        "/gated",
        "/spawned",
        "/order",
        "/ticking",
        "/live",
        "/live",
        "/stored",
    ]);
    let redirect = match rng.u8(..16) {
        0 => "/redirect/render/goto",
        1 => "/redirect/await/goto",
        2 => "/redirect/await/replace",
        3 => "/redirect/resource/goto",
        _ => "",
    };
    let suffix = rng.choice([
        "",
        "",
        "?q=1",
        "#part",
        "?outer=a",
        "?outer=a&inner=x",
        "?outer=a&inner=y#part",
        "?outer=b&inner=x",
    ]);
    format!("{redirect}{}/{name}{}", kind.unwrap(), suffix.unwrap())
}

/// A load that calls the router's `navigate_replace` would do so on a hover, as the manual warns.
fn follow(tab: &Tab, url: &str) {
    let only_reads = !url.starts_with("/redirect/await/replace");
    tab.follow_with(url, if only_reads { "" } else { "data-nav-preload=false" });
}

fn act(tab: &Tab, rng: &mut Rng) {
    match rng.u8(..27) {
        0..7 => follow(tab, &random_url(rng)),
        7..10 => tab.command(
            "goto",
            &format!(
                "{} {}",
                random_url(rng),
                rng.choice(["", "replace", "keep", "no-bar"]).unwrap()
            ),
        ),
        10 => tab.command("navigate", &random_url(rng)),
        11..15 => tab.run("await traverse(-1)"),
        15..17 => tab.run("await traverse(1)"),
        17 => tab.command("refetch", ""),
        18 => tab.command("hold_during", ""),
        19 => tab.run("$('#row-1, #row-2')?.click()"),
        20 => tab.command("signed-in", rng.choice(["on", "off"]).unwrap()),
        21 => tab.run(&format!("history.replaceState(history.state, '', '?r={}')", rng.u8(..))),
        22 | 23 if tab.uses_loader => tab.command("refresh_data", ""),
        24 => tab.command(rng.choice(["invalidate", "invalidate_all", "set"]).unwrap(), "p1"),
        25 => tab.follow(&format!("?q={}", rng.u8(..3))),
        _ => tab.command("refresh", ""),
    }
}

fn assert_settled(tab: &Tab) {
    // Without the Navigation API, a rewritten address is noticed only at the next event.
    tab.expect(
        "(window.navigation || dispatchEvent(new Event('scroll')),
          [heading() == wanted(), logged('nav:').at(-1), barState(), logged('page:').at(-1) == address(),
           logged('end:').length == logged('target:').length, problems, window.first && !steady && !$('[data-nav-pending]'),
           document.querySelectorAll('.portal').length == location.pathname.startsWith('/portal'),
           areLayoutsOnScreen() && (settings.layout != '' || !rebuiltLayouts.length)])",
        json!([true, "none", "waiting", true, true, [], true, true, true]),
    );
    tab.run("window.events = [`nav:none`, `page:${address()}`]");
}

/// WebKit refuses a page more than 100 history writes in 10 seconds, and has no switch for that.
#[derive(Default)]
pub struct HistoryPace(VecDeque<Instant>);

impl HistoryPace {
    pub fn after_step(&mut self, tab: &Tab) {
        self.0.push_back(Instant::now());
        if tab.engine == Engine::WebKit && self.0.len() > 70 {
            let window = Duration::from_millis(10_500);
            std::thread::sleep(window.saturating_sub(self.0.pop_front().unwrap().elapsed()));
        }
    }
}

const PREPARE: &str = "window.first = true;
    window.latency = () => [0, 0, 5, 20, 60, 150][(seed = seed * 17 % 65521) % 6];
    release('shared');
    window.wanted = () => {
        const [kind, name] = [location.pathname.split('/')[1], location.pathname.split('/').at(-1)];
        if (kind == 'gated' && $('#state').dataset.signedIn == 'false') return 'signed out';
        return kind == 'ticking' ? null : name + (kind == 'chain' ? '2' : '');
    };
    // Back from the first entry would leave the app. Forward from the last does nothing.
    window.traverse = (delta) => new Promise((done) => {
        if (delta < 0 && location.pathname == '/start') return done();
        addEventListener('popstate', done, { once: true });
        if (delta > 0) setTimeout(done, 50);
        history.go(delta);
        if (window.navigation && !navigation.canGoBack) done();
        setTimeout(done, 1000);
    })";

fn run(tab: &Tab, layout: &str) {
    let (actions, seed) = (number_in("MONKEY_ACTIONS", 250), number_in("MONKEY_SEED", 1_u64));
    let mut rng = Rng::with_seed(seed + layout.len() as u64);
    tab.open_with(
        "/start",
        json!({ "delay": 10, "shared": true, "layout": layout, "preload": true, "pendingLinks": true, "atLeast": 20 }),
    );
    tab.run(&format!("let seed = {seed} % 65521 + 1; {PREPARE}"));
    let mut pace = HistoryPace::default();
    for _ in 0..actions {
        if tab.get("location.pathname") == "/start" {
            // The first entry must stay as the marker that it is.
            tab.follow("/p0");
        }
        act(tab, &mut rng);
        pace.after_step(tab);
        if rng.u8(..8) == 0 {
            assert_settled(tab);
        }
    }
    assert_settled(tab);
}

browser_tests! {
    fn whenever_it_settles_the_page_matches_the_address(tab) {
        run(tab, "");
    }

    fn so_it_does_in_a_layout_that_switches(tab) {
        run(tab, "nested-switch");
    }
}
