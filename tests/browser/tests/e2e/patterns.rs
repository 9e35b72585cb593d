//! Ordinary code around the crate, which worked on the stock router.

use serde_json::json;

use crate::steps::Steps;

browser_tests! {
    fn a_layout_switch_by_nested_outlets_loads_each_page_once(tab) {
        tab.open_with("/a", json!({ "layout": "nested-switch" }));
        for (name, path) in [("b", "/slow/b"), ("c", "/slow/c")] {
            tab.follow(path);
            tab.loading(name);
            tab.still("[...gates.values()].flat().length", 1);
            tab.release(name);
            tab.rests_on(name, path);
        }
        tab.still("[logged('built:'), $('main').className]", json!([["a", "b", "c"], "wide"]));
    }

    fn a_layout_chosen_from_the_shown_route_comes_to_rest(tab) {
        tab.open_with("/slow/a", json!({ "layout": "switch", "open": ["a", "b"] }));
        tab.rests_on("a", "/slow/a");
        tab.follow("/slow/b");
        tab.rests_on("b", "/slow/b");
        tab.still("[logged('built:'), logged('shown-route:').length]", json!([["a", "b", "b"], 2]));
    }

    fn a_row_can_read_a_loading_resource_and_remove_itself_in_one_batch(tab) {
        tab.open_with("/rows/a", json!({ "shared": true }));
        tab.click("#row-1");
        tab.expect("[logged('read:'), $('#row-1')]", json!([["None"], null]));
        tab.click("#row-3");
        tab.rests_on("left", "/left");
        tab.release("shared");
    }
}
