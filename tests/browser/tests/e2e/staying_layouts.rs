//! The layouts of `Loaded::in_layout`.

use browser_tests::Tab;
use serde_json::{Value, json};

use crate::early_input::field;
use crate::steps::Steps;

const BOTH: &str = "?outer=a&inner=x";
const LIFE: &str = "events.filter((event) => /^(built|disposed|frame):/.test(event))";
const DRAFTS: &str = "[...document.querySelectorAll('.draft')].map((draft) => draft.value)";
const MARKS: &str = "[...document.querySelectorAll('.mark')].map((mark) => mark.textContent)";

fn open(tab: &Tab, path: &str, settings: Value) {
    tab.open_with(path, settings);
    tab.type_into("#outer .draft", "o");
    tab.type_into("#inner .draft", "i");
    tab.forget_events();
}

browser_tests! {
    fn layouts_stay_and_take_new_data_through_links_preloads_back_and_refreshes(tab) {
        open(tab, &format!("/a{BOTH}"), json!({}));
        let moves = [
            (format!("app.run('goto', '/b{BOTH}')"), "/b"),
            (format!("app.run('preload', '/c{BOTH}'); await frames2(); app.run('goto', '/c{BOTH}')"), "/c"),
            ("history.back()".to_owned(), "/b"),
            ("app.run('refresh_data')".to_owned(), "/b"),
            ("app.run('refresh')".to_owned(), "/b"),
        ];
        for (index, (script, path)) in moves.iter().enumerate() {
            tab.run(&format!("window.answer = '{index}'; {script}"));
            tab.expect("[heading(), $('#outer output').textContent, $('#inner output').textContent]", [path[1..].to_owned(), format!("{path}{BOTH} {index}"), format!("{path}{BOTH} {index}")]);
        }
        tab.still(&format!("[{DRAFTS}, logged('built:')]"), json!([["o", "i"], ["b", "c", "b", "b", "b"]]));
        tab.click("#outer button");
        tab.expect_log("first-load", &[&format!("/a{BOTH} one")]);
    }

    fn the_old_go_innermost_first_and_then_the_data_changes_in_one_update_and_then_the_new_come(tab) {
        open(tab, &format!("/a{BOTH}"), json!({}));
        tab.follow("/b?outer=a&inner=y");
        let seen = |id: &str| format!("frame:{id} /b?outer=a&inner=y one /b?outer=a&inner=y /b?outer=a&inner=y");
        tab.expect(LIFE, json!(["disposed:a", "disposed:inner-ax", seen("outer"), "built:inner-ay", seen("inner"), "built:b"]));
        tab.forget_events();
        tab.follow("/c?outer=b&inner=y");
        tab.expect_log("disposed", &["b", "inner-ay", "outer-a"]);
        tab.still("[logged('built:'), logged('frame:').length]", json!([["outer-b", "inner-by", "c"], 2]));
        tab.follow("/d");
        tab.expect("[heading(), layouts.size, $('#outer')]", json!(["d", 0, null]));
    }

    fn a_live_page_stays_only_if_all_its_layouts_do(tab) {
        open(tab, &format!("/live/a{BOTH}"), json!({ "open": ["a"] }));
        for (query, builds) in [("?outer=a&inner=x&q=1", 0), ("?outer=a&inner=y", 1), ("?outer=a", 2), ("?outer=a&inner=y", 3), ("?", 4)] {
            tab.follow(query);
            tab.expect("[location.search, logged('built:').filter((name) => name == 'a').length, areLayoutsOnScreen()]", json!([query.trim_end_matches('?'), builds, true]));
        }
        tab.still("logged('frame:').filter((line) => line.includes('q=1')).length", 2);
    }

    fn a_failure_shows_inside_its_layouts_and_a_redirect_has_none(tab) {
        open(tab, &format!("/a{BOTH}"), json!({ "open": ["a"], "answer": "offline" }));
        tab.follow(&format!("/live/a{BOTH}"));
        tab.expect(&format!("[$('#inner h1')?.textContent, {DRAFTS}]"), json!(["offline", ["o", "i"]]));
        tab.follow("/to/x?url=/b&outer=z");
        tab.expect("[heading(), logged('built:').includes('outer-z')]", json!(["b", false]));
    }

    fn a_layouts_context_reaches_its_later_pages_and_not_their_loads(tab) {
        open(tab, &format!("/a{BOTH}"), json!({}));
        tab.follow(&format!("/context/b{BOTH}"));
        tab.expect("heading()", "inner-ax []");
    }

    fn a_layouts_guard_title_and_handle_last_as_long_as_it_does(tab) {
        open(tab, &format!("/a{BOTH}"), json!({}));
        tab.command("refresh_data", "");
        tab.expect_log("refreshed", &["true"]);
        tab.still("document.title", "Title of a");
        tab.follow(&format!("/short/b{BOTH}"));
        tab.expect("[document.title, logged('frame-guard:')]", json!(["Title of inner", ["outer", "inner"]]));
        tab.click("#inner button");
        tab.follow("/c?outer=a");
        tab.expect("heading()", "c");
        tab.forget_events();
        tab.run("history.back()");
        tab.expect(&format!("[heading(), {DRAFTS}, logged('frame-guard:')]"), json!(["b", ["o", "i"], ["outer"]]));
        tab.release("task");
        tab.expect_log("moved-on", &["Cancelled"]);
        tab.click("#outer button");
        tab.follow("/d?outer=a");
        tab.expect("heading()", "d");
        tab.release("task");
        tab.rests_on("saved", "/saved");
    }

    fn a_pane_around_the_slot_scrolls_as_the_pages_and_autofocus_acts_once(tab) {
        tab.open("/a?outer=pane");
        tab.run("$('.slot').scrollTop = 300; await frames2()");
        tab.follow("/b?outer=pane");
        tab.expect("[heading(), $('.slot').scrollTop]", json!(["b", 0]));
        tab.run("history.back()");
        tab.expect("[heading(), $('.slot').scrollTop]", json!(["a", 300]));
        tab.follow("/a?outer=focus");
        tab.expect("document.activeElement.className", "draft");
        tab.follow("/b?outer=focus");
        tab.expect("[heading(), document.activeElement.tagName]", ["b", "BODY"]);
        tab.follow("/autofocus/c?outer=focus");
        tab.expect("document.activeElement.id", "auto");
    }

    fn a_root_layout_that_mounts_the_page_anew_builds_the_layouts_anew(tab) {
        for layout in ["by-route", "by-data", "nested-switch"] {
            open(tab, &format!("/a{BOTH}"), json!({ "layout": layout, "open": ["a"] }));
            tab.follow(&format!("/live/a{BOTH}"));
            tab.expect("[$('main.wide #inner h1')?.textContent, layouts.size, areLayoutsOnScreen()]", json!(["a", 2, true]));
        }
        open(tab, &format!("/live/a{BOTH}"), json!({ "layout": "by-signal", "open": ["a"] }));
        tab.command("wide", "on");
        tab.expect("[$('main.wide #inner h1')?.textContent, layouts.size, $('cite').textContent]", json!(["a", 2, "one"]));
        tab.command("router", "off");
        tab.expect("layouts.size", 0);
    }

    fn children_that_are_misused_get_a_message_and_their_layout_does_not_stay(tab) {
        for (misuse, message, shown) in [("never", "didn't show its", json!(null)), ("late", "didn't show its", json!("a")), ("dynamic", "in a dynamic view", json!(null))] {
            tab.open(&format!("/a?slot={misuse}&inner=x"));
            tab.command("slot", "on");
            tab.expect_message(message);
            tab.expect("heading() ?? null", shown);
            tab.follow(&format!("/b?slot={misuse}&inner=x"));
            tab.expect("logged('built:misusing').length", 2);
            if misuse != "dynamic" {
                tab.expect_message(message);
            }
            tab.follow("/c");
            tab.expect("[heading(), layouts.size]", json!(["c", 0]));
        }
    }

    fn a_key_of_another_type_gets_a_message(tab) {
        tab.open("/a?typed=u8");
        tab.follow("/b?typed=u16");
        tab.expect_message("another type");
    }

    fn the_servers_layouts_hydrate_with_no_request_and_stay(tab) {
        for words in ["blocking", "streaming", "blocking-pagepart", "blocking-noquery"] {
            tab.open_records(&format!("loader-{words}-handed-framed"), "one?name=Ada");
            tab.type_into("#draft", "d");
            tab.type_into("#title", "t");
            tab.start_app();
            tab.release_all();
            tab.wait("$('nav u')");
            tab.expect(&format!("[{}, $('q')?.textContent, logged('request:')]", field("#title")), json!([["t", "t"], "Ada", []]));
            tab.click("#two");
            tab.expect(&format!("[heading(), {MARKS}, {}, serverElements.includes($('#draft')), document.querySelectorAll('h1').length]", field("#draft")), json!(["two", ["two", "two"], ["d", "d"], true, 1]));
            ["in-frame", "in-page"].into_iter().for_each(|id| tab.assert_counts(id));
        }
    }

    fn a_click_that_cuts_hydration_short_has_the_layouts_built_anew(tab) {
        for cuts_short in [true, false] {
            tab.open("/ssr/loader-blocking/framed");
            tab.loading("framed");
            if !cuts_short {
                tab.release("framed");
                tab.wait("$('nav u')");
            }
            tab.follow("framed-too");
            tab.release("framed-too");
            tab.expect("[[...document.querySelectorAll('h1')].map((h1) => h1.textContent), serverElements.includes($('#in-frame'))]", json!([["framed-too"], !cuts_short]));
            tab.assert_counts("in-frame");
        }
    }
}
