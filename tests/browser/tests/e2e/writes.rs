//! How a write reaches the screen, with the loader.

use serde_json::json;

use crate::actions::ACTION;
use crate::steps::Steps;

pub const VERSION: &str = "$('#version')?.textContent";
/// `is_refreshing`, and the status of `refresh_failure` or 0.
pub const REFRESHING: &str = "$('#refreshing').textContent";

browser_tests! {
    fn one_bar_lasts_until_the_refresh_is_on_screen_and_a_poll_cannot_prolong_it(tab) {
        for (path, button) in [("/record/a", "#invalidate"), ("/raw/a", "#reload"), ("/card/a", "#invalidate")] {
            tab.open_record(path, json!({}));
            tab.click(button);
            tab.expect("barState()", "loading");
            tab.answer("write a");
            tab.expect(REFRESHING, "true 0");
            tab.still(ACTION, ["true false", "loading"]);
            tab.still_log("asked", &["write a", "read a"]);
            tab.run("app.run('invalidate_record', 'a'); app.run('refresh_data')");
            tab.answer("read a");
            tab.expect(ACTION, ["false false", "waiting"]);
            tab.still(&format!("[{VERSION}, {REFRESHING}, logged('bar:').length]"), json!(["2", "true 0", 4]));
        }
    }

    fn a_write_that_refreshes_nothing_does_not_wait_for_a_poll(tab) {
        tab.open_record("/raw/a", json!({}));
        tab.run("app.run('refresh_data'); await frames2(); app.run('refresh_data')");
        tab.click("#invalidate");
        tab.answer("write a");
        tab.expect("logged('saved:').length", 1);
        tab.expect(ACTION, ["false false", "waiting"]);
    }

    fn a_failed_refresh_is_told_until_one_succeeds_or_another_page_shows(tab) {
        tab.open_record("/record/a", json!({}));
        for ends in ["app.run('set_record', 'a 9')", "app.run('goto', '/b')"] {
            tab.click("#invalidate");
            tab.answer("write a");
            tab.refuse("read a");
            tab.expect(REFRESHING, "false 503");
            tab.expect(ACTION, ["false false", "waiting"]);
            tab.run(ends);
            tab.expect(REFRESHING, "false 0");
        }
    }

    fn a_set_during_a_request_shows_at_once_and_the_older_answer_never(tab) {
        for forgets in ["", "app.run('forget_record', 'a')"] {
            tab.open_record("/record/a", json!({}));
            tab.command("invalidate_record", "a");
            tab.wait("pending.length");
            tab.run(&format!("{forgets}; app.run('set_record', 'a 5')"));
            tab.expect(VERSION, "5");
            tab.answer("read a");
            tab.still(&format!("[{VERSION}, logged('version:').every((line) => line == 'a 5')]"), json!(["5", true]));
        }
    }

    fn a_set_overtakes_a_refresh_that_has_read_the_old_value(tab) {
        tab.open_record("/pair/a", json!({}));
        tab.command("invalidate_record", "other");
        tab.wait("pending.length");
        tab.command("set_record", "a 5");
        tab.answer("read other");
        tab.expect(VERSION, "5");
        tab.still("[logged('version:'), logged('asked:')]", json!([["a 5"], ["read other"]]));
    }

    fn a_set_or_an_update_makes_no_request_however_old_the_pages_keys_are(tab) {
        tab.open_record("/pair/a", json!({ "maxAge": 0 }));
        tab.command("set_record", "a 5");
        tab.expect(VERSION, "5");
        tab.command("update_record", "a");
        tab.expect(VERSION, "6");
        tab.still_log("asked", &[]);
        tab.run("app.run('forget_record', 'a'); app.run('update_record', 'a')");
        tab.expect_log("asked", &["read a"]);
    }

    fn a_poll_that_is_faster_than_the_server_still_shows_answers(tab) {
        tab.open_record("/record/a", json!({}));
        for version in 2..5 {
            tab.run(&format!("versions.a = {version}; app.run('invalidate_record', 'a'); await frames2(); app.run('invalidate_record', 'a')"));
            tab.answer("read a");
            tab.wait(&format!("{VERSION} >= {}", (version - 1).max(2)));
        }
    }

    fn a_refresh_shows_a_page_with_a_status_and_no_red_bar(tab) {
        tab.open_record("/record/a", json!({}));
        tab.run("versions.a = 0; app.run('invalidate_record', 'a')");
        tab.answer("read a");
        tab.rests_on("gone", "/record/a");
        tab.still(&format!("[{REFRESHING}, logged('touch:data-failed')]"), json!(["false 0", []]));
    }

    fn invalidating_the_loader_reaches_a_page_that_is_loading_and_drops_preloads(tab) {
        tab.open_record("/raw/a", json!({}));
        tab.follow("/raw/b");
        tab.command("preload", "/raw/c");
        tab.expect("pending.length", 2);
        tab.run("versions.b = versions.c = 2; app.run('invalidate_loader')");
        tab.answer("read b");
        tab.answer("read b");
        tab.expect(&format!("[heading(), {VERSION}]"), ["b", "2"]);
        tab.run("answerAt(0); window.answersAtOnce = true");
        tab.follow("/raw/c");
        tab.expect(&format!("[heading(), {VERSION}]"), ["c", "2"]);
    }

    fn a_page_that_invalidates_its_own_data_when_it_is_built_gets_a_message(tab) {
        tab.open("/");
        tab.run("window.answersAtOnce = true");
        tab.follow("/sign-out/a");
        tab.expect_message("each time that it is built");
    }

    fn the_layouts_data_is_gone_with_a_page_that_its_layout_has_disposed(tab) {
        tab.open_with("/live/a", json!({ "layout": "by-signal" }));
        tab.release("a");
        tab.expect("$('cite').textContent", "one");
        tab.command("wide", "on");
        tab.expect("$('cite').textContent", "");
        tab.release("a");
        tab.expect("$('cite').textContent", "one");
    }

    fn a_live_pages_data_and_the_layouts_change_in_one_step(tab) {
        tab.open_with("/live/a", json!({ "comparesData": true, "open": ["a"] }));
        tab.rests_on("a", "/live/a");
        for (text, change) in [("two", "app.run('refresh_data')"), ("three", "app.run('goto', '?q')")] {
            tab.run(&format!("window.answer = '{text}'; {change}"));
            tab.expect("$('#text').textContent", text);
        }
        tab.still_log("both", &["one one", "two two", "three three"]);
    }

    fn the_handle_of_a_preload_may_goto_after_its_page_was_built_again(tab) {
        tab.open_record("/record/a", json!({}));
        tab.command("preload", "/lending/a");
        tab.follow("/lending/a");
        tab.click("#lent");
        tab.command("refresh_data", "");
        tab.expect_log("refreshed", &["true"]);
        tab.release("task");
        tab.rests_on("saved", "/saved");
    }

    fn a_live_page_that_stayed_for_a_query_may_goto_after_it_was_built_again(tab) {
        tab.open_record("/record/a", json!({}));
        tab.click("#task");
        tab.follow("?q");
        tab.rests_on("a", "/record/a?q");
        tab.command("set_record", "a 0");
        tab.expect("heading()", "gone");
        tab.release("task");
        tab.rests_on("saved", "/saved");
    }
}
