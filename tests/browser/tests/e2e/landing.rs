//! Landing as a page load would, in layouts and on pages that make that hard.

use browser_tests::{Tab, sites};
use serde_json::json;

use crate::steps::Steps;

fn scroll(tab: &Tab, y: u32) {
    tab.run(&format!("await scrollAndSettle({y})"));
}

browser_tests! {
    fn back_is_one_step_after_more_entries_than_the_browser_keeps(tab) {
        for hidden in [false, true] {
            tab.open_with("/", json!({ "hideNavigationApi": hidden }));
            // WebKit allows 100 writes in ten seconds.
            for index in 0..55 {
                tab.follow(&format!("/short/{index}"));
            }
            tab.rests_on("54", "/short/54");
            tab.run("history.back()");
            tab.rests_on("53", "/short/53");
            tab.expect("logged('nav:').at(-2)", "Popstate /short/54 /short/53 -1");
        }
    }

    fn a_link_with_a_text_directive_adds_one_entry(tab) {
        tab.open("/a");
        let length = tab.number("window.same = true, history.length") as u32;
        tab.follow("/b#part:~:text=Encoded");
        tab.rests_on("b", "/b#part");
        tab.still("[history.length, window.same, logged('page:').at(-1)]", json!([length + 1, true, "/b#part"]));
    }

    fn a_link_to_the_current_page_goes_to_the_top_and_builds_nothing(tab) {
        tab.open("/a");
        scroll(tab, 900);
        tab.follow_with("/a", "data-nav-keep");
        tab.command("goto", "/a");
        tab.still("scrollY", 900);
        tab.follow("/a");
        tab.still("[scrollY, logged('built:'), logged('nav:')]", json!([0, ["a"], ["none"]]));
    }

    fn a_fragment_is_found_opened_and_focused_as_on_a_static_page(tab) {
        let state = "[Math.round(scrollY), ['outer', 'inner'].map((id) => document.getElementById(id).open),
            document.getElementById('veil').hasAttribute('hidden'), document.activeElement.id == 'auto']";
        for (hash, scrolls) in [("folded", true), ("summary", true), ("shared", true), ("field", false), ("veiled", true), ("plain", true)] {
            tab.visit(&format!("{}/static?{hash}#{hash}", *sites::FIXTURE));
            tab.wait(if scrolls { "scrollY > 0" } else { "document.activeElement.id == 'auto'" });
            tab.still("document.readyState", "complete");
            let expected = tab.get(state);
            tab.open("/a");
            tab.follow(&format!("/fragments/a#{hash}"));
            tab.expect(&format!("['{hash}', {state}]"), json!([hash, expected]));
        }
    }
}
