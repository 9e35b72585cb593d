use serde_json::json;

use crate::steps::Steps;

browser_tests! {
    fn a_link_is_tracked_until_its_page_is_on_screen(tab) {
        tab.open("/");
        tab.follow("/slow/a?x=1#part");
        tab.loading("a");
        tab.still_log("nav", &["none", "Link / /slow/a?x=1#part"]);
        tab.still_log("page", &["/"]);
        tab.still_log("shown-route", &["Home"]);
        tab.wait(r#"logged('target:')[0] == location.origin + '/slow/a?x=1#part Named { kind: "slow", name: "a" }'"#);
        tab.release("a");
        tab.expect_log("nav", &["none", "Link / /slow/a?x=1#part", "none"]);
        tab.expect_log("page", &["/", "/slow/a?x=1#part"]);
        tab.expect_log("end", &["/slow/a?x=1#part Completed"]);
        tab.wait("logged('shown-route:').at(-1).includes('slow')");
    }

    fn the_fallback_lasts_through_a_redirect_of_the_first_load(tab) {
        for how in ["render/goto", "render/replace", "await/goto"] {
            tab.open_with(&format!("/redirect/{how}/slow/a"), json!({ "layout": "fallback", "open": ["check"] }));
            tab.loading("a");
            tab.still("heading()", "fallback");
            tab.release("a");
            tab.rests_on("a", "/slow/a");
        }
    }

    fn the_fallback_is_for_the_first_load_only(tab) {
        tab.open_with("/slow/a", json!({ "layout": "fallback" }));
        tab.still("heading()", "fallback");
        tab.release("a");
        tab.follow("/slow/b");
        tab.loading("b");
        tab.still("heading()", "a");
    }

    fn a_first_page_that_loads_is_an_enter(tab) {
        tab.open("/slow/a");
        tab.expect("barState()", "loading");
        tab.release("a");
        tab.rests_on("a", "/slow/a");
        tab.expect_log("nav", &["none", "Enter - /slow/a", "none"]);
    }

    fn popstate_carries_its_delta(tab) {
        for hidden in [false, true] {
            tab.open_with("/", json!({ "hideNavigationApi": hidden }));
            tab.follow("/a");
            tab.command("navigate", "/b");
            tab.command("goto", "/c");
            tab.command("navigate_replace", "/d");
            tab.rests_on("d", "/d");
            tab.forget_events();
            for (delta, heading, address) in [(-3, "home", "/"), (2, "b", "/b"), (-1, "a", "/a")] {
                tab.run(&format!("history.go({delta})"));
                tab.rests_on(heading, address);
            }
            let moves = ["Popstate /d / -3", "Popstate / /b 2", "Popstate /b /a -1"];
            tab.expect("logged('nav:').filter((event) => event != 'none')", moves);
        }
    }

    fn goto_pushes_or_replaces_and_reports_its_end(tab) {
        tab.open("/");
        let length = tab.number("history.length") as u32;
        tab.command("goto", "/a");
        tab.command("goto", "/slow/b replace");
        tab.command("goto", "/c replace");
        tab.command("goto", "/c");
        tab.expect_log("goto", &["Completed", "Superseded", "Completed", "Completed"]);
        tab.expect_log("nav", &["none", "Goto / /a", "none", "Goto /a /slow/b", "Goto /a /c", "none"]);
        tab.expect("history.length", length + 1);
    }

    fn goto_refuses_scripts_and_nonsense(tab) {
        tab.open("/");
        for url in ["JavaScript:log('ran:')", "http://["] {
            tab.command("goto", url);
            tab.expect_message("goto was given an invalid");
        }
        tab.expect_log("goto", &["Cancelled", "Cancelled"]);
        tab.still_log("ran", &[]);
    }

    fn the_routers_own_functions_are_gotos(tab) {
        tab.open("/");
        for (command, url, name, address) in [
            ("navigate", "/slow/a?next=/b/c#d", "a", "/slow/a?next=/b/c#d"),
            ("navigate_replace", "b", "b", "/slow/b"),
            ("refresh", "", "b", "/slow/b"),
            // A loader knows only the address.
            ("navigate_no_history", "/slow/c", if tab.uses_loader { "b" } else { "c" }, "/slow/b"),
        ] {
            tab.forget_events();
            tab.command(command, url);
            tab.loading(name);
            tab.still("logged('nav:').map((event) => event.split(' ')[0])", ["Goto"]);
            tab.release(name);
            tab.rests_on(name, address);
        }
        tab.follow("/slow/b");
        if !tab.uses_loader {
            tab.release("b");
        }
        tab.rests_on("b", "/slow/b");
    }

    fn a_second_link_wins_and_the_loser_is_dropped(tab) {
        tab.open("/");
        tab.follow("/slow/a");
        tab.loading("a");
        tab.follow("/slow/b");
        tab.expect_log("dropped", &["a"]);
        tab.release("a");
        tab.still("heading()", "home");
        tab.release("b");
        tab.rests_on("b", "/slow/b");
        tab.expect_log("nav", &["none", "Link / /slow/a", "Link / /slow/b", "none"]);
        tab.expect_log("end", &["/slow/a Superseded", "/slow/b Completed"]);
        tab.expect_log("built", &["home", "b"]);
        tab.run("history.back()");
        tab.rests_on("home", "/");
    }

    fn a_second_click_on_a_loading_link_changes_nothing(tab) {
        tab.open("/");
        tab.follow("/slow/a");
        tab.click("#link");
        tab.release("a");
        tab.expect_log("nav", &["none", "Link / /slow/a", "none"]);
    }

    fn a_return_to_the_page_on_screen_cancels_the_navigation(tab) {
        tab.open("/slow/a");
        tab.release("a");
        tab.follow("/b");
        tab.run("await scrollAndSettle(400); history.back()");
        tab.loading("a");
        tab.run("history.forward()");
        tab.rests_on("b", "/b");
        tab.expect("logged('end:').at(-1)", "/slow/a Cancelled");
        tab.still("[logged('built:'), logged('dropped:'), scrollY]", json!([["a", "b"], ["a"], 400]));
    }

    fn back_twice_quickly_ends_on_the_second(tab) {
        tab.open("/");
        for name in ["a", "b", "c"] {
            tab.follow(&format!("/slow/{name}"));
            tab.release(name);
        }
        tab.rests_on("c", "/slow/c");
        tab.forget_events();
        tab.run("history.back()");
        tab.loading("b");
        tab.run("history.back()");
        tab.release("a");
        tab.rests_on("a", "/slow/a");
        tab.expect_log("nav", &["Popstate /slow/c /slow/b -1", "Popstate /slow/c /slow/a -1", "none"]);
        tab.expect_log("dropped", &["b"]);
    }

    fn a_query_only_change_is_a_navigation(tab) {
        tab.open("/a?q=1");
        tab.follow("?q=2");
        tab.rests_on("a", "/a?q=2");
        tab.run("history.back()");
        tab.expect_log("query", &["1", "2", "1"]);
        tab.expect_log("nav", &["none", "Link /a /a?q=2", "none", "Popstate /a /a?q=1 -1", "none"]);
    }

    fn returning_through_the_back_forward_cache_leaves_no_stuck_bar(tab) {
        tab.open("/");
        tab.follow("/slow/a");
        tab.expect("barState()", "loading");
        // As a request that the browser cuts off, this load will never end.
        tab.run("gates.clear(); addEventListener('pageshow', (e) => log(`cached:${e.persisted}`))");
        tab.follow_with("/outside", "rel=external");
        tab.expect("document.title", "Outside");
        tab.go_to_other_document(-1);
        tab.expect_log("cached", &["true"]);
        if tab.uses_loader {
            // The entry is still the old page's.
            return tab.rests_on("home", "/");
        }
        tab.release("a");
        tab.rests_on("a", "/slow/a");
    }

    fn a_refused_push_becomes_a_full_load(tab) {
        for refusal in ["throw new DOMException('too fast', 'SecurityError')", ""] {
            tab.open("/");
            tab.run(&format!("window.old = true; history.pushState = () => {{ {refusal} }}"));
            tab.follow("/a?x=1");
            tab.wait("window.ready && !window.old");
            tab.rests_on("a", "/a?x=1");
        }
    }

    fn longer_than_follows_the_delay_and_ends_with_the_navigation(tab) {
        tab.open_with("/", json!({ "delay": "max" }));
        tab.follow("/slow/a");
        tab.loading("a");
        tab.still("$('#state').dataset.slow", "false");
        tab.command("delay", "1");
        tab.expect("$('#state').dataset.slow", "true");
        tab.follow("/slow/b");
        tab.loading("b");
        tab.still("$('#state').dataset.slow", "true");
        tab.release("b");
        assert_eq!(tab.get("$('#state').dataset.slow"), "false");
    }
}
