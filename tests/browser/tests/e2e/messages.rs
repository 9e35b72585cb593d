//! What tells of a navigation beside the bar, or in its place.

use serde_json::json;

use crate::steps::Steps;

const PENDING: &str = "[...document.querySelectorAll('[data-nav-pending]')].map((e) => e.id)";
const CONTROLS: &str = "offer(`<a id=a href=/slow/a>a</a> <a id=twin href=/slow/a>twin</a>
    <a id=b href=/slow/b>b</a> <a id=r href=/redirect/await/goto/slow/c>r</a>
    <form action=/slow/f><button id=other>other</button><button id=send>send</button></form>`)";

browser_tests! {
    fn a_message_that_has_shown_outlasts_its_navigation_and_does_not_delay_the_page(tab) {
        for (at_least, stays) in [("max", true), ("0", false)] {
            tab.open_with("/", json!({ "atLeast": at_least }));
            tab.follow("/b");
            tab.still("steady", false);
            tab.follow("/slow/a");
            tab.expect("steady", true);
            tab.release("a");
            tab.rests_on("a", "/slow/a");
            tab.still("steady", stays);
        }
    }

    fn only_the_link_or_button_that_began_the_navigation_is_pending(tab) {
        tab.open_with("/", json!({ "pendingLinks": true, "forms": true }));
        tab.run(CONTROLS);
        for id in ["twin", "b", "send", "r"] {
            tab.click(&format!("#{id}"));
            tab.expect(PENDING, [id]);
        }
        tab.release("check");
        tab.loading("c");
        tab.still(PENDING, ["r"]);
        tab.release("c");
        tab.rests_on("c", "/slow/c");
        tab.still(PENDING, json!([]));
    }

    fn the_mark_goes_however_the_navigation_ends(tab) {
        for end in ["app.run('goto', '/slow/z')", "app.run('goto', '/#part')", "app.run('router', 'off')"] {
            tab.open_with("/", json!({ "pendingLinks": true }));
            tab.run(CONTROLS);
            tab.click("#a");
            tab.expect(PENDING, ["a"]);
            tab.run(end);
            tab.expect(PENDING, json!([]));
        }
    }

    fn a_link_that_a_guard_refuses_is_pending_only_once_it_is_resumed(tab) {
        tab.open_with("/editor/e", json!({ "pendingLinks": true }));
        tab.run(CONTROLS);
        tab.click("#a");
        tab.still(PENDING, json!([]));
        tab.command("resume", "");
        tab.expect(PENDING, ["a"]);
        tab.command("unsaved", "off");
    }

    fn no_bar_covers_one_navigation_and_its_redirects_but_not_the_store_or_holds(tab) {
        for (when, has_check) in [("await", true), ("mount", false)] {
            tab.open_with("/", json!({ "atLeast": 0 }));
            tab.follow_with(&format!("/redirect/{when}/goto/slow/a"), "data-nav-no-bar");
            if has_check {
                tab.release("check");
            }
            tab.loading("a");
            tab.expect("steady", true);
            tab.still_log("bar", &[]);
            tab.command("hold", "");
            tab.expect("barState()", "loading");
            tab.command("unhold", "");
            tab.expect("barState()", "waiting");
            tab.follow("/slow/b");
            tab.expect("barState()", "loading");
            tab.command("goto", "/slow/c no-bar");
            tab.expect("barState()", "waiting");
        }
    }
}
