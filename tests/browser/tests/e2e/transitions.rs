use browser_tests::Tab;
use serde_json::json;

use crate::steps::{NO_EMULATION, Steps};

/// Its transitions last until something ends them. Each logs its steps.
fn open(tab: &Tab) {
    tab.open_with("/a", json!({ "transitions": true, "theme": "slow-transitions" }));
    tab.run("const start = document.startViewTransition.bind(document);
        document.startViewTransition = (update) => {
            log(`step:old ${heading()} ${scrollY}`);
            const transition = start(() => update().then(() => log(`step:new ${heading()} ${scrollY}`)));
            transition.ready.then(() => log('ready:'), () => {});
            transition.finished.then(() => log('finished:'));
            return transition;
        }");
}

browser_tests! {
    fn the_swap_and_the_scroll_run_between_the_snapshots_and_the_bar_is_in_neither(tab) {
        open(tab);
        tab.run("await scrollAndSettle(700)");
        tab.follow("/slow/b");
        tab.expect("barState()", "loading");
        tab.still_log("step", &[]);
        tab.release("b");
        tab.expect_log("ready", &[""]);
        tab.expect("getComputedStyle($('.loading-bar-container')).viewTransitionName", "loading-bar");
        tab.expect("getComputedStyle(document.documentElement, '::view-transition-old(loading-bar)').display", "none");
        tab.rests_on("b", "/slow/b");
        tab.run("history.back()");
        tab.expect_log("step", &["old a 700", "new b 0", "old b 0", "new a 700"]);
    }

    fn a_navigation_during_a_transition_wins_at_once(tab) {
        open(tab);
        tab.follow("/b");
        tab.expect_log("ready", &[""]);
        tab.run("$('#link').href = '/slow/c'");
        tab.click_over("#link");
        tab.loading("c");
        tab.expect_log("finished", &[""]);
        tab.release("c");
        tab.expect_log("ready", &["", ""]);
        // The second comes while the snapshot for the first is being taken.
        tab.run("app.run('goto', '/d'); for (let turn = 0; turn < 20; turn++) await null; app.run('goto', '/e')");
        tab.rests_on("e", "/e");
        tab.still("logged('shown:').includes('d true')", false);
    }

    fn with_no_such_function_or_a_stand_in_the_swap_is_plain(tab) {
        open(tab);
        for (name, function) in [("b", "undefined"), ("c", "(update) => ({ finished: update() })"), ("d", "() => { throw 1 }")] {
            tab.run(&format!("document.startViewTransition = {function}"));
            tab.follow(&format!("/{name}"));
            tab.rests_on(name, &format!("/{name}"));
        }
    }

    #[skip(Firefox, WebKit; NO_EMULATION)]
    fn under_reduced_motion_there_is_none(tab) {
        open(tab);
        tab.devtools("Emulation.setEmulatedMedia", json!({ "features": [{ "name": "prefers-reduced-motion", "value": "reduce" }] }));
        tab.follow("/b");
        tab.rests_on("b", "/b");
        tab.still_log("step", &[]);
    }
}
