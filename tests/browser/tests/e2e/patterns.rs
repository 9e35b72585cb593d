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

    fn a_guard_in_an_effect_on_the_route_redirects_every_time(tab) {
        tab.open("/a");
        let length = tab.number("history.length") as u32;
        // The order of effects alternates from one update to the next.
        for way in ["replace", "replace", "goto", "replace", "goto", "goto"] {
            tab.follow(&format!("/secret/{way}"));
            tab.rests_on("login", "/login");
            tab.still("[logged('page:').at(-1), history.length]", json!(["/login", length + 1]));
            tab.run("history.back()");
            tab.rests_on("a", "/a");
        }
        tab.still("logged('built:').some((name) => name.startsWith('secret'))", false);
        tab.follow("/secret/loop");
        tab.expect_message("20 redirects");
        tab.expect("[heading() == 'a' || heading(), barState()]", json!([true, "waiting"]));
    }

    fn a_timer_of_the_old_page_does_not_undo_a_click_but_the_visitor_can(tab) {
        tab.open("/debounced/a");
        tab.click("#search");
        tab.press('x');
        tab.follow("/slow/b");
        tab.release("debounce");
        tab.expect_log("searched", &["Cancelled"]);
        tab.still_log("nav", &["none", "Link /debounced/a /slow/b"]);
        tab.click("#choose");
        tab.rests_on("chosen", "/chosen");

        tab.open_with("/debounced/a", json!({ "open": ["part"] }));
        tab.follow("/slow/b");
        tab.click("#search");
        tab.press('y');
        tab.release("debounce");
        tab.rests_on("a", "/debounced/a?q=y");
    }

    fn an_effect_of_the_old_page_on_its_query_does_not_undo_a_click(tab) {
        tab.open("/syncing/a?q=1");
        for name in ["b", "c"] {
            tab.follow(&format!("/slow/{name}"));
            tab.release(name);
            tab.rests_on(name, &format!("/slow/{name}"));
            tab.follow("/syncing/a?q=1");
        }
    }

    fn a_signal_in_the_route_match_is_followed(tab) {
        tab.open("/gated/a");
        for _ in 0..6 {
            tab.rests_on("signed out", "/gated/a");
            tab.command("signed-in", "on");
            tab.expect("[heading(), barState()]", ["signed out", "loading"]);
            tab.release("a");
            tab.rests_on("a", "/gated/a");
            tab.command("signed-in", "off");
        }
        tab.follow("/slow/b");
        tab.loading("b");
        tab.command("signed-in", "on");
        tab.still("gates.get('b').length", 1);
        tab.run("history.back()");
        tab.release("a");
        tab.rests_on("a", "/gated/a");
    }

    fn a_resource_in_the_route_match_is_followed(tab) {
        tab.open_with("/a", json!({ "shared": true }));
        tab.follow("/by-resource/b");
        tab.release("shared");
        tab.rests_on("b", "/by-resource/b");
    }

    fn a_page_that_outdates_itself_is_shown_in_the_end_with_a_message(tab) {
        tab.open_with("/own-resource/a", json!({ "open": ["a"] }));
        tab.expect_message("#[component]");
        tab.rests_on("a", "/own-resource/a");
    }

    fn a_page_keeps_its_own_parameters_while_it_is_left(tab) {
        tab.open("/order/a?id=%C3%A9+7");
        tab.release("a");
        for next in ["/slow/b", "/slow/c?id=8"] {
            tab.follow(next);
            tab.expect("barState()", "loading");
        }
        tab.still_log("id", &[r#"Some("é 7")"#]);
        tab.follow("/order/d?id=9");
        tab.release("d");
        tab.rests_on("d", "/order/d?id=9");
        tab.still_log("id", &[r#"Some("é 7")"#, r#"Some("9")"#]);
    }

    fn a_page_that_stays_follows_its_parameters(tab) {
        tab.open_with("/order/a?id=1", json!({ "layout": "sections", "open": ["a"] }));
        for query in ["?id=1&other", "?id=2"] {
            tab.follow(query);
            tab.rests_on("a", &format!("/order/a{query}"));
        }
        tab.still_log("id", &[r#"Some("1")"#, r#"Some("2")"#]);
    }

    fn a_page_that_polls_is_disposed_between_two_loads(tab) {
        for way in ["task", "update"] {
            tab.open(&format!("/polling/{way}"));
            tab.release("poll");
            tab.release("poll");
            tab.loading("poll");
            tab.follow("/b");
            tab.rests_on("b", "/b");
            tab.release("poll");
            tab.expect_log("disposed", &[way]);
            tab.still_log("poll", &["1", "2", "3"]);
        }
    }

    fn the_media_of_a_page_that_loses_falls_silent(tab) {
        tab.open("/a");
        tab.follow("/media/b");
        // The drivers have no sound card, so it plays what has yet to arrive.
        tab.run("player.muted = true; player.play().catch(() => {})");
        tab.still("player.paused", false);
        tab.follow("/c");
        tab.expect("[heading(), player.paused]", json!(["c", true]));
    }

    fn the_manuals_remedies_for_resources_and_portals_work(tab) {
        tab.open("/safe-read/a");
        tab.loading("a");
        tab.still("$('.portal')", json!(null));
        tab.release("a");
        tab.wait("$('.portal')");
        tab.click("#toggle");
        tab.loading("price");
        tab.click("#toggle");
        tab.expect_log("dropped", &["price"]);
        tab.click("#toggle");
        tab.release("price");
        tab.expect("$('#price').textContent", "price");
    }
}
