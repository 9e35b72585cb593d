//! Signals that belong to a history entry.

use browser_tests::Tab;
use serde_json::json;

use crate::steps::Steps;

#[track_caller]
fn go(tab: &Tab, script: &str, address: &str, text: &str) {
    tab.run(script);
    tab.expect(
        "[logged('page:').at(-1), logged('nav:').at(-1), $('#text')?.value]",
        [address, "none", text],
    );
}

browser_tests! {
    fn back_gives_the_value_ahead_of_the_scroll_and_a_new_entry_starts_afresh(tab) {
        for hides_api in [false, true] {
            tab.open_with("/draft/a", json!({ "hideNavigationApi": hides_api }));
            tab.type_into("#text", "x");
            tab.click("#unfold");
            tab.run("await scrollAndSettle(1200)");
            tab.follow("/slow/b");
            tab.type_into("#text", "y");
            tab.release("b");
            tab.rests_on("b", "/slow/b");
            go(tab, "app.run('goto', '/draft/a')", "/draft/a", "");
            tab.type_into("#text", "z");
            go(tab, "history.go(-2)", "/draft/a", "xy");
            tab.expect("scrollY", 1200);
            go(tab, "history.go(2)", "/draft/a", "z");
            tab.still("JSON.stringify([history.state, { ...sessionStorage }]).includes('xy')", false);
        }
    }

    fn a_page_that_is_built_again_keeps_it(tab) {
        tab.open("/draft/a");
        tab.type_into("#text", "x");
        for command in ["refresh", "refresh_data"].into_iter().take(1 + usize::from(tab.uses_loader)) {
            tab.run("window.before = $('#text'); before.blur()");
            tab.command(command, "");
            tab.expect("[before.isConnected, $('#text').value]", json!([false, "x"]));
        }
    }

    fn a_page_that_stays_carries_it_on_and_takes_that_of_an_earlier_entry(tab) {
        tab.open_with("/live-draft/a", json!({ "layout": "sections" }));
        tab.type_into("#text", "x");
        tab.run("window.before = $('#text')");
        go(tab, "app.run('goto', '?1')", "/live-draft/a?1", "x");
        tab.type_into("#text", "y");
        go(tab, "app.run('goto', '?2 replace')", "/live-draft/a?2", "xy");
        tab.type_into("#text", "z");
        go(tab, "app.run('goto', '?1 replace')", "/live-draft/a?1", "xyz");
        go(tab, "location.hash = 'h'", "/live-draft/a?1#h", "xyz");
        tab.type_into("#text", "!");
        go(tab, "history.back()", "/live-draft/a?1", "xyz");
        go(tab, "history.back()", "/live-draft/a", "x");
        go(tab, "history.go(2)", "/live-draft/a?1#h", "xyz!");
        tab.still("before.isConnected", true);
    }

    fn a_preload_or_a_page_that_loses_leaves_no_trace(tab) {
        tab.open("/draft/a");
        tab.type_into("#text", "x");
        if tab.uses_loader {
            tab.command("preload", "/draft/losing");
        }
        tab.follow("/draft/losing?after");
        tab.wait("gates.size");
        tab.follow("/b");
        tab.rests_on("b", "/b");
        go(tab, "history.back()", "/draft/a", "x");
    }

    fn forgetting_covers_earlier_entries_and_the_page_on_screen(tab) {
        tab.open("/draft/a");
        tab.type_into("#text", "x");
        go(tab, "app.run('goto', '/draft/b')", "/draft/b", "");
        tab.type_into("#text", "y");
        tab.command("forget_entries", "");
        go(tab, "history.back()", "/draft/a", "");
        go(tab, "history.forward()", "/draft/b", "");
    }

    fn one_name_twice_or_with_two_types_gets_a_message(tab) {
        tab.open("/draft/twice");
        tab.expect_message("have one name");
        tab.type_into("#text", "x");
        go(tab, "app.run('goto', '/draft/retyped')", "/draft/retyped", "");
        tab.click("#unfold");
        tab.expect_message("two types");
        go(tab, "history.back()", "/draft/twice", "x");
        tab.expect_message("have one name");
    }

    fn a_row_that_is_built_again_takes_over_from_the_old_one(tab) {
        tab.open("/draft/row");
        tab.type_into("#text", "x");
        tab.click("#change-row");
        tab.type_into("#text", "y");
        tab.follow("/b");
        tab.rests_on("b", "/b");
        go(tab, "history.back()", "/draft/row", "xy");
    }
}
