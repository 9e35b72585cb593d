use browser_tests::Tab;
use serde_json::json;

use crate::steps::{NOT_HANDED_OVER, Steps};

const WAYS: [&str; 6] =
    ["sync", "blocking", "streaming", "sync-document", "blocking-document", "streaming-document"];
const LOADER_WAYS: [&str; 4] =
    ["loader-sync", "loader-blocking", "loader-streaming", "loader-streaming-document"];

fn all_ways() -> impl Iterator<Item = &'static str> {
    WAYS.into_iter().chain(LOADER_WAYS)
}

#[track_caller]
fn expect_warning_if_slow(tab: &Tab, way: &str) {
    if way.starts_with("loader") && !way.contains("sync") {
        tab.expect_message(NOT_HANDED_OVER);
    }
}

#[track_caller]
fn assert_hydrated(tab: &Tab) {
    tab.wait("$('nav u')");
    let lost = "serverElements.filter((e) => !e.isConnected || !e.hasAttribute('data-hydrated'))";
    tab.still(&format!("{lost}.map((element) => element.outerHTML)"), json!([]));
    tab.still_log("nav", &["None"]);
    // A sync render leaves the whole load to the browser, and that is work for the bar.
    if tab.get("location.pathname.includes('loader-sync')") == false {
        tab.still_log("bar", &[]);
    }
    for id in ["before", "in-page", "after"] {
        tab.click(&format!("#{id}"));
        tab.expect(
            &format!("[$('#{id}').textContent, $('#{id} + i.{id}') && !$('b.{id}')]"),
            json!(["1", true]),
        );
    }
}

#[track_caller]
fn assert_next_click_is_tracked(tab: &Tab, way: &str) {
    let old = tab.get("heading()");
    tab.follow("slow-next");
    tab.expect(
        "[heading(), barState(), $('nav em')?.textContent]",
        json!([old, "loading", "navigating"]),
    );
    tab.release("slow-next");
    tab.rests_on("slow-next", &format!("/ssr/{way}/slow-next"));
    tab.expect("$('nav').dataset.shown", "slow-next");
    tab.expect(
        "[...$('main').querySelectorAll(':scope > [id], article')].map((e) => e.id)",
        ["before", "", "after"],
    );
    tab.expect("document.querySelectorAll('main > :is(b, i), main h1').length", 3);
}

browser_tests! {
    fn a_page_with_nothing_to_load_hydrates(tab) {
        for way in all_ways() {
            tab.open(&format!("/ssr/{way}/plain"));
            assert_hydrated(tab);
            assert_next_click_is_tracked(tab, way);
        }
    }

    fn sycamore_still_hydrates_an_async_page_by_the_same_keys_and_markers(tab) {
        for way in WAYS.into_iter().chain(["loader-sync"]) {
            tab.open(&format!("/ssr/{way}/slow"));
            tab.still("heading() ?? null", json!((!way.contains("sync")).then_some("slow")));
            tab.release("slow");
            assert_hydrated(tab);
            assert_next_click_is_tracked(tab, way);
        }
    }

    fn a_click_during_hydration_is_tracked(tab) {
        for way in all_ways() {
            tab.open(&format!("/ssr/{way}/slow"));
            tab.loading("slow");
            expect_warning_if_slow(tab, way);
            assert_next_click_is_tracked(tab, way);
        }
    }

    fn scrolling_features_hydrate_and_wait_for_the_rest_of_the_page(tab) {
        let texts = "['#watched', '#lazy'].map((id) => $(id).textContent)";
        for way in WAYS {
            tab.open(&format!("/ssr/{way}/scrolling"));
            tab.loading("scrolling");
            if !way.starts_with("sync") {
                tab.run("await frames2()");
                tab.still(&format!("[{texts}, $('#lazy').offsetHeight]"), json!([["is hidden", "0"], 40]));
            }
            tab.release("scrolling");
            tab.expect(texts, ["is visible", "content"]);
            tab.expect("['#watched', '#lazy'].every((id) => serverElements.includes($(id)))", true);
            tab.expect("$('#lazy').offsetHeight", 20);
        }
    }

    fn a_list_hydrates_with_its_first_batch_and_loads_on(tab) {
        for way in WAYS {
            for page in ["feed", "awaited-feed"] {
                tab.open(&format!("/ssr/{way}/{page}"));
                if page == "feed" {
                    tab.release("feed");
                }
                tab.expect("$('#feed')?.textContent", "123No more data");
                tab.expect("serverElements.includes($('#feed p'))", !way.starts_with("sync"));
            }
        }
    }

    fn a_reload_returns_to_the_position(tab) {
        for way in ["sync", "blocking", "loader-sync", "loader-blocking"] {
            tab.open_with(&format!("/ssr/{way}/slow"), json!({ "open": ["slow"] }));
            tab.wait("$('nav u') && heading()");
            expect_warning_if_slow(tab, way);
            tab.run("await scrollAndSettle(900)");
            tab.reload();
            tab.expect("scrollY", 900);
            expect_warning_if_slow(tab, way);
        }
    }

    fn sycamore_alone_cannot_hydrate_a_dynamic_view_at_the_top_of_an_async_component(tab) {
        tab.open("/ssr/blocking-stock/bare");
        tab.wait("$('#in-page[data-hydrated]') || !$('#in-page')");
        tab.run("$('#in-page')?.click()");
        tab.still("$('i.in-page')", json!(null));
        tab.expect_message("cannot update a dynamic view if it is not mounted");
    }

    fn the_title_is_set_on_the_server_and_in_the_browser(tab) {
        tab.open("/ssr/blocking-document/slow");
        tab.loading("slow");
        tab.still("document.title", "<slow>");
        tab.release("slow");
        assert_next_click_is_tracked(tab, "blocking-document");
        tab.expect("[document.title, document.querySelectorAll('title').length]", json!(["<slow-next>", 1]));
        tab.open("/ssr/streaming-document/slow");
        tab.still("document.title", "Fixture");
        tab.release("slow");
        tab.expect("document.title", "<slow>");
    }

    fn a_reload_under_smooth_scrolling_ends_at_the_position(tab) {
        tab.open_with("/ssr/blocking/slow", json!({ "open": ["slow"], "theme": "smooth" }));
        tab.wait("$('nav u')");
        tab.run("await scrollAndSettle(2000); name = JSON.stringify({ ...settings, startsWhileScrolling: true })");
        for _ in 0..3 {
            tab.reload();
            tab.expect("scrollY", 2000);
        }
    }

    fn an_app_that_starts_just_ahead_of_a_smooth_restore_does_not_overshoot(tab) {
        for (path, frames) in [("blocking/slow", 0), ("blocking/slow", 1), ("blocking/slow", 2), ("loader-blocking/slow", 1)] {
            tab.open_with(&format!("/ssr/{path}"), json!({ "open": ["slow"], "theme": "smooth" }));
            tab.wait("$('nav u')");
            expect_warning_if_slow(tab, path);
            tab.run(&format!("await scrollAndSettle(2000); name = JSON.stringify({{ ...settings, startsWhileScrolling: true, frames: {frames} }})"));
            tab.reload();
            tab.run("for (let still = 0, y; still < 10; y = scrollY, await frames2()) still = y == scrollY ? still + 1 : 0");
            tab.expect("scrollY", 2000);
            expect_warning_if_slow(tab, path);
        }
    }

    fn sycamore_still_hydrates_async_parts_of_a_loaded_page_which_can_be_left_meanwhile(tab) {
        for way in ["loader-blocking", "loader-streaming"] {
            for page in ["inner", "inner-suspense"] {
                tab.open(&format!("/ssr/{way}/{page}"));
                tab.release(page);
                tab.wait("$('nav u') && serverElements.includes($('#in-page'))");
                tab.click("#in-page");
                tab.expect("$('#in-page').textContent", "1");
            }
            tab.open(&format!("/ssr/{way}/inner"));
            tab.loading("inner");
            assert_next_click_is_tracked(tab, way);
            tab.release("inner");
            tab.still("[heading(), document.title]", ["slow-next", "<slow-next>"]);
        }
    }

    fn a_redirect_that_the_handler_did_not_follow_is_followed_in_the_browser(tab) {
        for way in LOADER_WAYS {
            tab.open(&format!("/ssr/{way}/moved"));
            tab.rests_on("plain", &format!("/ssr/{way}/plain"));
            tab.go_to_other_document(-1);
            tab.expect("document.title", "Outside");
        }
    }

    fn nothing_moves_by_the_gap_of_a_flex_container_when_the_app_starts(tab) {
        for (way, page) in [("loader-blocking", "panel"), ("streaming", "panel"), ("loader-streaming", "handed")] {
            tab.open_with(&format!("/ssr/{way}/{page}"), serde_json::json!({ "holdsWasm": true }));
            let tops = "['h1', '#after', '#in-panel'].map((selector) => $(selector)?.getBoundingClientRect().top)";
            let before = tab.get(&format!("($('main').className = 'spaced', {tops})"));
            tab.start_app();
            tab.wait("$('nav u')");
            tab.still(tops, before.clone());
            tab.follow("plain");
            tab.expect("[heading(), $('h1').getBoundingClientRect().top]", serde_json::json!(["plain", before[0]]));
        }
    }
}
