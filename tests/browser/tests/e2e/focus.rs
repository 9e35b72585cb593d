use browser_tests::Tab;
use fantoccini::key::Key;
use serde_json::json;

use crate::steps::Steps;

const FOCUSED: &str = "document.activeElement.id";
const ANNOUNCED: &str = "$('.loading-bar-announcer[aria-live]').textContent";

/// Types `x`, and then `y` while the page for `x` loads. The page's `old` is the field that has both.
fn type_while_a_search_loads(tab: &Tab) {
    tab.open("/debounced/a");
    tab.click("#search");
    tab.press('x');
    tab.release("debounce");
    tab.loading("part");
    tab.press('y');
    tab.run("gates.delete('debounce'); window.old = $('#search')");
}

browser_tests! {
    fn tabbing_starts_over_at_the_top_or_at_the_fragment(tab) {
        tab.open("/");
        for (name, hash, next) in [("a", "", "first"), ("b", "#part", "after-part")] {
            tab.run(&format!("offer('<a id=link href=/slow/{name}{hash}>link</a>'); $('#link').focus()"));
            tab.press(Key::Enter);
            tab.loading(name);
            tab.still(FOCUSED, "link");
            tab.release(name);
            tab.expect(ANNOUNCED, format!("Title of {name}"));
            tab.still("[heading(), $('[tabindex]')]", json!([name, null]));
            tab.press(Key::Tab);
            tab.expect(FOCUSED, next);
        }
    }

    fn autofocus_is_honoured_on_every_page(tab) {
        tab.open("/");
        for name in ["a", "b"] {
            tab.follow(&format!("/autofocus/{name}"));
            tab.expect(&format!("[heading(), {FOCUSED}]"), [name, "auto"]);
        }
    }

    fn focus_stays_where_the_app_or_the_visitor_moved_it(tab) {
        tab.open("/");
        tab.follow("/self-focus/a");
        tab.still(FOCUSED, "chosen");
        tab.follow("/slow/b");
        tab.click("#layout-input");
        tab.release("b");
        tab.still(FOCUSED, "layout-input");
    }

    fn search_as_you_type_keeps_focus_and_caret(tab) {
        tab.open("/search/a?q=ad");
        tab.click("#search");
        let scrolled = tab.get("($('#search').setSelectionRange(1, 1), scrollY)");
        for (key, address) in [('b', "/search/a?q=abd"), ('c', "/search/a?q=abcd")] {
            tab.press(key);
            tab.rests_on("a", address);
        }
        tab.still(&format!("[{FOCUSED}, scrollY, {ANNOUNCED}]"), json!(["search", scrolled, ""]));
        tab.run("offer('<a id=link href=?q=x data-nav-keep>link</a>'); $('#link').focus()");
        tab.press(Key::Enter);
        tab.still(&format!("[{FOCUSED}, location.search]"), ["link", "?q=x"]);
    }

    fn the_new_title_is_announced_but_not_the_first(tab) {
        tab.open("/slow/a");
        tab.release("a");
        tab.still(&format!("[document.title, {ANNOUNCED}]"), ["Title of a", ""]);
        tab.follow("/slow/b");
        tab.release("b");
        tab.expect(ANNOUNCED, "Title of b");
        tab.run("history.back()");
        tab.release("a");
        tab.expect(ANNOUNCED, "Title of a");
    }

    fn focus_handling_can_be_turned_off(tab) {
        tab.open_with("/", json!({ "noFocus": true }));
        tab.click("#layout-input");
        tab.command("goto", "/a");
        tab.still(&format!("[heading(), {FOCUSED}, $('.loading-bar-announcer')]"), json!(["a", "layout-input", null]));
    }

    fn keys_typed_while_a_search_loads_are_kept_and_reported(tab) {
        type_while_a_search_loads(tab);
        tab.release("part");
        tab.press('z');
        tab.expect(&format!("[old.isConnected, {FOCUSED}, $('#search').value, gates.get('debounce').length]"), json!([false, "search", "xyz", 2]));
        tab.release("debounce");
        tab.release("part");
        tab.rests_on("a", "/debounced/a?q=xyz");
    }

    fn keys_that_are_carried_over_do_not_scroll_to_their_field(tab) {
        type_while_a_search_loads(tab);
        tab.run("document.body.style.height = '3000px'; await scrollAndSettle(600)");
        tab.still("old.getBoundingClientRect().bottom < 0", true);
        tab.release("part");
        tab.expect(&format!("[old.isConnected, {FOCUSED}, $('#search').value]"), json!([false, "search", "xy"]));
        tab.still("scrollY", 600);
    }

    fn a_title_and_a_fragment_that_come_late_are_waited_for(tab) {
        tab.open("/a");
        tab.follow("/spawned/b#part");
        tab.loading("b");
        tab.still(ANNOUNCED, "");
        tab.release("b");
        tab.expect(ANNOUNCED, "Title of b");
        tab.press(Key::Tab);
        tab.expect(FOCUSED, "after-part");
    }

    fn a_title_that_stays_the_same_is_announced_in_the_end(tab) {
        tab.open("/a");
        tab.follow("/short/b");
        tab.expect(ANNOUNCED, "Title of a");
    }
}
