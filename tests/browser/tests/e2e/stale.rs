//! Values that answer at once past their age, and are fetched again behind the page.

use browser_tests::Tab;
use serde_json::json;

use crate::steps::Steps;
use crate::writes::{REFRESHING, VERSION};

/// Leaves a page of `a`, and comes back when the server has version 2.
fn return_to(tab: &Tab, path: &str) {
    tab.open_record(path, json!({ "maxAge": 0, "staleFor": 60_000 }));
    tab.follow("/b");
    tab.rests_on("b", "/b");
    tab.run("versions.a = 2; history.back()");
    tab.expect(&format!("[{VERSION}, {REFRESHING}]"), ["1", "true 0"]);
}

browser_tests! {
    fn back_shows_the_stale_value_with_no_bar_and_then_the_fresh_one_and_comes_to_rest(tab) {
        return_to(tab, "/pair/a");
        tab.type_into("#text", "x");
        tab.command("preload", "/card/a");
        tab.answer("read a");
        tab.expect(&format!("[{VERSION}, {REFRESHING}]"), ["2", "true 0"]);
        tab.answer("read other");
        tab.expect(REFRESHING, "false 0");
        tab.still("[logged('asked:'), logged('bar:'), $('#text').value]", json!([["read a", "read other"], [], "x"]));
    }

    fn a_failure_leaves_the_page_and_the_value_and_is_told(tab) {
        return_to(tab, "/record/a");
        tab.refuse("read a");
        tab.expect(&format!("[{VERSION}, {REFRESHING}]"), ["1", "false 503"]);
        tab.follow("/card/a");
        tab.expect(&format!("[{VERSION}, {REFRESHING}]"), ["1", "true 0"]);
    }

    fn a_late_answer_neither_overwrites_a_set_nor_brings_back_what_was_forgotten(tab) {
        return_to(tab, "/record/a");
        tab.command("set_record", "a 5");
        tab.answer("read a");
        tab.expect(REFRESHING, "false 0");
        tab.still(VERSION, "5");
        return_to(tab, "/record/a");
        tab.command("forget_record", "a");
        tab.answer("read a");
        tab.expect(REFRESHING, "false 0");
        tab.follow("/card/a");
        tab.expect(&format!("[{VERSION}, barState(), address()]"), ["1", "loading", "/record/a"]);
    }

    fn a_value_that_is_too_old_is_waited_for(tab) {
        tab.open_record("/record/a", json!({ "maxAge": 0, "staleFor": 60_000 }));
        tab.run("const now = Date.now; window.Date.now = () => now() + 61_000");
        tab.follow("/card/a");
        tab.expect("[barState(), address()]", ["loading", "/record/a"]);
    }

    fn under_an_outlet_it_refills_the_cache_and_refreshes_nothing(tab) {
        let settings = json!({ "maxAge": 0, "staleFor": 60_000, "loader": false });
        tab.open_record("/record/a", settings);
        tab.run("versions.a = 2");
        tab.follow("/card/a");
        tab.rests_on("a", "/card/a");
        tab.answer("read a");
        tab.still(VERSION, "1");
        tab.follow("/record/a");
        tab.expect(VERSION, "2");
    }

    fn a_load_and_an_async_part_that_read_one_key_make_one_request_for_each_visit(tab) {
        tab.open_with("/b", json!({ "maxAge": 0, "staleFor": 60_000, "writes": true }));
        for (visit, go) in ["app.run('goto', '/reading/a')", "history.back()"].into_iter().enumerate() {
            tab.run(&format!("versions.a++; {go}"));
            tab.answer("read a");
            tab.expect(&format!("[{VERSION}, {REFRESHING}]"), [&format!("{}", visit + 2), "false 0"]);
            tab.still("[pending.length, logged('asked:').length]", [0, visit + 1]);
            tab.follow("/b");
            tab.rests_on("b", "/b");
        }
    }
}
