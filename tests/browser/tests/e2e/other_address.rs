//! Markup that the server has rendered for another address.

use browser_tests::sites;
use serde_json::json;

use crate::early_input::field;
use crate::steps::Steps;

const WAYS: [&str; 4] =
    ["loader-blocking", "loader-streaming", "outlet-blocking", "outlet-streaming"];

browser_tests! {
    fn a_query_that_the_server_ignored_costs_no_request_and_keeps_the_place(tab) {
        for way in WAYS.into_iter().chain(["loader-blocking-live"]) {
            let words = format!("{way}-handed-noquery");
            tab.open_records(&words, "one?name=Ada");
            tab.click(".one-A .tick");
            tab.type_into("#title", "x");
            let length = tab.get("(await scrollAndSettle(300), history.length)");
            tab.start_app();
            tab.expect("$('q')?.textContent", "Ada");
            tab.rests_on("one", &format!("/records/{words}/one?name=Ada"));
            tab.still(
                &format!("[{}, document.activeElement.id, scrollY, history.length, logged('request:'), logged('ticked:')]", field("#title")),
                json!([["x", "x"], "title", 300, length, [], ["one-A"]]),
            );
            tab.still("serverElements.includes($('#title'))", way.ends_with("live"));
        }
    }

    fn the_markup_never_holds_the_query_and_that_of_another_is_replaced(tab) {
        for way in WAYS {
            for (query, guest) in [("?name=Ada", json!("Ada")), ("", json!(null))] {
                tab.open_records(&format!("{way}-handed-otherquery"), &format!("one{query}"));
                tab.still("document.documentElement.outerHTML.split('Secret').length", 2);
                tab.start_app();
                tab.expect("$('q')?.textContent ?? null", guest);
                tab.assert_counts("in-page");
            }
        }
    }

    fn the_home_page_in_place_of_another_gives_way_and_its_input_goes_nowhere(tab) {
        for way in WAYS.into_iter().chain(["loader-sync", "outlet-sync"]) {
            let words = format!("{way}-same-home");
            tab.open_records(&words, "one");
            if !way.ends_with("sync") {
                tab.type_into("#title", "x");
            }
            tab.type_into("#note", "n");
            tab.start_app();
            tab.release("data");
            tab.rests_on("one", &format!("/records/{words}/one"));
            // The keys of a sync render run through the page, so its shell has to be hydrated.
            let requests = if way == "outlet-sync" { &["home", "one"][..] } else { &["one"] };
            tab.still(
                &format!("[{}, {}, $('abbr'), logged('request:'), document.activeElement.id]", field("#title"), field("#note")),
                json!([["", ""], ["n", "n"], null, requests, "note"]),
            );
        }
    }

    fn back_during_a_reload_ends_on_the_page_of_the_address(tab) {
        for way in WAYS {
            tab.open_records(&format!("{way}-handed"), "one");
            tab.start_app();
            tab.wait("$('nav u')");
            tab.run("await scrollAndSettle(400); $('#two').click()");
            tab.release("data");
            tab.expect("heading()", "two");
            tab.reload();
            tab.run("history.back()");
            tab.wait("address().endsWith('/one')");
            tab.start_app();
            tab.release("data");
            tab.rests_on("one", &format!("/records/{way}-handed/one"));
            tab.expect("scrollY", 400);
            tab.run("history.forward()");
            tab.release("data");
            tab.expect("heading()", "two");
        }
    }

    fn a_damaged_path_in_the_markup_never_leads_off_the_origin(tab) {
        for path in ["//example.invalid/x", "@example.invalid", ".example.invalid/", "/\\example.invalid", ""] {
            tab.open_records("loader-blocking-handed", "one");
            tab.run(&format!("$('[data-rendered-path]').dataset.renderedPath = {}", json!(path)));
            tab.start_app();
            tab.wait("$('nav u')");
            tab.click("#two");
            tab.release("data");
            tab.rests_on("two", "/records/loader-blocking-handed/two");
            tab.still("location.origin", sites::FIXTURE.as_str());
        }
    }
}
