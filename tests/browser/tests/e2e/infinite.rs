use browser_tests::Tab;
use fantoccini::key::Key;
use serde_json::{Value, json};

use crate::examples::assert_accessible;
use crate::steps::Steps;

const STATUS: &str = "loader().dataset.status";
const TEXT: &str = "loader().textContent";
/// 25 walks match.
const RARE: &str = "misty stroll to alder";

/// Batches land as soon as the server answers.
pub fn open_flowing(tab: &Tab, page: &str, mut settings: Value) {
    settings["open"] = json!(["batch"]);
    tab.open_with(&format!("/list/{page}"), settings);
}

/// Waits for the rows, and checks that no further request follows.
#[track_caller]
pub fn rests_with(tab: &Tab, rows: usize, requests: usize) {
    let state = "[rows().length, logged('request:').length]";
    tab.expect(state, [rows, requests]);
    tab.run("await frames2()");
    tab.still(state, [rows, requests]);
}

fn scroll_to_end(tab: &Tab) {
    tab.run("await scrollAndSettle(1e6)");
}

#[track_caller]
fn assert_just_filled(tab: &Tab, batch_height: u32) {
    let beyond = "loader().getBoundingClientRect().top - innerHeight";
    tab.wait(&format!("{beyond} > 200"));
    tab.run("await frames2()");
    let in_order = "rows().every((id, index) => id == index + 1)";
    tab.still(
        &format!("[{STATUS}, {beyond} <= 200 + {batch_height}, {in_order}]"),
        json!(["ready", true, true]),
    );
}

browser_tests! {
    fn it_loads_until_the_viewport_is_filled_also_after_a_reset(tab) {
        open_flowing(tab, "plain", json!({ "api": { "limit": 2 } }));
        assert_just_filled(tab, 60);
        tab.command("reset", "");
        assert_just_filled(tab, 60);
        tab.command("keep_rows", "0");
        tab.wait("rows()[0] > 2");
        tab.expect("logged('request:').filter((cursor) => cursor == 0).length", 2);
        tab.expect("[logged('status:').includes('CoolingOff'), logged('bar:'), logged('nav:')]", json!([false, [], ["none"]]));
    }

    fn each_scroll_to_the_end_loads_one_batch_however_fast(tab) {
        open_flowing(tab, "plain", json!({}));
        for batch in 1..=8 {
            rests_with(tab, batch * 50, batch);
            scroll_to_end(tab);
        }
        tab.expect("logged('status:').includes('CoolingOff')", false);
    }

    fn triggers_during_a_request_make_no_second_one(tab) {
        tab.open("/list/plain");
        tab.release("batch");
        tab.expect("rows().length", 50);
        scroll_to_end(tab);
        tab.loading("batch");
        tab.run("await scrollAndSettle(0); await scrollAndSettle(1e6)");
        tab.command("load_more", "");
        tab.expect("$('.infinite-loader [role=status]').textContent", "Loading…");
        tab.release("batch");
        rests_with(tab, 100, 2);
    }

    fn a_reset_drops_the_request_with_its_answer_or_error(tab) {
        for fail in [false, true] {
            tab.open_with("/list/plain", json!({ "api": { "fail": fail } }));
            tab.loading("batch");
            tab.run("settings.api = { q: 'sunny' }");
            tab.command("reset", "");
            tab.expect("[logged('dropped:'), gates.get('batch').length]", json!([["batch"], 2]));
            tab.release("batch");
            rests_with(tab, 50, 2);
            tab.expect("[rows().slice(0, 2), logged('status:').some((s) => s.startsWith('Failed'))]", json!([[5, 12], false]));
        }
    }

    fn a_failure_stays_until_a_retry_with_its_rows_and_cursor(tab) {
        open_flowing(tab, "plain", json!({}));
        rests_with(tab, 50, 1);
        tab.run("settings.api = { fail: true }");
        scroll_to_end(tab);
        tab.expect(TEXT, "Loading failed.Retry");
        tab.run("await scrollAndSettle(0); await scrollAndSettle(1e6); settings.api = {}");
        tab.command("load_more", "");
        rests_with(tab, 50, 2);
        assert_accessible(tab);
        tab.click(".infinite-loader button");
        rests_with(tab, 100, 3);
        tab.expect_log("request", &["0", "50", "50"]);
    }

    fn empty_batches_cool_off_and_resume(tab) {
        let api = json!({ "q": "no such walk", "scan": 2000 });
        open_flowing(tab, "plain", json!({ "api": api, "coolOff": 1_000_000 }));
        tab.expect(TEXT, "Still looking…");
        tab.command("load_more", "");
        rests_with(tab, 0, 3);

        open_flowing(tab, "custom", json!({ "api": api, "coolOff": 50 }));
        tab.expect(TEXT, "nothing");
        tab.expect_log("request", &["0", "2000", "4000", "6000", "8000"]);
        tab.expect("logged('status:').filter((status) => status == 'CoolingOff').length", 1);
    }

    fn it_is_idle_while_hidden_and_aborted_when_unmounted(tab) {
        tab.open_with("/list/plain", json!({ "hidden": true }));
        rests_with(tab, 0, 0);
        tab.run("$('#panel').hidden = false");
        tab.loading("batch");
        tab.follow("/a");
        tab.expect("[logged('dropped:'), observers.size]", json!([["batch"], 0]));
        tab.release("batch");
        tab.command("load_more", "");
        tab.rests_on("a", "/a");
    }

    fn a_table_supplies_its_own_sentinel(tab) {
        open_flowing(tab, "table", json!({}));
        rests_with(tab, 50, 1);
        scroll_to_end(tab);
        rests_with(tab, 100, 2);
        tab.expect("$('table div, tbody > :not(tr)')", json!(null));
    }

    fn a_scroll_container_loads_within_its_margin(tab) {
        open_flowing(tab, "container", json!({}));
        rests_with(tab, 50, 1);
        tab.run("$('#scroller').scrollTop = 990");
        rests_with(tab, 50, 1);
        tab.run("$('#scroller').scrollTop = 1010");
        rests_with(tab, 100, 2);
    }

    fn the_readers_place_holds_when_older_rows_are_prepended(tab) {
        for (page, scroller) in [("container", "$('#scroller')"), ("plain", "document.scrollingElement")] {
            tab.open_with(&format!("/list/{page}"), json!({ "upward": true }));
            tab.release("batch");
            rests_with(tab, 50, 1);
            tab.wait(&format!("{scroller}.scrollHeight - {scroller}.scrollTop - {scroller}.clientHeight < 2"));
            for (oldest, top) in [(50, 100), (100, 0)] {
                let place = format!("$('#row-{oldest}').getBoundingClientRect().top");
                let before = tab.number(&format!("({scroller}.scrollTop = {top}, {place})"));
                tab.release("batch");
                rests_with(tab, oldest + 50, oldest / 50 + 1);
                assert!((tab.number(&place) - before).abs() <= 1.0, "{page}: {before} became {}", tab.number(&place));
            }
            tab.expect("rows().every((id, index) => id == 150 - index)", true);
        }
    }

    fn a_preloaded_chat_opens_at_its_end_without_a_request(tab) {
        for hidden in [false, true] {
            open_flowing(tab, "container", json!({ "upward": true, "preloaded": true, "hidden": hidden }));
            tab.run("await frames2(); $('#panel').hidden = false");
            tab.wait("$('#scroller').scrollTop >= 1500");
            rests_with(tab, 60, 0);
        }
    }

    fn a_batch_is_revealed_in_parts_before_the_server_is_asked_again(tab) {
        open_flowing(tab, "container", json!({ "reveal": 20 }));
        for (rows, requests) in [(20, 1), (40, 1), (50, 1), (70, 2)] {
            rests_with(tab, rows, requests);
            tab.run("$('#scroller').scrollTop = 1e6");
        }
    }

    fn a_list_above_the_outlet_survives_back(tab) {
        tab.open_with("/", json!({ "cachedList": true }));
        tab.follow("/list/awaited");
        tab.expect("[heading(), barState()]", ["home", "loading"]);
        tab.release("batch");
        tab.rests_on("awaited", "/list/awaited");
        scroll_to_end(tab);
        tab.loading("batch");
        tab.still("barState()", "waiting");
        tab.release("batch");
        rests_with(tab, 100, 2);
        tab.run("await scrollAndSettle(1800)");
        tab.click("#row-70 a");
        tab.release("detail");
        tab.rests_on("detail", "/slow/detail");
        tab.run("history.back()");
        rests_with(tab, 100, 2);
        tab.expect("scrollY", 1800);
    }

    fn two_lists_have_their_own_state(tab) {
        open_flowing(tab, "two", json!({ "api": { "q": RARE } }));
        let lengths = "[...document.querySelectorAll('.rows')].map((list) => list.children.length)";
        tab.expect(lengths, [25, 25]);
        tab.expect(TEXT, "No more data");
        tab.run("settings.api = { q: 'no such walk' }");
        tab.command("reset", "");
        scroll_to_end(tab);
        tab.expect(&format!("[{lengths}, $('main').textContent.endsWith('No results')]"), json!([[25, 0], true]));
    }

    fn each_view_can_be_replaced(tab) {
        tab.open_with("/list/custom", json!({ "api": { "fail": true } }));
        tab.expect(TEXT, "wait");
        tab.release("batch");
        tab.expect(TEXT, "status 503!");
        tab.run(&format!("settings.api = {{ q: '{RARE}' }}; $('#again').focus()"));
        tab.press(Key::Enter);
        tab.release("batch");
        tab.expect(&format!("[{TEXT}, document.activeElement == loader()]"), json!(["the end", true]));
    }

    fn a_keyboard_user_can_load_more_and_keeps_focus(tab) {
        tab.open_with("/list/plain", json!({ "preloaded": true }));
        tab.run("(window.button = $('.infinite-loader button')).focus({ preventScroll: true })");
        for rows in [110, 160] {
            tab.press(Key::Enter);
            tab.expect("[button.isConnected, button.getAttribute('aria-disabled')]", json!([true, "true"]));
            tab.release("batch");
            tab.expect("[rows().length, document.activeElement == button, button.textContent]", json!([rows, true, "Load more"]));
        }
    }

    fn with_a_key_overlapping_batches_show_each_row_once(tab) {
        open_flowing(tab, "plain", json!({ "keyed": true, "overlap": 7 }));
        rests_with(tab, 50, 1);
        scroll_to_end(tab);
        rests_with(tab, 93, 2);
        tab.expect("rows().every((id, index) => id == index + 1)", true);
    }

    fn a_refresh_keeps_the_rows_until_new_ones_come_also_if_it_fails(tab) {
        tab.open_with("/list/plain", json!({ "preloaded": true, "api": { "fail": true } }));
        for (api, rows, status) in [("{ fail: true }", [1, 60], "failed"), ("{ q: 'sunny' }", [5, 50], "ready")] {
            tab.run(&format!("settings.api = {api}"));
            tab.command("refresh_list", "");
            tab.loading("batch");
            tab.still(&format!("[rows().length, {STATUS}]"), json!([60, "loading"]));
            tab.release("batch");
            tab.expect(&format!("[[rows()[0], rows().length], {STATUS}]"), json!([rows, status]));
        }
    }

    fn tab_after_load_more_reaches_the_first_new_row(tab) {
        for page in ["plain", "items"] {
            open_flowing(tab, page, json!({ "preloaded": true }));
            tab.run("$('.infinite-loader button').focus({ preventScroll: true })");
            for rows in [110, 160] {
                tab.press(Key::Enter);
                tab.expect("rows().length", rows);
            }
            tab.press(Key::Tab);
            tab.expect("document.activeElement.parentElement.id", "row-61");
        }
        tab.expect("[loader().matches('ul > li:last-child'), $('ul > div')]", json!([true, null]));
    }
}
