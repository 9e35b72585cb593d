//! Live pages, refresh, invalidation, failure and the layout's data.

use browser_tests::Tab;
use serde_json::{Value, json};

use crate::steps::Steps;

const TEXT: &str = "$('#text')?.textContent";
const DRAFT: &str = "[$('#draft').value, document.activeElement.id]";

/// Opens the page of `a`, and types into it.
fn open(tab: &Tab, path: &str, settings: Value) {
    tab.open_with(path, settings);
    tab.release("a");
    tab.click("#draft");
    tab.press('x');
    tab.rests_on("a", path);
    tab.forget_events();
}

fn answer(tab: &Tab, text: &str) {
    tab.run(&format!("window.answer = '{text}'"));
}

browser_tests! {
    fn a_live_page_stays_through_queries_and_back(tab) {
        open(tab, "/live/a", json!({}));
        tab.run("$('#dialog').show(); $('#draft').focus(); await scrollAndSettle(600)");
        for (text, go, y) in [("two", "app.run('goto', '?q=2 keep')", 600), ("three", "app.run('goto', '?q=3')", 0), ("four", "history.back()", 600)] {
            answer(tab, text);
            tab.run(go);
            tab.release("a");
            tab.expect(&format!("[{TEXT}, document.title, scrollY]"), json!([text, text, y]));
        }
        tab.expect("$('.loading-bar-announcer').textContent", "four");
        tab.still(&format!("[...{DRAFT}, $('#dialog').open, logged('built:')]"), json!(["x", "draft", true, []]));
        tab.still_log("seen", &["a two 2", "a three 3", "a four 2"]);
        tab.still_log("load-ended", &["two", "three"]);
        tab.follow("/b");
        tab.expect_log("load-ended", &["two", "three", "one", "four"]);
    }

    fn another_path_or_another_page_is_built_anew(tab) {
        open(tab, "/live/a", json!({ "open": ["b"] }));
        tab.follow("/live/b");
        tab.expect("[heading(), $('#draft').value]", ["b", ""]);
        for (query, heading) in [("?1", "reader"), ("?2", "reader"), ("?edit", "editor")] {
            tab.follow(&format!("/twins/b{query}"));
            tab.rests_on(heading, &format!("/twins/b{query}"));
        }
        tab.still_log("built", &["b", "reader", "editor"]);
    }

    fn a_refresh_is_no_navigation_and_a_plain_page_keeps_its_position(tab) {
        for (path, builds) in [("/live/a", 0), ("/plain/a", 1)] {
            open(tab, path, json!({ "transitions": true }));
            let length = tab.get("(document.startViewTransition = () => log('transition:'), history.length)");
            tab.run("await scrollAndSettle(800)");
            answer(tab, "two");
            tab.command("refresh_data", "");
            tab.loading("a");
            tab.still(TEXT, "one");
            tab.release("a");
            tab.expect_log("refreshed", &["true"]);
            tab.still(&format!("[{TEXT}, {DRAFT}, scrollY, history.length, logged('built:').length]"), json!(["two", ["x", "draft"], 800, length, builds]));
            tab.still("[events.filter((event) => /^(nav|bar|transition):/.test(event)), $('.loading-bar-announcer').textContent]", json!([[], ""]));
        }
    }

    fn a_refresh_that_fails_loses_nothing_and_one_that_redirects_is_followed(tab) {
        tab.open("/start");
        tab.follow("/plain/a");
        tab.release("a");
        tab.run("window.before = $('#draft'); settings.open = ['a']");
        for text in ["offline", "marked"] {
            answer(tab, text);
            tab.command("refresh_data", "");
        }
        tab.expect_log("refreshed", &["false", "false"]);
        tab.still(&format!("[{TEXT}, before.isConnected]"), json!(["one", true]));
        answer(tab, "/login");
        tab.command("refresh_data", "");
        tab.rests_on("login", "/login");
        tab.run("history.back()");
        tab.rests_on("start", "/start");
    }

    fn one_refresh_runs_at_a_time_and_one_more_follows(tab) {
        open(tab, "/live/a", json!({}));
        for text in ["two", "three", "four"] {
            answer(tab, text);
            tab.command("refresh_data", "");
        }
        tab.still_log("fetch", &["a"]);
        tab.release("a");
        tab.expect(&format!("[{TEXT}, logged('refreshed:')]"), json!(["two", ["true"]]));
        tab.release("a");
        tab.expect(&format!("[{TEXT}, logged('refreshed:').length]"), json!(["four", 3]));
        tab.still_log("fetch", &["a", "a"]);
    }

    fn a_refresh_yields_to_a_navigation_and_runs_if_that_is_cancelled(tab) {
        open(tab, "/live/a", json!({}));
        answer(tab, "late");
        tab.command("refresh_data", "");
        tab.follow("/live/b");
        tab.command("refresh_data", "");
        answer(tab, "two");
        tab.release("a");
        tab.release("b");
        tab.rests_on("b", "/live/b");
        tab.still("[logged('fetch:'), logged('refreshed:'), logged('end:')]", json!([["a", "b"], ["false", "false"], ["/live/b Completed"]]));
        tab.run("history.back()");
        tab.loading("a");
        tab.command("refresh_data", "");
        tab.run("history.forward()");
        tab.release("b");
        tab.expect(&format!("[heading(), {TEXT}, logged('refreshed:').at(-1)]"), ["b", "two", "true"]);
    }

    fn invalidating_refreshes_only_a_page_that_has_read_the_key(tab) {
        open(tab, "/stored/a", json!({}));
        tab.run("settings.open = ['a']; app.run('invalidate', 'b'); app.run('invalidate_where', 'b'); app.run('set', 'b')");
        tab.still("events", json!([]));
        for command in ["invalidate", "invalidate_where", "invalidate_all"] {
            answer(tab, command);
            tab.command(command, "a");
            tab.expect(TEXT, command);
        }
        tab.command("set", "a");
        tab.expect(TEXT, "set");
        tab.still(&format!("[logged('fetch:').length, logged('load:').length, {DRAFT}]"), json!([3, 4, ["x", "draft"]]));
    }

    fn a_preload_or_a_load_that_has_read_the_old_value_does_not_leave_it_on_screen(tab) {
        tab.open_with("/", json!({ "open": ["a", "b", "c"] }));
        tab.command("preload", "/stored/a");
        tab.command("preload", "/stored/c");
        answer(tab, "two");
        tab.command("invalidate", "a");
        tab.command("goto", "/stored/a");
        tab.expect_log("seen", &["a two "]);
        tab.command("goto", "/stored/b?more");
        tab.loading("more");
        answer(tab, "three");
        tab.command("invalidate", "b");
        tab.run("settings.open.push('more'); release('more')");
        tab.expect(&format!("[heading(), {TEXT}]"), ["b", "three"]);
    }

    fn a_failure_is_a_page_under_a_red_bar_that_a_link_or_a_refresh_tries_again(tab) {
        tab.open_with("/", json!({ "answer": "offline" }));
        for _ in 0..2 {
            tab.forget_events();
            tab.follow("/live/a");
            tab.expect("barState()", "loading");
            tab.release("a");
            tab.rests_on("offline", "/live/a");
            tab.expect("logged('touch:data-failed').length", 2);
        }
        answer(tab, "two");
        tab.command("refresh_data", "");
        tab.release("a");
        tab.expect(TEXT, "two");
        tab.follow("/live/a");
        tab.still("gates.size", 0);
        tab.run("history.back()");
        tab.rests_on("home", "/");
    }

    fn a_preload_that_has_failed_or_that_a_refresh_has_dropped_is_not_used(tab) {
        for text in ["offline", "marked", "old"] {
            tab.open_with("/", json!({ "open": ["a"], "answer": text }));
            tab.command("preload", "/live/a");
            tab.run(if text == "old" { "app.run('refresh_data')" } else { "" });
            answer(tab, "two");
            tab.command("goto", "/live/a");
            tab.expect(TEXT, "two");
        }
    }

    fn the_layouts_data_changes_with_the_page_and_never_on_a_hover(tab) {
        open(tab, "/live/a", json!({}));
        tab.command("watch_data", "");
        tab.command("preload", "/plain/b");
        tab.release("b");
        tab.still_log("data", &["a one"]);
        tab.command("goto", "/plain/b");
        answer(tab, "two");
        tab.command("refresh_data", "");
        tab.release("b");
        for path in ["/c", "/d"] {
            tab.follow(path);
        }
        tab.expect(
            "events.filter((event) => /^(data|built):/.test(event))",
            ["data:a one", "data:b one", "built:b", "data:b two", "built:b", "data:- -", "built:c", "built:d"],
        );
    }

    fn a_layout_that_is_chosen_by_the_data_builds_each_page_once(tab) {
        tab.open_with("/live/a", json!({ "layout": "by-data", "open": ["a", "c"] }));
        for (path, class) in [("/live/a?1", "wide"), ("/b", ""), ("/live/c", "wide")] {
            tab.follow(path);
            tab.expect("[address(), $('main').className]", [path, class]);
        }
        tab.still("[logged('built:'), logged('load:').length]", json!([["a", "b", "c"], 4]));
    }

    fn calls_after_the_loader_has_ended_do_nothing(tab) {
        open(tab, "/stored/a", json!({}));
        tab.command("refresh_data", "");
        tab.command("router", "off");
        for command in ["refresh_data", "invalidate", "set", "forget_preloads"] {
            tab.command(command, "a");
        }
        tab.expect_log("refreshed", &["true", "false"]);
    }

    fn refreshes_in_a_loop_that_never_waits_do_not_freeze_the_tab(tab) {
        open(tab, "/stored/a", json!({}));
        tab.run("setTimeout(() => log('order:timer')); app.run('refresh_often')");
        tab.expect_log("order", &["timer", "refreshes"]);
        tab.expect_message("keeps refreshing");
    }

    fn a_refresh_that_redirects_asks_the_guards(tab) {
        tab.open_with("/live/a", json!({ "layoutGuard": true, "open": ["a"] }));
        tab.rests_on("a", "/live/a");
        tab.run("window.answer = '/c'; app.run('layout-guard', 'on'); app.run('refresh_data')");
        tab.expect_log("layout-guard", &[""]);
        tab.still("heading()", "a");
        tab.command("layout-resume", "");
        tab.rests_on("c", "/c");
        tab.command("layout-guard", "off");
        tab.go_to_other_document(-1);
        tab.expect("document.title", "Outside");
    }

    fn a_value_that_is_set_shows_once_the_loads_other_requests_have_answered(tab) {
        tab.open_with("/stored/a?more", json!({ "open": ["a"] }));
        tab.release("more");
        tab.expect(TEXT, "one");
        tab.command("set", "a");
        tab.loading("more");
        tab.still(TEXT, "one");
        tab.release("more");
        tab.expect(TEXT, "set");
    }
}
