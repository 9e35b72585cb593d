use serde_json::json;

use crate::steps::Steps;

const STATES: &str =
    "[...document.querySelectorAll('.loading-bar')].map((bar) => bar.dataset.state)";

browser_tests! {
    fn an_outlet_inside_suspense_suspends_it_for_the_first_page_only(tab) {
        tab.open_with("/slow/a", json!({ "layout": "suspense" }));
        tab.still("heading()", "fallback");
        tab.release("a");
        tab.expect_log("mounted", &["a true"]);
        tab.follow("/slow/b");
        tab.loading("b");
        tab.still("heading()", "a");
        tab.release("b");
        tab.rests_on("b", "/slow/b");
    }

    fn with_two_outlets_the_navigation_ends_when_both_are_ready(tab) {
        tab.open_with("/", json!({ "layout": "two" }));
        for (name, first, last) in [("a", "a", "side-a"), ("b", "side-b", "b")] {
            tab.follow(&format!("/slow/{name}"));
            tab.release(first);
            tab.still("logged('nav:').at(-1).split(' ')[0]", "Link");
            tab.release(last);
            tab.rests_on(name, &format!("/slow/{name}"));
            tab.expect("$('nav h1').textContent", format!("side-{name}"));
        }
    }

    fn a_page_waits_for_its_nested_outlet(tab) {
        tab.open("/");
        tab.follow("/nested/a");
        tab.loading("inner");
        tab.still("heading()", "home");
        tab.release("inner");
        tab.rests_on("a", "/nested/a");
        tab.expect_log("mounted", &["home true", "inner true"]);
        tab.follow("/slow/b?tab=stray");
        tab.loading("b");
        tab.still("gates.has('stray')", false);
        tab.follow("/nested/c?tab=never");
        tab.loading("never");
        tab.follow("/d");
        tab.rests_on("d", "/d");
        tab.expect_log("dropped", &["b", "never"]);
    }

    fn a_nested_outlet_changes_alone_when_its_page_stays(tab) {
        tab.open_with("/nested/a", json!({ "layout": "sections" }));
        tab.release("inner");
        tab.run("window.outer = $('main h1')");
        tab.follow("?tab=two");
        tab.expect("[$('section h1').textContent, barState()]", ["inner", "loading"]);
        tab.release("two");
        tab.rests_on("a", "/nested/a?tab=two");
        tab.expect("[$('section h1').textContent, outer.isConnected]", json!(["two", true]));
    }

    fn a_second_bar_can_come_and_go_mid_navigation(tab) {
        tab.open("/");
        let listeners = tab.get("listeners");
        tab.follow("/slow/a");
        for _ in 0..2 {
            tab.command("second-bar", "off");
            tab.expect(STATES, ["loading"]);
            tab.command("second-bar", "on");
            tab.expect(STATES, ["loading", "loading"]);
        }
        tab.release("a");
        tab.expect(STATES, ["waiting", "waiting"]);
        tab.command("second-bar", "off");
        tab.expect("[document.adoptedStyleSheets.length, listeners]", json!([1, listeners]));
    }

    fn the_router_can_be_unmounted_mid_load_and_mounted_again(tab) {
        tab.open("/");
        let listeners = tab.number("listeners") as u32;
        tab.follow("/slow/a");
        tab.expect("barState()", "loading");
        tab.command("router", "off");
        tab.expect_log("end", &["/slow/a Cancelled"]);
        tab.expect_log("dropped", &["a"]);
        tab.expect("[barState(), listeners, history.scrollRestoration, $('.loading-bar-announcer')]", json!(["waiting", listeners - 11, "auto", null]));
        tab.command("goto", "/b");
        tab.expect_message("goto needs a mounted");
        tab.forget_events();
        tab.command("router", "on");
        tab.release("a");
        tab.rests_on("a", "/slow/a");
        tab.follow("/b");
        tab.expect_log("nav", &["Enter - /slow/a", "none", "Link /slow/a /b", "none"]);
        tab.expect("listeners", listeners);
    }
}
