//! The first load of a page that the server has rendered.

use browser_tests::{Tab, sites};
use serde_json::json;

use crate::steps::{NOT_HANDED_OVER, Steps};

const WAITING_MODES: [&str; 2] = ["blocking", "streaming"];
const FROM_SERVER: &str = "document.querySelectorAll('[data-from-server]').length";

fn open(tab: &Tab, mode: &str, page: &str) {
    tab.open(&format!("/ssr/loader-{mode}-restless/{page}"));
}

fn assert_layout_is_alive(tab: &Tab) {
    tab.release("timer");
    tab.click("#menu");
    tab.expect(
        "[...document.querySelectorAll('kbd')].map((e) => e.textContent)",
        ["mounted", "late", "open"],
    );
}

browser_tests! {
    fn a_load_that_is_handed_over_hydrates_at_once_and_only_once(tab) {
        for mode in WAITING_MODES {
            open(tab, mode, "handed");
            assert_layout_is_alive(tab);
            tab.click("#report");
            tab.expect_log("click", &["true "]);
            tab.still(
                &format!("[gates.size, serverElements.includes($('#report')), $('cite').textContent, logged('bar:'), logged('ran:'), {FROM_SERVER}]"),
                json!([0, true, "server", [], [], 0]),
            );
            tab.command("refresh_data", "");
            tab.release("data");
            tab.expect("[heading(), $('cite').textContent]", ["browser", "browser"]);
        }
    }

    fn async_components_under_an_outlet_get_the_value_too(tab) {
        for mode in WAITING_MODES {
            tab.open(&format!("/ssr/{mode}/handed"));
            tab.wait("$('nav u')");
            tab.click("#report");
            tab.expect("[logged('click:'), gates.size]", json!([["true "], 0]));
            tab.follow("handed?again");
            tab.release("data");
            tab.expect("heading()", "browser");
        }
    }

    fn a_value_that_is_missing_damaged_or_of_another_shape_means_a_request(tab) {
        for damage in [json!(null), json!("{\"Ok\":"), json!("[1]")] {
            tab.open_with("/ssr/loader-blocking/handed", json!({ "handedOver": damage }));
            tab.expect_message(NOT_HANDED_OVER);
            tab.run("settings.open = ['data']; release('data')");
            tab.expect("heading()", "browser");
        }
    }

    fn a_slow_load_leaves_the_markup_alive_and_its_answer_keeps_what_the_visitor_did(tab) {
        for mode in WAITING_MODES {
            for page in ["different", "failing"] {
                open(tab, mode, page);
                tab.expect_message(NOT_HANDED_OVER);
                assert_layout_is_alive(tab);
                tab.expect("[heading(), barState(), app.is_hydrating()]", json!(["server", "loading", false]));
                for (field, key) in [("#tick", 'z'), (".first", 'x'), (".second", 'y')] {
                    tab.click(field);
                    tab.press(key);
                }
                tab.run("$('#choice').value = 'b'; await scrollAndSettle(900)");
                tab.release("data");
                tab.expect("[heading(), barState(), $('cite')?.textContent]", json!(["browser", "waiting", (page == "different").then_some("browser")]));
                tab.press('z');
                tab.still("[$('.second').value, $('#tick').checked, $('#choice').value, scrollY]", json!(["yz", true, "b", 900]));
                tab.click("#report");
                tab.expect_log("click", &["false x"]);
                tab.still_log("nav", &["None"]);
            }
        }
    }

    fn a_failure_at_once_replaces_the_servers_page(tab) {
        for mode in WAITING_MODES {
            open(tab, mode, "failing-at-once");
            assert_layout_is_alive(tab);
            tab.expect("[$('main > p')?.textContent, heading()]", ["failed", "browser"]);
        }
    }

    fn after_a_sync_render_every_load_is_the_browsers(tab) {
        for page in ["handed", "different", "failing", "failing-at-once"] {
            open(tab, "sync", page);
            assert_layout_is_alive(tab);
            tab.run("settings.open = ['data']; if (gates.has('data')) release('data')");
            tab.expect("[heading(), barState()]", ["browser", "waiting"]);
        }
    }

    fn back_returns_to_the_position_in_markup_that_was_left_before_it_came_alive(tab) {
        open(tab, "blocking", "different");
        tab.expect_message(NOT_HANDED_OVER);
        tab.run("await scrollAndSettle(900); settings.open = ['data']");
        tab.follow("plain");
        tab.expect("heading()", "plain");
        tab.run("history.back()");
        tab.expect("[heading(), scrollY]", json!(["browser", 900]));
    }

    fn a_hydrated_page_can_remove_a_resource_that_is_loading(tab) {
        for mode in WAITING_MODES {
            open(tab, mode, "removable");
            tab.click("#toggle");
            tab.loading("price");
            tab.click("#toggle");
            tab.expect_log("dropped", &["price"]);
        }
    }

    fn only_a_blocking_render_has_the_pages_data_in_the_layout(tab) {
        tab.visit(&format!("{}/outside", *sites::FIXTURE));
        for (mode, has_data) in [("blocking", true), ("streaming", false)] {
            for page in ["handed", "failing-at-once"] {
                let html = format!("await (await fetch('/ssr/loader-{mode}-restless/{page}')).text()");
                tab.expect(&format!("({html}).includes('<cite>')"), has_data);
            }
        }
    }
}
