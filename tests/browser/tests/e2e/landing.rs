//! Landing as a page load would, in layouts and on pages that make that hard.

use browser_tests::{Engine, Tab, sites};
use serde_json::json;

use crate::steps::Steps;

fn scroll(tab: &Tab, y: u32) {
    tab.run(&format!("await scrollAndSettle({y})"));
}

browser_tests! {
    fn back_is_one_step_after_more_entries_than_the_browser_keeps(tab) {
        for hidden in [false, true] {
            tab.open_with("/", json!({ "hideNavigationApi": hidden }));
            // WebKit allows 100 writes in ten seconds.
            for index in 0..55 {
                tab.follow(&format!("/short/{index}"));
            }
            tab.rests_on("54", "/short/54");
            tab.run("history.back()");
            tab.rests_on("53", "/short/53");
            tab.expect("logged('nav:').at(-2)", "Popstate /short/54 /short/53 -1");
        }
    }

    fn a_link_with_a_text_directive_adds_one_entry(tab) {
        tab.open("/a");
        let length = tab.number("window.same = true, history.length") as u32;
        tab.follow("/b#part:~:text=Encoded");
        tab.rests_on("b", "/b#part");
        tab.still("[history.length, window.same, logged('page:').at(-1)]", json!([length + 1, true, "/b#part"]));
    }

    fn a_link_to_the_current_page_goes_to_the_top_and_builds_nothing(tab) {
        tab.open("/a");
        scroll(tab, 900);
        tab.follow_with("/a", "data-nav-keep");
        tab.command("goto", "/a");
        tab.still("scrollY", 900);
        tab.follow("/a");
        tab.still("[scrollY, logged('built:'), logged('nav:')]", json!([0, ["a"], ["none"]]));
    }

    fn a_fragment_is_found_opened_and_focused_as_on_a_static_page(tab) {
        let state = "[Math.abs(document.querySelector(`${location.hash}, a[name=${location.hash.slice(1)}]`)?.getBoundingClientRect().top) < 2, ['outer', 'inner'].map((id) => document.getElementById(id).open),
            document.getElementById('veil').hasAttribute('hidden'), document.activeElement.id == 'auto']";
        for (hash, scrolls) in [("folded", true), ("summary", true), ("shared", true), ("field", false), ("veiled", true), ("plain", true)] {
            tab.visit(&format!("{}/static?{hash}#{hash}", *sites::FIXTURE));
            tab.wait(if scrolls { "scrollY > 0" } else { "document.activeElement.id == 'auto'" });
            tab.still("document.readyState", "complete");
            let expected = tab.get(state);
            tab.open("/a");
            tab.follow(&format!("/fragments/a#{hash}"));
            tab.expect(&format!("['{hash}', {state}]"), json!([hash, expected]));
            tab.still(state, expected);
            tab.expect("$('[inert]')", json!(null));
        }
    }

    fn the_scroller_around_the_page_and_marked_ones_act_as_the_window_does(tab) {
        let at = "[$('main').scrollTop, $('#sidebar').scrollTop]";
        tab.open_with("/slow/a", json!({ "theme": "paned", "sidebar": true }));
        tab.release("a");
        tab.run("$('main').scrollTop = 700; $('#sidebar').scrollTop = 90; await frames2()");
        tab.follow_with("/b", "data-nav-keep");
        tab.still(&format!("[heading(), ...{at}]"), json!(["b", 700, 90]));
        tab.follow("/c");
        tab.still(&format!("[heading(), ...{at}]"), json!(["c", 0, 0]));
        tab.run("$('main').scrollTop = 200; await frames2(); history.go(-2)");
        tab.loading("a");
        tab.still(at, [200, 0]);
        tab.release("a");
        tab.expect(at, [700, 90]);
        tab.reload();
        tab.release("a");
        tab.expect(at, [700, 90]);
        tab.follow("/d#part");
        tab.wait("heading() == 'd' && Math.abs($('#part').getBoundingClientRect().top) < 1");
    }

    fn a_position_is_pursued_while_content_comes_late(tab) {
        for (path, settings) in [
            ("/spawned/a", json!({})),
            ("/suspense/a", json!({})),
            ("/spawned/a", json!({ "theme": "paned" })),
        ] {
            let scroller = if settings == json!({}) { "document.scrollingElement" } else { "$('main')" };
            tab.open_with(path, settings);
            tab.release("a");
            tab.run(&format!("{scroller}.scrollTop = 2200; await frames2()"));
            tab.follow("/b");
            tab.run("history.back()");
            for _ in 0..2 {
                tab.loading("a");
                tab.still(&format!("{scroller}.scrollTop"), 0);
                tab.release("a");
                tab.expect(&format!("{scroller}.scrollTop"), 2200);
                tab.reload();
            }
            tab.follow(&format!("{path}?again#part"));
            tab.release("a");
            tab.wait("Math.abs($('#part').getBoundingClientRect().top) < 1");
        }
    }

    fn an_outlet_inside_an_async_component_is_restored(tab) {
        tab.open_with("/a", json!({ "layout": "async" }));
        tab.release("layout");
        scroll(tab, 1800);
        tab.reload();
        tab.release("layout");
        tab.expect("scrollY", 1800);
    }

    fn content_that_grows_above_does_not_move_the_landing_until_the_visitor_scrolls(tab) {
        // As an image with no size does when it loads.
        let grow = "$('h1').style.height = $('h1').offsetHeight + 300 + 'px'";
        tab.open("/a");
        scroll(tab, 1000);
        tab.follow("/b#part");
        tab.expect("heading()", "b");
        tab.run(grow);
        tab.wait("Math.abs($('#part').getBoundingClientRect().top) < 1");
        tab.run("history.back()");
        tab.expect("[heading(), scrollY]", json!(["a", 1000]));
        tab.run(grow);
        tab.still("scrollY", 1000);
        scroll(tab, 0);
        tab.expect("document.documentElement.style.overflowAnchor ?? ''", "");
        tab.run(grow);
        tab.still("scrollY", 0);
    }

    fn the_old_page_stays_still_on_the_way_to_an_entry_that_the_app_was_left_by(tab) {
        for folder in ["/slow", "/ssr/blocking"] {
            tab.open_with(&format!("{folder}/slow-a"), json!({ "open": ["slow-a"] }));
            tab.wait("heading() && !app.is_hydrating()");
            scroll(tab, 300);
            tab.follow("slow-b");
            tab.release("slow-b");
            scroll(tab, 2000);
            if tab.engine == Engine::Firefox {
                // Its cache brings a document back at the entry that it was left by. A lock keeps it out.
                tab.run("await new Promise((held) => navigator.locks.request('lock', () => new Promise(held)))");
            }
            tab.follow_with("/outside", "rel=external");
            tab.expect("document.title", "Outside");
            tab.go_to_other_document(-2);
            tab.expect("[window.ready && !app.is_hydrating(), heading(), scrollY]", json!([true, "slow-a", 300]));
            tab.run("history.forward()");
            tab.loading("slow-b");
            tab.run("await frames2()");
            tab.still("scrollY", 300);
            tab.release("slow-b");
            tab.expect("scrollY", 2000);
        }
    }

    fn an_entry_keeps_its_position_when_a_script_rewrites_its_address(tab) {
        for hidden in [false, true] {
            tab.open_with("/slow/a", json!({ "hideNavigationApi": hidden }));
            tab.release("a");
            scroll(tab, 1100);
            for rewritten in ["/slow/a#unknown", "/slow/a?tab=2"] {
                tab.run(&format!("history.replaceState(history.state, '', '{rewritten}')"));
                if tab.get("Boolean(window.navigation)") == true {
                    tab.expect("logged('page:').at(-1)", rewritten);
                }
                tab.reload();
                tab.release("a");
                tab.expect("scrollY", 1100);
            }
            tab.run("history.replaceState(null, '', '?tab=3')");
            tab.follow("#part");
            tab.run("history.back()");
            tab.expect("[logged('page:').at(-1), scrollY, logged('built:')]", json!(["/slow/a?tab=3", 1100, ["a"]]));
        }
    }
}
