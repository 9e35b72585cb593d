use crate::steps::Steps;

browser_tests! {
    fn holds_nest_and_leave_the_store_alone(tab) {
        tab.open("/");
        tab.command("hold", "");
        tab.expect("barState()", "loading");
        tab.command("hold", "");
        tab.command("hold_during", "");
        tab.command("hold_while", "on");
        for (command, argument) in [("unhold", ""), ("unhold", ""), ("hold_while", "off")] {
            tab.command(command, argument);
            tab.still_log("bar", &["loading"]);
        }
        tab.release("work");
        tab.expect_log("bar", &["loading", "doneLoading", "cleanupLoading", "waiting"]);
        tab.expect_log("nav", &["none"]);
        tab.expect("$('#state').dataset.slow", "false");
    }

    fn a_hold_that_follows_a_signal_starts_and_ends_with_it(tab) {
        tab.open("/");
        tab.command("hold_while", "on");
        tab.expect("barState()", "loading");
        tab.command("hold_while", "off");
        tab.rests_on("home", "/");
    }

    fn holds_end_with_their_page(tab) {
        tab.open("/holding/a");
        tab.expect("barState()", "loading");
        tab.follow("/b");
        tab.rests_on("b", "/b");
        tab.release("unscoped");
    }

    fn a_page_with_its_own_suspense_shows_at_once_and_holds_the_bar(tab) {
        tab.open("/");
        tab.follow("/suspense/a");
        tab.expect("[heading(), logged('nav:').at(-1), barState()]", ["fallback", "none", "loading"]);
        tab.release("a");
        tab.rests_on("a", "/suspense/a");
        tab.follow("/suspense/b");
        tab.loading("b");
        tab.follow("/c");
        tab.rests_on("c", "/c");
    }
}
