//! What only the page loader does, and each limit of the outlet that it removes.

use browser_tests::sites;
use serde_json::json;

use crate::steps::Steps;

browser_tests! {
    fn nothing_changes_until_the_load_ends_and_then_the_old_page_goes_first(tab) {
        tab.open("/syncing/a?q=1");
        let length = tab.number("history.length") as u32;
        tab.forget_events();
        tab.follow("/slow/b?q=2");
        tab.loading("b");
        tab.still("[address(), history.length, logged('query:')]", json!(["/syncing/a?q=1", length, []]));
        tab.release("b");
        tab.rests_on("b", "/slow/b?q=2");
        tab.expect(
            "events.filter((event) => /^(disposed|query|built|mounted):/.test(event))",
            ["disposed:a", "query:2", "built:b", "mounted:b true"],
        );
        tab.wait("$('main > h1')");
    }

    fn on_back_the_route_and_the_hooks_wait_for_the_load(tab) {
        tab.open("/slow/a?q=1");
        tab.release("a");
        tab.follow("/b?q=2");
        tab.run("history.back()");
        tab.loading("a");
        tab.still("[address(), heading(), logged('query:')]", json!(["/slow/a?q=1", "b", ["1", "2"]]));
        tab.run("history.forward()");
        tab.rests_on("b", "/b?q=2");
        tab.still("[logged('built:'), logged('query:'), logged('dropped:')]", json!([["a", "b"], ["1", "2"], ["a"]]));
    }

    fn a_loser_is_dropped_at_once_and_leaves_no_entry_and_no_portal(tab) {
        tab.open("/");
        let length = tab.get("history.length");
        tab.follow("/portal/a?after");
        tab.loading("first");
        tab.still("$('.portal')", json!(null));
        tab.follow("/resource/b");
        tab.follow("/slow/c");
        tab.expect_log("dropped", &["first", "b"]);
        tab.still("[history.length, logged('built:')]", json!([length, ["home"]]));
    }

    fn a_loading_resource_can_be_removed_and_disturbs_no_suspense(tab) {
        tab.open("/removable/a");
        tab.click("#toggle");
        tab.loading("price");
        tab.still("heading()", "a");
        tab.click("#toggle");
        tab.expect_log("dropped", &["price"]);
        tab.click("#toggle");
        tab.follow("/b");
        tab.expect_log("dropped", &["price", "price"]);
    }

    fn a_page_that_polls_ends_with_the_navigation(tab) {
        tab.open("/polling/update");
        tab.loading("poll");
        tab.follow("/b");
        tab.expect("[logged('disposed:'), logged('dropped:')]", [["update"], ["poll"]]);
    }

    fn what_a_load_makes_lasts_as_long_as_its_page(tab) {
        tab.open("/held/a");
        tab.release("a");
        tab.rests_on("a", "/held/a");
        tab.still_log("load-ended", &[]);
        tab.follow("/b");
        tab.expect_log("load-ended", &[""]);
    }

    fn a_layout_that_mounts_the_page_anew_loads_and_builds_it_once(tab) {
        for layout in ["by-route", "switch", "nested-switch"] {
            tab.open_with("/a", json!({ "layout": layout }));
            tab.follow("/slow/b");
            tab.release("b");
            tab.rests_on("b", "/slow/b");
            tab.expect("$('main').className", "wide");
            tab.follow("/c");
            tab.rests_on("c", "/c");
            tab.still_log("load", &["/a", "/slow/b", "/c"]);
            tab.still_log("mounted", &["a true", "b true", "c true"]);
        }
    }

    fn a_layout_that_changes_outside_a_navigation_gets_its_page_again(tab) {
        tab.open_with("/a", json!({ "layout": "by-signal" }));
        for index in 0..8 {
            tab.command("wide", ["on", "off"][index % 2]);
            tab.rests_on("a", "/a");
        }
        tab.follow("/slow/b");
        tab.command("wide", "on");
        tab.release("b");
        tab.rests_on("b", "/slow/b");
    }

    fn an_outlet_and_a_suspense_work_inside_a_loaded_page(tab) {
        tab.open("/");
        tab.follow("/nested/a");
        tab.expect("[heading(), barState()]", ["a", "loading"]);
        tab.release("inner");
        tab.rests_on("a", "/nested/a");
        tab.expect("$('section h1').textContent", "inner");
        tab.follow("/suspense/b");
        tab.expect("heading()", "fallback");
        tab.release("b");
        tab.rests_on("b", "/suspense/b");
    }

    fn a_guard_in_an_effect_keeps_its_page_from_being_built(tab) {
        tab.open("/a");
        for way in ["replace", "goto", "goto", "replace"] {
            tab.follow(&format!("/secret/{way}"));
            tab.rests_on("login", "/login");
            tab.run("history.back()");
            tab.rests_on("a", "/a");
        }
        tab.still("logged('built:').some((name) => name.startsWith('secret'))", false);
    }

    fn a_timer_of_the_old_page_does_not_undo_a_click(tab) {
        tab.open("/debounced/a");
        tab.click("#search");
        tab.press('x');
        tab.follow("/slow/b");
        tab.release("debounce");
        tab.expect_log("searched", &["Cancelled"]);
    }

    fn a_redirect_may_be_relative_or_to_itself_or_nonsense_or_elsewhere(tab) {
        tab.open("/a");
        tab.follow("/to/x?url=../caf%C3%A9");
        tab.rests_on("coffee", "/caf%C3%A9");
        for (url, message) in [("", "20 redirects"), ("javascript:1", "invalid"), ("http://[", "invalid")] {
            tab.follow(&format!("/to/x?url={url}"));
            tab.expect_message(message);
            tab.rests_on("coffee", "/caf%C3%A9");
        }
        tab.follow(&format!("/to/x?url={}/outside", *sites::OTHER_ORIGIN));
        tab.expect("document.title", "Outside");
        tab.go_to_other_document(-1);
        tab.rests_on("coffee", "/caf%C3%A9");
    }

    fn misuse_gets_a_message_and_no_stuck_bar(tab) {
        for (settings, message, heading) in [
            (json!({ "layout": "two" }), "one page loader", "b"),
            (json!({ "layout": "no-outlet" }), "LoadedPage(loader=loader)", "nothing"),
            (json!({ "stock": true, "layout": "fallback" }), "NavigatingIntegration::new()", "fallback"),
        ] {
            tab.open_with("/a", settings);
            tab.command("navigate", "/b");
            tab.expect_message(message);
            tab.rests_on(heading, "/b");
        }
    }

    fn the_router_can_be_unmounted_mid_load_and_mounted_again(tab) {
        tab.open("/a");
        tab.follow("/slow/b");
        tab.expect("barState()", "loading");
        tab.command("router", "off");
        tab.expect("[logged('end:'), logged('dropped:'), barState()]", json!([["/slow/b Cancelled"], ["b"], "waiting"]));
        tab.command("router", "on");
        tab.rests_on("a", "/a");
    }

    fn back_and_a_second_page_with_the_same_data_make_no_request(tab) {
        tab.open("/cached/a");
        tab.release("a");
        tab.follow("/cached/a?again");
        tab.rests_on("a", "/cached/a?again");
        tab.run("history.back()");
        tab.rests_on("a", "/cached/a");
        tab.run("const now = performance.now.bind(performance); performance.now = () => now() + 30_000");
        tab.command("refresh", "");
        tab.loading("a");
    }

    fn a_redirect_that_is_made_from_the_path_stays_on_the_origin(tab) {
        tab.open("/a");
        for path in ["/%5Clocalhost/x", "/%09/localhost/x", "//localhost/x"] {
            tab.follow(&format!("{}{path}/?strip", *sites::FIXTURE));
            tab.rests_on("not found", path);
        }
    }

    fn a_cached_value_is_stale_after_the_computer_has_slept(tab) {
        tab.open("/cached/a");
        tab.release("a");
        tab.run("const now = Date.now; window.Date.now = () => now() + 3_600_000");
        tab.command("refresh", "");
        tab.loading("a");
    }

    fn a_redirect_keeps_the_kind_of_the_link_the_form_or_back(tab) {
        tab.open_with("/live/a", json!({ "forms": true, "open": ["a"] }));
        tab.run("offer(`<a id=link href=/to/x?url=/b>link</a><form action=/to/x><button id=send name=url value=/c>send</button></form>`)");
        for (control, expected) in [("#link", "Link /live/a /b"), ("#send", "Form /b /c")] {
            tab.click(control);
            tab.expect("logged('nav:').slice(-2)", [expected, "none"]);
        }
        tab.run("window.answer = '/d'; history.go(-2)");
        tab.expect("logged('nav:').slice(-2)", ["Popstate /c /d -2", "none"]);
    }
}
