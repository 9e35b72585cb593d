use browser_tests::Tab;
use serde_json::json;

use crate::steps::Steps;

const WAYS: [&str; 3] = ["goto", "navigate", "replace"];

/// Where the outlet's page calls `goto`, the loader's load answers with `Loaded::redirect`.
fn kind_after(tab: &Tab, when: &str, with: &str) -> &'static str {
    let is_answer = tab.get("settings.loader") == true && with == "goto" && when != "resource";
    if is_answer { "Link" } else { "Goto" }
}

browser_tests! {
    fn a_redirect_is_one_unbroken_bar(tab) {
        tab.open("/");
        for when in ["render", "await", "resource"] {
            for with in WAYS {
                tab.forget_events();
                tab.follow(&format!("/redirect/{when}/{with}/slow/a"));
                if when != "render" {
                    tab.expect("barState()", "loading");
                    tab.release("check");
                }
                tab.loading("a");
                tab.expect("[heading(), barState()]", ["home", "loading"]);
                tab.release("a");
                tab.rests_on("a", "/slow/a");
                let link = format!("Link / /redirect/{when}/{with}/slow/a");
                let kind = kind_after(tab, when, with);
                tab.expect_log("nav", &[&link, &format!("{kind} / /slow/a"), "none"]);
                tab.expect_log("bar", &["loading", "doneLoading", "cleanupLoading", "waiting"]);
                tab.follow("/");
                tab.rests_on("home", "/");
            }
        }
    }

    fn a_redirect_back_to_the_start_ends_there(tab) {
        tab.open("/a");
        for with in WAYS {
            tab.forget_events();
            tab.follow(&format!("/redirect/await/{with}/a"));
            tab.release("check");
            let redirect = format!("{} /a /a", kind_after(tab, "await", with));
            tab.expect_log("nav", &[&format!("Link /a /redirect/await/{with}/a"), &redirect, "none"]);
            tab.rests_on("a", "/a");
        }
    }

    fn back_skips_a_page_that_redirected(tab) {
        tab.open("/");
        tab.follow("/redirect/render/goto/a");
        tab.rests_on("a", "/a");
        tab.run("history.back()");
        tab.rests_on("home", "/");
    }

    fn a_first_page_can_redirect(tab) {
        for with in ["goto", "replace"] {
            tab.open(&format!("/redirect/render/{with}/slow/a"));
            tab.release("a");
            tab.rests_on("a", "/slow/a");
            tab.expect_log("nav", &["none", "Goto - /slow/a", "none"]);
            tab.go_to_other_document(-1);
            tab.expect("document.title", "Outside");
        }
    }

    fn a_loop_stops_after_twenty_redirects(tab) {
        for (when, with) in [("render", "goto"), ("render", "navigate"), ("await", "goto"), ("await", "replace")] {
            tab.open_with("/a", json!({ "open": ["check"] }));
            tab.follow(&format!("/redirect/{when}/{with}/self"));
            tab.expect_message("20 redirects");
            tab.rests_on("a", "/a");
            tab.still("[logged('redirecting:').length, logged('built:')]", json!([21, ["a"]]));
            tab.follow("/b");
            tab.rests_on("b", "/b");
        }
    }

    fn a_loop_on_mount_or_on_the_first_page_stops_too(tab) {
        for when in ["mount", "render"] {
            tab.open(&format!("/redirect/{when}/goto/self"));
            tab.expect_message("20 redirects");
            tab.expect("[logged('nav:').at(-1), barState()]", ["none", "waiting"]);
            tab.follow("/b");
            tab.rests_on("b", "/b");
        }
    }

    fn many_gotos_that_outrun_the_server_are_no_loop(tab) {
        tab.open("/");
        for index in 0..30 {
            tab.command("goto", &format!("/slow/{index}"));
        }
        tab.release("29");
        tab.rests_on("29", "/slow/29");
    }

    fn a_superseded_page_cannot_redirect(tab) {
        tab.open("/");
        tab.follow("/redirect/resource/goto/late");
        tab.loading("check");
        tab.follow("/b");
        tab.release("check");
        tab.still("[heading(), address()]", ["b", "/b"]);
    }

    fn a_redirect_keeps_the_position_if_its_link_does(tab) {
        tab.open_with("/a", json!({ "open": ["check"] }));
        tab.run("await scrollAndSettle(700)");
        for when in ["render", "await", "resource"] {
            for with in WAYS {
                let name = format!("{when}-{with}");
                tab.follow_with(&format!("/redirect/{when}/{with}/{name}"), "data-nav-keep");
                tab.rests_on(&name, &format!("/{name}"));
                tab.still("scrollY", 700);
            }
        }
    }

    fn a_redirect_takes_over_the_fragment_unless_it_has_its_own(tab) {
        tab.open("/redirect/render/goto/a#part");
        tab.rests_on("a", "/a#part");
        tab.follow("/redirect/await/goto/b#part");
        tab.release("check");
        tab.rests_on("b", "/b#part");
        tab.wait("Math.abs($('#part').getBoundingClientRect().top) < 1");
        if tab.uses_loader {
            tab.follow("/to/x?url=/c%23own#part");
            tab.rests_on("c", "/c#own");
            tab.open("/manual/d");
            tab.rests_on("d", "/manual/d#part");
        }
    }

    fn a_redirect_is_relative_to_its_page_and_not_to_the_base(tab) {
        tab.open("/app/listing/a");
        tab.rests_on("a", "/app/listing/a?page=1");
        if tab.uses_loader {
            tab.follow("/app/to/x?url=../short/b");
            tab.rests_on("b", "/app/short/b");
        }
    }

    fn an_effect_on_the_first_route_redirects_within_the_origin(tab) {
        // A fault would lead to this test's other server.
        let host = browser_tests::sites::OTHER_ORIGIN.trim_start_matches("http:");
        tab.open(&format!("{host}/slash/"));
        tab.expect("[location.origin, location.pathname]", [browser_tests::sites::FIXTURE.clone(), format!("{host}/slash")]);
    }
}
