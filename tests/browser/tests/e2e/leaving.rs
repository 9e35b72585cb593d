//! What the app and the visitor do to a page while it is being left.

use browser_tests::Tab;
use serde_json::json;

use crate::steps::Steps;

fn layouts(tab: &Tab) -> &'static [&'static str] {
    if tab.uses_loader { &["hiding", "banner", "spinner"] } else { &["hiding", "banner"] }
}

browser_tests! {
    fn back_returns_to_the_visitors_position_whatever_the_app_did_to_the_document(tab) {
        for layout in layouts(tab) {
            for (theme, scroller) in [("", "document.scrollingElement"), ("paned", "$('main')")] {
                tab.open_with("/a", json!({ "layout": layout, "theme": theme }));
                tab.run(&format!("{scroller}.scrollTop = 900; await frames2()"));
                tab.follow("/slow/b");
                tab.run("await frames2()");
                tab.release("b");
                tab.rests_on("b", "/slow/b");
                tab.run("history.back()");
                tab.expect(&format!("['{layout}', heading(), {scroller}.scrollTop]"), json!([layout, "a", 900]));
            }
        }
    }

    fn a_page_that_was_hidden_gets_its_position_back_if_it_is_kept_or_stays(tab) {
        tab.open_with("/slow/a", json!({ "layout": "hiding" }));
        tab.release("a");
        tab.rests_on("a", "/slow/a");
        tab.run("await scrollAndSettle(900)");
        tab.follow_with("/slow/b", "data-nav-keep");
        tab.expect("scrollY", 0);
        tab.release("b");
        tab.expect("[heading(), scrollY]", json!(["b", 900]));
        tab.run("history.back()");
        tab.expect("scrollY", 0);
        tab.run("await frames2(); history.forward()");
        tab.expect("[heading(), scrollY]", json!(["b", 900]));
    }

    fn a_spinner_in_place_of_an_outlet_is_reported(tab) {
        tab.open_with("/a", json!({ "layout": "spinner", "open": ["b"] }));
        tab.follow("/slow/b");
        tab.rests_on("b", "/slow/b");
        if !tab.uses_loader {
            tab.expect_message("Hide it");
        }
    }

    fn a_hash_link_on_the_old_page_only_scrolls(tab) {
        tab.open("/search/a");
        tab.run("$('#search').value = 'typed'");
        tab.follow("/slow/b");
        tab.loading("b");
        tab.follow("#part");
        tab.rests_on("a", "/search/a#part");
        tab.wait("Math.abs($('#part').getBoundingClientRect().top) < 1");
        tab.still("[$('#search').value, logged('built:'), logged('dropped:')]", json!(["typed", ["a"], ["b"]]));
        tab.run("history.back()");
        tab.expect("[address(), scrollY]", json!(["/search/a", 0]));
    }

    fn a_selection_does_not_spread_to_the_next_page(tab) {
        tab.open("/a");
        tab.run("getSelection().selectAllChildren(document.body)");
        tab.command("goto", "/b");
        tab.expect("[heading(), getSelection().toString()]", ["b", ""]);
    }

    fn a_page_that_scrolls_when_shown_wins_over_the_fragment_at_any_speed(tab) {
        tab.open("/scrolling/a#part");
        tab.expect("scrollY", 300);
        tab.follow("/scrolling/b#part");
        tab.expect("[heading(), scrollY]", json!(["b", 300]));
    }
}
