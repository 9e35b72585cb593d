//! Guards what `src/support/internals` assumes of Sycamore, where that takes a browser, and the
//! fixture itself.

use browser_tests::sites;
use serde_json::json;

use crate::early_input::field;
use crate::steps::Steps;

fn fails(step: &dyn Fn()) -> bool {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(step)).is_err()
}

browser_tests! {
    fn sycamore_still_notifies_a_query_hook_whenever_the_routers_path_is_set(tab) {
        tab.open_with("/a?q=1", json!({ "stock": true, "layout": "no-outlet" }));
        tab.command("refresh", "");
        tab.command("navigate_no_history", "/b");
        tab.still_log("query", &["1", "1", "1"]);
    }

    fn sycamore_still_makes_only_a_node_that_can_hydrate_larger_than_a_dom_node(tab) {
        for (path, is_larger) in [("/", false), ("/ssr/sync/plain", true)] {
            tab.open(path);
            tab.expect("app.is_html_node_larger()", is_larger);
        }
    }

    fn sycamore_still_hydrates_while_anything_loads_until_an_empty_render(tab) {
        tab.open("/ssr/blocking/slow");
        tab.loading("slow");
        tab.still("app.is_hydrating()", true);
        tab.run("app.render_nothing()");
        tab.expect("[app.is_hydrating(), heading()]", json!([false, "slow"]));
    }

    fn sycamore_still_ends_hydration_with_the_last_load_and_marks_what_it_hydrated(tab) {
        tab.open("/ssr/blocking/slow");
        tab.loading("slow");
        let state = "[app.is_hydrating(), $('h1').hasAttribute('data-hydrated')]";
        tab.still(state, [true, false]);
        tab.release("slow");
        tab.expect(state, [false, true]);
    }

    fn sycamore_still_routes_a_path_anew_after_the_same_with_a_slash_at_its_end(tab) {
        tab.open("/a?q=1");
        tab.follow("/a?q=2");
        tab.rests_on("a", "/a?q=2");
        tab.still_log("query", &["1", "2"]);
    }

    fn sycamore_still_binds_a_value_on_input_or_change(tab) {
        tab.open_records("stock-blocking-same", "one");
        tab.start_app();
        tab.release("data");
        tab.wait("$('#title[data-hydrated]')");
        tab.run("$('#title').value = 'x'; for (const name of ['input', 'change']) $('#title').dispatchEvent(new Event(name))");
        tab.expect(&field("#title"), ["x", "x"]);
    }

    fn sycamore_still_runs_mounts_and_tasks_as_microtasks_in_order(tab) {
        tab.open("/");
        tab.run("app.queue_mounts_and_tasks()");
        tab.expect_log("turn", &["before", "mount", "first task", "second task", "after"]);
    }

    fn sycamore_still_begins_the_load_of_an_async_component_in_the_scope_that_made_it(tab) {
        tab.open("/");
        tab.run("app.trace_an_async_component()");
        tab.still_log("began", &["0 scopes down"]);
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
