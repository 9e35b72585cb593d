//! Tests the machine with random sequences of actions. The environment variable `MACHINE_STEPS`
//! sets how many steps are taken with the loader, and how many with outlets.

use fastrand::Rng;

use super::app::App;
use super::browser::{Browser, target};
use crate::navigation::machine::{Caller, Event, Timing};
use crate::navigation::types::{GotoOptions, NavigationType, without_hash};

const STEPS_PER_SEED: u64 = 100;

struct World {
    rng: Rng,
    app: App,
    /// The steps so far, for the message of a failure.
    trail: Vec<String>,
    rests: u32,
    loops: u32,
}

impl World {
    fn random_url(&mut self) -> String {
        let prefix = match self.rng.u8(..24) {
            0..8 => "/slow",
            8 => "/to",
            9 => "/slow/to",
            10 => "/slow/to/slow",
            11 if self.rng.u8(..4) == 0 => {
                return self.rng.choice(["/loop", "/slow/loop"]).unwrap().into();
            }
            _ => "",
        };
        let suffix = self.rng.choice(["", "", "", "?q", "#h", "#i"]).unwrap();
        format!("{prefix}/{}{suffix}", self.rng.char('a'..='c'))
    }

    fn act(&mut self) {
        let (url, flag) = (self.random_url(), self.rng.bool());
        let app = &mut self.app;
        let roll = self.rng.u8(..38);
        self.trail.push(format!(
            "{roll} {url} {flag} at {} of {:?}",
            app.browser.index,
            app.browser.urls()
        ));
        match roll {
            0..6 => app.click(&url),
            6 => app.click(&app.shows().map_or(url, |shown| format!("{shown}#h"))),
            7..11 => {
                let options = GotoOptions::default().replace(flag).keep_position(self.rng.bool());
                app.request(
                    &url,
                    NavigationType::Goto,
                    options,
                    self.rng.choice([Caller::App, Caller::PageBeingLeft]).unwrap(),
                );
            }
            11..16 => app.go(self.rng.choice([-2, -1, -1, -1, 1, 1, 2]).unwrap()),
            16 => app.navigate(&url, flag),
            17 => app.refresh(),
            18 => {
                let url = format!("{}?foreign", target(app.browser.url()).path());
                app.browser.account_for_current();
                app.browser.write(&url, flag);
                app.browser.account_for_current();
            }
            19 => app.look(Event::Observed),
            20 => app.look(Event::Resumed),
            21 if self.rng.u8(..4) == 0 => app.refuses_writes = true,
            21..28 => app.release(),
            28 | 29 => app.refusing_guards = if flag { self.rng.u32(1..3) } else { 0 },
            30 | 34 => _ = app.refused.pop().map(|question| app.resume(question)),
            31..34 => _ = app.finish_traversal(),
            _ => return self.check_rest(),
        }
        // Code may ask for several navigations before any microtask runs.
        if self.rng.u8(..4) > 0 {
            self.app.run_microtasks();
        }
        // The browser usually finishes a history move before the visitor's next action, but not
        // always.
        if self.rng.u8(..8) > 0 {
            self.app.finish_traversal();
        }
        self.follow_browser();
    }

    /// Carries out a navigation that the app has left to the browser. Returns whether there was
    /// one.
    fn follow_browser(&mut self) -> bool {
        let Some((to, replace)) = self.app.left_to_browser.take() else { return false };
        let browser = &mut self.app.browser;
        let is_hash = !to.hash().is_empty() && to.is_same_page(&target(browser.url()));
        browser.account_for_current();
        browser.write(to.url(), replace || to.url() == browser.url());
        browser.account_for_current();
        if is_hash && !self.app.reloads {
            self.app.look(Event::Traversed);
        } else {
            self.app.send(Event::Stopped);
            if self.app.traversal.is_none() {
                self.check_endings();
            }
            self.loops += self.app.loops;
            let browser = std::mem::replace(&mut self.app.browser, Browser::at("/"));
            self.app = App::load_document(browser, self.app.timing);
        }
        true
    }

    fn check_endings(&self) {
        assert!(self.app.outcomes().iter().all(Option::is_some), "a navigation never ended");
    }

    fn check_rest(&mut self) {
        self.app.rest();
        while self.follow_browser() {
            self.app.rest();
        }
        self.check_endings();
        let App { browser, machine, route, .. } = &self.app;
        assert!(machine.navigation().is_none() && !machine.has_moved_on());
        assert!(browser.entries.iter().all(|entry| entry.is_accounted_for), "{browser:?}");
        let Some(shown) = self.app.shows() else {
            return assert!(self.app.loops > 0, "only a loop leaves no page");
        };
        assert_eq!(route.path(), target(shown).path(), "the route");
        assert_eq!(target(browser.url()).path(), route.path(), "the path");
        if !browser.url().contains("foreign") {
            assert_eq!(without_hash(browser.url()), shown, "the address");
            assert_eq!(machine.page().unwrap().url(), browser.url(), "the store");
            self.rests += 1;
        }
    }
}

fn run(timing: Timing) {
    let steps = std::env::var("MACHINE_STEPS").map_or(100_000, |steps| steps.parse().unwrap());
    let (mut rests, mut loops) = (0, 0);
    for seed in 0..steps / STEPS_PER_SEED {
        let mut world = World {
            rng: Rng::with_seed(seed),
            app: App::open("/", timing),
            trail: Vec::new(),
            rests: 0,
            loops: 0,
        };
        world.app = App::open(&world.random_url(), timing);
        let ran = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
            (0..STEPS_PER_SEED).for_each(|_| world.act());
            world.check_rest();
        }));
        assert!(ran.is_ok(), "seed {seed}: {:#?}", world.trail.rchunks(20).next());
        rests += u64::from(world.rests);
        loops += u64::from(world.loops + world.app.loops);
    }
    assert!(
        rests > steps / 20 && loops > steps / 2000,
        "too few rests ({rests}) or loops ({loops})"
    );
}

#[test]
fn at_rest_the_page_matches_the_address_when_the_history_is_written_at_the_start() {
    run(Timing::AtStart);
}

#[test]
fn at_rest_the_page_matches_the_address_when_the_history_is_written_at_the_commit() {
    run(Timing::AtCommit);
}
