//! Guards what `src/support/internals` assumes of Sycamore, where that takes a browser, and the
//! fixture itself.

use crate::steps::Steps;

browser_tests! {
    fn a_query_hook_still_notifies_whenever_the_routers_path_is_set(tab) {
        tab.open_with("/a?q=1", serde_json::json!({ "stock": true, "layout": "no-outlet" }));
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
        tab.expect("[app.is_hydrating(), heading()]", serde_json::json!([false, "slow"]));
    }

    fn a_misspelt_setting_or_command_fails_its_test(tab) {
        use serde_json::json;
        let fails = |step: &dyn Fn()| std::panic::catch_unwind(std::panic::AssertUnwindSafe(step)).is_err();
        for settings in [json!({ "from": true }), json!({ "forms": "true" }), json!({ "layout": "tow" })] {
            assert!(fails(&|| tab.open_with("/", settings.clone())), "{settings}");
        }
        tab.open("/");
        for script in ["settings.opne = []", "settings.opne", "app.run('got')"] {
            assert!(fails(&|| tab.run(script)), "{script}");
        }
        tab.expect_message("no command `got`");
    }
}
