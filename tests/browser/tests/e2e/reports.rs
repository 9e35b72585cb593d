//! Known progress, and failure.

use serde_json::json;

use crate::steps::Steps;

const PERCENT: &str = "Math.round($('.loading-bar').getBoundingClientRect().width / $('.loading-bar').offsetWidth * 100)";
const VALUE: &str = "$('.loading-bar').getAttribute('aria-valuenow')";

/// Logs the colour that the bar has as it fills.
const WATCH_COLOUR: &str = "new MutationObserver(() => barState() == 'doneLoading' && log(`colour:${getComputedStyle($('.loading-bar')).backgroundColor}`))
    .observe($('.loading-bar'), { attributeFilter: ['data-state'] })";
const USUAL: &str = "rgb(249, 103, 67)";

browser_tests! {
    fn the_bar_follows_a_fraction_and_never_goes_back(tab) {
        tab.open("/");
        tab.run("app.run('hold'); app.run('progress', '0.1')");
        for (fraction, percent, value) in [("0.1", 10, "10"), ("0.6", 60, "60"), ("0.2", 60, "60"), ("NaN", 60, "60"), ("-inf", 60, "60"), ("9", 97, "100")] {
            tab.command("progress", fraction);
            tab.expect(&format!("[{PERCENT}, {VALUE}]"), json!([percent, value]));
            tab.still(&format!("[{PERCENT}, timers.size]"), [percent, 0]);
        }
        tab.command("unhold", "");
        tab.expect_log("bar", &["loading", "doneLoading", "cleanupLoading", "waiting"]);
        tab.expect(&format!("[{PERCENT}, {VALUE}]"), json!([0, null]));
    }

    fn a_creep_that_is_ahead_waits_and_takes_over_again(tab) {
        tab.open_with("/", json!({ "duration": 100_000 }));
        tab.follow("/slow/a");
        tab.wait("document.getAnimations()[0]");
        tab.run("document.getAnimations()[0].currentTime = 10_000; app.run('hold'); app.run('progress', '0.1')");
        tab.expect(&format!("[{PERCENT}, {VALUE}]"), json!([57, "10"]));
        tab.command("progress", "0.8");
        tab.expect("document.getAnimations().map((a) => a.transitionProperty)", ["transform"]);
        tab.run("document.getAnimations()[0].finish()");
        tab.command("unhold", "");
        tab.expect(&format!("[{PERCENT} > 80, {VALUE}, barState()]"), json!([true, null, "loading"]));
    }

    fn a_failed_load_or_hold_ends_in_the_error_colour_and_the_next_does_not(tab) {
        tab.open_with("/", json!({ "errorColor": "rgb(1, 2, 3)" }));
        tab.run(WATCH_COLOUR);
        for (kind, name) in [("failing", "a"), ("slow", "b")] {
            tab.follow("/failing/loser");
            tab.follow(&format!("/{kind}/{name}"));
            tab.expect("barState()", "loading");
            tab.release(name);
            tab.rests_on(name, &format!("/{kind}/{name}"));
        }
        tab.command("hold", "");
        tab.expect("barState()", "loading");
        tab.run("$('.loading-bar-container').style.removeProperty('--loading-bar-error-color'); app.run('fail'); app.run('unhold')");
        tab.expect_log("colour", &["rgb(1, 2, 3)", USUAL, "rgb(179, 38, 30)"]);
        tab.expect("[barState(), $('[data-failed]')]", json!(["waiting", null]));
    }
}
