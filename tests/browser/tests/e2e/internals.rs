//! Guards what `src/support/internals` assumes of Sycamore, where that takes a browser, and the
//! fixture itself.

use browser_tests::sites;
use serde_json::json;

use crate::steps::Steps;

fn fails(step: &dyn Fn()) -> bool {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(step)).is_err()
}

browser_tests! {
    fn a_query_hook_still_notifies_whenever_the_routers_path_is_set(tab) {
        tab.open_with("/a?q=1", json!({ "stock": true, "layout": "no-outlet" }));
        tab.command("refresh", "");
        tab.command("navigate_no_history", "/b");
        tab.still_log("query", &["1", "1", "1"]);
    }

    fn only_a_node_that_can_hydrate_is_still_larger_than_a_dom_node(tab) {
        for (path, is_larger) in [("/", false), ("/ssr/sync/plain", true)] {
            tab.open(path);
            tab.expect("app.is_html_node_larger()", is_larger);
        }
    }

    fn hydration_still_lasts_while_anything_loads_and_ends_with_an_empty_render(tab) {
        tab.open("/ssr/blocking/slow");
        tab.loading("slow");
        tab.still("app.is_hydrating()", true);
        tab.run("app.render_nothing()");
        tab.expect("[app.is_hydrating(), heading()]", json!([false, "slow"]));
    }

    fn a_misspelt_setting_or_command_fails_its_test(tab) {
        for settings in [json!({ "from": true }), json!({ "forms": "true" }), json!({ "layout": "tow" })] {
            assert!(fails(&|| tab.open_with("/", settings.clone())), "{settings}");
        }
        tab.open("/");
        for script in ["settings.opne = []", "settings.opne", "app.run('got')"] {
            assert!(fails(&|| tab.run(script)), "{script}");
        }
        tab.expect_message("no command `got`");
    }

    fn a_problem_in_an_earlier_document_fails_its_test(tab) {
        let elsewhere = format!("{}/a", *sites::OTHER_ORIGIN);
        let ways_out: [&dyn Fn(); 5] = [
            &|| tab.reload(),
            &|| tab.open("/a"),
            &|| tab.go_to_other_document(-1),
            &|| { tab.visit(&elsewhere); tab.wait("window.ready") },
            &|| tab.visit("about:blank"),
        ];
        for (index, leave) in ways_out.iter().enumerate() {
            tab.open_with("/", json!({ "denyStorage": index % 2 == 0 }));
            tab.run("console.error('planted')");
            leave();
            assert!(fails(&|| tab.assert_no_problems()), "way {index} lost the problem");
            tab.expect_earlier_message("planted");
            tab.assert_no_problems();
        }
    }

    fn a_problem_is_kept_when_it_comes_as_the_document_is_left_or_is_too_long_for_a_cookie(tab) {
        tab.open("/");
        tab.run("addEventListener('pagehide', () => console.error('at the end'))");
        tab.reload();
        tab.expect_earlier_message("at the end");
        tab.run("for (let line = 0; line < 99; line++) console.error('long', 'é'.repeat(5000))");
        tab.reload();
        tab.expect_earlier_message("long");
        tab.expect_earlier_message("and 98 more");
    }

    fn a_problem_that_a_test_has_accepted_is_not_kept(tab) {
        for accept in ["problems.length = 0", "problems.splice(0)", "window.problems = []"] {
            tab.open("/");
            tab.run("console.warn('planted')");
            tab.follow_with("/outside", "rel=external");
            tab.expect("document.title", "Outside");
            tab.go_to_other_document(-1);
            tab.wait("window.ready");
            // A document that the back/forward cache didn't keep has left its problem behind.
            if tab.get("problems.length") == 0 {
                tab.expect_earlier_message("planted");
                tab.run("console.warn('planted')");
            }
            tab.run(accept);
            tab.reload();
            tab.assert_no_problems();
        }
    }
}
