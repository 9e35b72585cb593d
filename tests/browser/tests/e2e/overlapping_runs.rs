//! Runs that overlap each other, a poll or a navigation, and the visitor's change meanwhile.

use browser_tests::Tab;
use serde_json::json;

use crate::actions::ACTION;
use crate::guards::WOULD_PROMPT;
use crate::steps::Steps;

const IDS: &str = "$('#ids')?.textContent";
const INPUTS: &str = "$('#inputs').textContent";
const LIKES: &str = "$('#likes').textContent";
const CALLS: &str = "calls.map((call) => call.request)";

/// Has the model server commit or read the oldest call that begins with `start`, and not respond yet.
#[track_caller]
pub fn handle(tab: &Tab, start: &str) {
    tab.wait(&format!("callTo('{start}')"));
    tab.run(&format!("callTo('{start}').handle()"));
}

/// Has the model server respond to that call, after handling it if it hasn't.
#[track_caller]
pub fn finish(tab: &Tab, start: &str, succeeds: bool) {
    tab.wait(&format!("callTo('{start}')"));
    tab.run(&format!("callTo('{start}').finish({succeeds})"));
}

pub fn open(tab: &Tab, path: &str, settings: serde_json::Value) {
    tab.open_with(path, settings);
    finish(tab, "read", true);
    tab.expect(&format!("[{IDS}, barState()]"), ["1 2 3", "waiting"]);
    tab.forget_events();
}

fn change(tab: &Tab, inputs: &[&str]) {
    inputs.iter().for_each(|input| tab.command("change", input));
}

browser_tests! {
    fn a_queue_writes_each_run_in_order_and_goes_on_after_a_failure_and_after_its_page(tab) {
        for loader in [true, false] {
            open(tab, "/todos/queued", json!({ "loader": loader }));
            tab.expect(WOULD_PROMPT, false);
            change(tab, &["remove 1", "remove 2", "remove 3", "add 4 x"]);
            tab.still(&format!("[{IDS}, {CALLS}, {WOULD_PROMPT}]"), json!(["4", ["remove 1"], true]));
            finish(tab, "remove 1", false);
            tab.expect(IDS, "1 4");
            finish(tab, "remove 2", true);
            tab.wait("callTo('remove 3')");
            tab.still(ACTION, ["true true", "loading"]);
            tab.follow("/b");
            tab.expect("heading()", "b");
            finish(tab, "remove 3", true);
            tab.still(WOULD_PROMPT, true);
            finish(tab, "add 4", true);
            tab.expect(&format!("[received, barState(), {WOULD_PROMPT}]"), json!([["remove 1", "remove 2", "remove 3", "add 4 x"], "waiting", false]));
        }
    }

    fn only_the_newest_run_waits_and_a_later_success_clears_the_error(tab) {
        open(tab, "/todos/latest", json!({}));
        change(tab, &["note a", "note ab", "note abc"]);
        tab.expect(&format!("[{INPUTS}, {WOULD_PROMPT}]"), json!(["note a,note abc", true]));
        finish(tab, "note a", false);
        tab.expect(ACTION, ["true true", "loading"]);
        change(tab, &["note abcd"]);
        finish(tab, "note abc", true);
        finish(tab, "note abcd", true);
        tab.expect(&format!("[$('#action').textContent, {WOULD_PROMPT}]"), json!(["true false", false]));
        tab.still("[received, logged('saved:')]", json!([["note a", "note abc", "note abcd"], ["note abcd"]]));
    }

    fn an_input_leaves_with_the_first_data_that_was_loaded_after_its_change(tab) {
        open(tab, "/todos/queued", json!({}));
        tab.command("poll", "");
        handle(tab, "read");
        change(tab, &["remove 2"]);
        finish(tab, "remove", true);
        finish(tab, "read", true);
        tab.still(&format!("[{IDS}, {INPUTS}]"), ["1 3", "remove 2"]);
        finish(tab, "read", false);
        tab.expect(ACTION, ["false false", "waiting"]);
        tab.still(&format!("[{IDS}, {INPUTS}]"), ["1 3", "remove 2"]);
        tab.command("poll", "");
        finish(tab, "read", true);
        tab.expect(&format!("[{IDS}, {INPUTS}]"), ["1 3", ""]);
    }

    fn an_error_can_be_cleared_at_any_time(tab) {
        open(tab, "/todos/default", json!({}));
        change(tab, &["like"]);
        finish(tab, "like", false);
        tab.follow("?other");
        tab.expect("[address(), $('#action').textContent]", ["/todos/default?other", "false true"]);
        tab.command("clear_error", "");
        tab.expect(ACTION, ["false false", "waiting"]);
        tab.follow("/b");
        tab.rests_on("b", "/b");
        tab.command("clear_error", "");
    }

    fn a_row_that_an_update_has_removed_ends_gone_though_a_poll_brought_it_back(tab) {
        open(tab, "/todos/default", json!({}));
        change(tab, &["optimistic remove 2"]);
        tab.expect(IDS, "1 3");
        tab.command("poll", "");
        finish(tab, "read", true);
        finish(tab, "remove", true);
        tab.run("window.answersAtOnce = true; callTo('read')?.finish()");
        tab.expect(&format!("[{IDS}, barState()]"), ["1 3", "waiting"]);
    }

    fn an_update_with_a_rollback_ends_on_the_servers_number(tab) {
        for (succeeds, likes) in [(true, "6"), (false, "5")] {
            open(tab, "/todos/default", json!({}));
            change(tab, &["optimistic like"]);
            tab.expect(LIKES, "6");
            tab.command("second_change", "add 4 x");
            finish(tab, "add", true);
            finish(tab, "read", true);
            tab.expect(IDS, "1 2 3 4");
            tab.run("window.answersAtOnce = true");
            finish(tab, "like", succeeds);
            tab.expect(&format!("[{LIKES}, barState()]"), [likes, "waiting"]);
        }
    }

    fn an_update_makes_no_request_if_none_overlapped_it_or_a_set_has_followed(tab) {
        for (meanwhile, likes) in [("", "6"), ("app.run('poll'); await frames2(); app.run('set_likes', '9'); callTo('read').finish()", "9")] {
            open(tab, "/todos/default", json!({}));
            change(tab, &["optimistic like"]);
            tab.run(meanwhile);
            finish(tab, "like", true);
            tab.expect(&format!("[{LIKES}, barState(), {CALLS}]"), json!([likes, "waiting", []]));
        }
    }

    fn a_page_that_its_own_goto_is_leaving_stays_pending_and_posts_once(tab) {
        for settings in [json!({}), json!({ "layoutGuard": true }), json!({ "loader": false })] {
            open(tab, "/todos/default", settings);
            tab.click("#leave");
            finish(tab, "like", true);
            tab.loading("next");
            tab.click("#leave");
            tab.still(&format!("[logged('pending:'), {CALLS}]"), json!([["true"], []]));
            // A hash link on the old page cancels the navigation.
            tab.follow("/todos/default#tools");
            tab.expect(ACTION, ["false false", "waiting"]);
        }
    }

    fn a_goto_on_the_same_path_leaves_the_action_free(tab) {
        open(tab, "/todos/default", json!({}));
        change(tab, &["stay like"]);
        finish(tab, "like", true);
        tab.loading("query");
        tab.expect("$('#action').textContent", "false false");
        change(tab, &["like"]);
        tab.expect(CALLS, ["like"]);
    }

    fn a_refresh_from_elsewhere_does_not_rebuild_a_plain_page_during_its_write(tab) {
        for (start, succeeds) in [("app.run('refresh_data'); app.run('poll')", true), ("app.run('change', 'like'); await frames2(); callTo('like').finish()", false)] {
            open(tab, "/plain-todos/default", json!({}));
            tab.run(start);
            tab.wait("callTo('read')");
            tab.forget_events();
            change(tab, &["remove 2"]);
            finish(tab, "read", true);
            change(tab, &["remove 2"]);
            tab.still(&format!("[logged('built:'), {CALLS}]"), json!([[], ["remove 2"]]));
            tab.run("window.answersAtOnce = true");
            finish(tab, "remove", succeeds);
            let (ids, result) = if succeeds { ("1 3", "saved:remove 2") } else { ("1 2 3", "error:remove 2") };
            tab.expect(&format!("[{IDS}, events.filter((event) => /^(saved|error|built):/.test(event))]"), json!([ids, [result, "built:todos"]]));
        }
    }

    fn a_set_rebuilds_a_plain_page_though_a_refresh_is_waiting_for_its_write(tab) {
        open(tab, "/plain-todos/default", json!({}));
        tab.command("poll", "");
        change(tab, &["like"]);
        finish(tab, "read", true);
        tab.command("set_likes", "9");
        tab.expect(LIKES, "9");
    }

    fn a_write_whose_own_change_rebuilds_its_page_gets_a_message(tab) {
        for (input, succeeds) in [("optimistic like", true), ("optimistic like", false), ("conflict like", false)] {
            open(tab, "/plain-todos/default", json!({}));
            change(tab, &[input]);
            tab.run("await frames2(); window.answersAtOnce = true");
            finish(tab, "like", succeeds);
            tab.expect_message("live_page");
        }
    }

    fn a_write_has_the_pages_contexts_though_its_click_has_closed_its_dialog(tab) {
        for loader in [true, false] {
            open(tab, "/todos/default", json!({ "loader": loader }));
            tab.click("#confirm");
            tab.expect_log("in-page", &["true"]);
        }
    }

    fn a_link_that_was_loading_before_the_run_leaves_the_action_free(tab) {
        open(tab, "/todos/default", json!({}));
        tab.follow("/slow/b");
        change(tab, &["optimistic like"]);
        finish(tab, "like", true);
        tab.expect_log("saved", &["optimistic like"]);
        change(tab, &["like"]);
        tab.expect(CALLS, ["like"]);
    }
}
