use serde_json::json;

use crate::steps::Steps;

browser_tests! {
    fn the_old_page_stays_interactive_until_one_swap(tab) {
        tab.open("/");
        tab.run("new MutationObserver(() => log(`swap:${heading()}`)).observe($('main'), { childList: true })");
        tab.follow("/chain/a");
        tab.release("a");
        tab.loading("a2");
        tab.click("#count");
        tab.still("[heading(), $('#count').textContent]", ["home", "1"]);
        tab.still_log("disposed", &[]);
        tab.release("a2");
        tab.rests_on("a2", "/chain/a");
        tab.expect_log("swap", &["a2"]);
        tab.expect_log("disposed", &["home"]);
        tab.wait("$('main > h1')");
    }

    fn the_page_is_not_held_back_for_the_bar(tab) {
        tab.open_with("/", json!({ "duration": "max" }));
        tab.follow("/slow/a");
        tab.expect("barState()", "loading");
        tab.release("a");
        tab.expect("[heading(), barState()]", ["a", "doneLoading"]);
    }

    fn on_mount_finds_its_nodes_in_the_document(tab) {
        tab.open("/");
        tab.follow("/a");
        for (kind, name) in [("slow", "b"), ("resource", "c")] {
            tab.follow(&format!("/{kind}/{name}"));
            tab.release(name);
        }
        tab.follow("/chain/d");
        tab.release("d");
        tab.release("d2");
        tab.expect_log("mounted", &["home true", "a true", "b true", "c true", "d2 true"]);
    }

    fn on_page_shown_waits_for_the_whole_page(tab) {
        tab.open("/");
        tab.follow("/partly/loser");
        tab.follow("/partly/a");
        tab.expect_log("mounted", &["home true", "loser false", "a false"]);
        tab.still_log("shown", &["home true"]);
        tab.release("part");
        tab.expect_log("shown", &["home true", "a true"]);
    }

    fn a_superseded_resource_page_never_shows_and_is_disposed_once_loaded(tab) {
        tab.open("/");
        tab.follow("/resource/a");
        tab.loading("a");
        tab.follow("/slow/b");
        tab.release("b");
        tab.rests_on("b", "/slow/b");
        tab.release("a");
        tab.expect_log("disposed", &["home", "a"]);
        tab.still_log("shown", &["home true", "b true"]);
        tab.still("heading()", "b");
    }

    fn a_long_lived_resource_refetches_after_its_readers_are_gone(tab) {
        tab.open_with("/shared/a", json!({ "shared": true }));
        tab.release("shared");
        for (path, heading) in [("/shared/b", "b"), ("/c", "c"), ("/shared/d", "d"), ("/e", "e")] {
            tab.follow(path);
            tab.rests_on(heading, path);
        }
        tab.command("refetch", "");
        tab.loading("shared");
        tab.follow("/f");
        tab.rests_on("f", "/f");
        tab.release("shared");
        tab.command("global", "");
        tab.expect_log("global", &["false"]);
    }

    fn a_dropped_pages_guards_do_not_hold_up_the_next(tab) {
        tab.open_with("/", json!({ "shared": true }));
        tab.follow("/shared/a");
        tab.expect("barState()", "loading");
        for name in ["b", "c", "d"] {
            tab.follow(&format!("/{name}"));
            tab.rests_on(name, &format!("/{name}"));
        }
    }

    fn a_load_chained_to_a_long_lived_resource_is_waited_for(tab) {
        tab.open_with("/", json!({ "shared": true }));
        tab.follow("/shared-chain/a");
        tab.release("shared");
        tab.loading("a");
        tab.still("heading()", "home");
        tab.release("a");
        tab.rests_on("a", "/shared-chain/a");
    }

    fn a_selector_keeps_the_page_across_a_query_change(tab) {
        tab.open_with("/a", json!({ "layout": "sections" }));
        tab.follow("?q=1");
        tab.expect_log("nav", &["none", "Link /a /a?q=1", "none"]);
        tab.still_log("built", &["a"]);
    }

    fn without_an_outlet_navigations_end_at_once_with_one_warning(tab) {
        tab.open_with("/", json!({ "layout": "no-outlet" }));
        for name in ["a", "b"] {
            tab.follow(&format!("/{name}"));
            tab.rests_on(name, &format!("/{name}"));
        }
        tab.expect_message("Outlet(route=route, view=page)");
    }

    fn with_the_stock_integration_the_bar_works_with_one_warning(tab) {
        tab.open_with("/", json!({ "stock": true }));
        tab.command("navigate", "/slow/a");
        tab.expect("[heading(), barState()]", ["home", "loading"]);
        tab.release("a");
        tab.rests_on("a", "/slow/a");
        tab.expect_message("integration=NavigatingIntegration::new()");
    }

    fn a_bar_with_neither_part_warns_on_the_first_link(tab) {
        tab.open_with("/", json!({ "stock": true, "layout": "no-outlet" }));
        tab.run("$('header').insertAdjacentHTML('beforeend', '<a id=link href=/a>link</a>')");
        tab.click("#link");
        tab.click("#link");
        tab.expect_message("integration=NavigatingIntegration::new()");
    }

    fn back_during_a_load_cancels_it_and_leaves_the_page_as_it_is(tab) {
        tab.open("/?q=1");
        tab.click("#count");
        tab.follow("/slow/a");
        tab.loading("a");
        tab.run("await scrollAndSettle(400); history.back()");
        tab.rests_on("home", "/?q=1");
        tab.expect_log("nav", &["none", "Link / /slow/a", "none"]);
        tab.expect_log("end", &["/slow/a Cancelled"]);
        tab.expect_log("dropped", &["a"]);
        tab.still("[logged('built:'), $('#count').textContent, scrollY]", json!([["home"], "1", 400]));
        tab.still("[logged('query:').at(-1), logged('shown-route:')]", json!(["1", ["Home"]]));
        tab.run("history.forward()");
        tab.release("a");
        tab.rests_on("a", "/slow/a");
    }

    fn a_navigation_lasts_until_the_loads_that_it_starts_in_a_kept_page_have_ended(tab) {
        for (name, loads) in [("component", &["hits"][..]), ("resource", &["hits", "part"])] {
            tab.open_with(&format!("/kept/{name}"), json!({ "layout": "sections" }));
            tab.rests_on(name, &format!("/kept/{name}"));
            tab.run("await scrollAndSettle(500)");
            tab.follow("?q=1");
            tab.follow("?q=2");
            for load in loads {
                tab.loading(load);
                tab.expect("barState()", "loading");
                tab.still("[logged('nav:').at(-1).split(' ')[0], scrollY]", json!(["Link", 500]));
                tab.release(load);
            }
            tab.rests_on(name, &format!("/kept/{name}?q=2"));
            tab.expect("scrollY", 0);
        }
    }

    fn a_poll_in_a_kept_page_never_prolongs_a_navigation(tab) {
        for polls_first in [true, false] {
            tab.open_with("/kept/component", json!({ "layout": "sections" }));
            tab.rests_on("component", "/kept/component");
            let mut steps: [&dyn Fn(); 2] = [&|| tab.follow("?q=1"), &|| tab.command("refetch_kept", "")];
            steps.rotate_left(polls_first.into());
            steps.iter().for_each(|step| step());
            tab.loading("poll");
            tab.expect("barState()", "loading");
            tab.release("hits");
            tab.rests_on("component", "/kept/component?q=1");
        }
    }
}
