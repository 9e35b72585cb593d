use browser_tests::Tab;
use serde_json::json;

use crate::steps::Steps;

const STORAGE: &str = "sessionStorage['sycamore-loading-bar:scroll']";

fn scroll(tab: &Tab, y: u32) {
    tab.run(&format!("await scrollAndSettle({y})"));
}

#[track_caller]
fn back_to(tab: &Tab, address: &str, y: u32) {
    tab.run("history.back()");
    tab.expect("[address(), scrollY]", json!([address, y]));
    tab.still("scrollY", y);
}

/// Runs with the Navigation API, where there is one, and with stamps in `history.state`.
fn both_ways(tab: &Tab, path: &str, test: impl Fn()) {
    for hidden in [false, true] {
        tab.open_with(path, json!({ "hideNavigationApi": hidden }));
        test();
    }
}

browser_tests! {
    fn the_old_page_does_not_move_and_the_new_one_starts_at_the_top(tab) {
        tab.open("/");
        let starts: [&dyn Fn(); 4] = [
            &|| tab.follow("/slow/a?1"),
            &|| tab.command("goto", "/slow/a?2"),
            &|| tab.command("navigate", "/slow/a?3"),
            &|| tab.command("refresh", ""),
        ];
        for start in starts {
            scroll(tab, 700);
            start();
            tab.loading("a");
            tab.still("scrollY", 700);
            tab.release("a");
            tab.expect("scrollY", 0);
        }
    }

    fn a_new_entry_goes_to_its_fragment(tab) {
        tab.open("/slow/a#part");
        for (next, id) in [("/slow/a?1#%C3%A9%20x", "part"), ("/slow/a?2#missing", "é x")] {
            tab.release("a");
            tab.wait(&format!("Math.abs(document.getElementById('{id}').getBoundingClientRect().top) < 1"));
            tab.follow(next);
        }
        tab.release("a");
        tab.expect("scrollY", 0);
    }

    fn back_forward_and_reload_return_to_the_position_of_a_slow_page(tab) {
        both_ways(tab, "/slow/a#part", || {
            tab.release("a");
            scroll(tab, 900);
            tab.follow("/slow/b");
            tab.release("b");
            scroll(tab, 300);
            for (go, name, old, new) in [("back", "a", 300, 900), ("forward", "b", 900, 300)] {
                tab.run(&format!("history.{go}()"));
                tab.loading(name);
                tab.still("scrollY", old);
                tab.release(name);
                tab.expect("scrollY", new);
            }
            tab.reload();
            tab.release("b");
            tab.expect("scrollY", 300);
            tab.run("history.back()");
            tab.release("a");
            tab.expect("scrollY", 900);
        });
    }

    fn a_short_page_in_between_and_a_scroll_during_the_load_are_remembered(tab) {
        tab.open("/");
        tab.follow("/slow/a");
        scroll(tab, 1200);
        tab.release("a");
        scroll(tab, 2500);
        tab.follow("/short/b");
        tab.rests_on("b", "/short/b");
        tab.run("history.back()");
        tab.release("a");
        tab.expect("scrollY", 2500);
        back_to(tab, "/", 1200);
    }

    fn restoring_is_instant_under_smooth_scrolling(tab) {
        tab.open("/");
        tab.run("document.documentElement.className = 'smooth';
            new MutationObserver(() => log(`at:${Math.round(scrollY)}`)).observe($('main'), { childList: true })");
        scroll(tab, 2000);
        tab.follow("/a");
        tab.rests_on("a", "/a");
        tab.run("history.back()");
        tab.expect_log("at", &["0", "2000"]);
    }

    fn a_link_or_goto_can_keep_the_position(tab) {
        tab.open("/a");
        scroll(tab, 800);
        tab.follow_with("/slow/a?1", "data-nav-keep");
        tab.release("a");
        tab.rests_on("a", "/slow/a?1");
        tab.command("goto", "/b#part keep");
        tab.rests_on("b", "/b#part");
        tab.command("goto", "#%C3%A9%20x keep");
        tab.still("[scrollY, location.hash]", json!([800, "#%C3%A9%20x"]));
    }

    fn entries_from_navigate_hash_links_and_other_scripts_work(tab) {
        both_ways(tab, "/a", || {
            scroll(tab, 100);
            tab.command("navigate", "/b");
            tab.expect("scrollY", 0);
            scroll(tab, 200);
            tab.follow("#part");
            tab.wait("scrollY > 1000");
            scroll(tab, 300);
            tab.run("history.pushState({ modal: 1 }, '', '?modal')");
            scroll(tab, 400);
            tab.follow("/c");
            tab.rests_on("c", "/c");
            back_to(tab, "/b?modal", 400);
            back_to(tab, "/b#part", 300);
            back_to(tab, "/b", 200);
            back_to(tab, "/a", 100);
        });
    }

    fn the_apps_own_state_survives(tab) {
        both_ways(tab, "/a", || {
            for (state, check) in [
                ("{ mine: [1] }", "history.state.mine[0] === 1"),
                ("'text'", "history.state === 'text'"),
                ("[7]", "Object.keys(history.state).length == 1 && history.state[0] === 7"),
                ("{ 'sycamore-loading-bar': [9, 'x'], mine: 2 }", "history.state.mine === 2"),
            ] {
                tab.run(&format!("history.replaceState({state}, '')"));
                scroll(tab, 600);
                tab.follow("/b");
                tab.rests_on("b", "/b");
                back_to(tab, "/a", 600);
                tab.wait(check);
            }
        });
    }

    fn a_stamp_of_version_1_is_read(tab) {
        tab.open_with("/a", json!({ "hideNavigationApi": true }));
        tab.run("history.replaceState({ 'sycamore-loading-bar': [1, 77, 40] }, '')");
        scroll(tab, 500);
        tab.follow("/b");
        tab.expect("history.state['sycamore-loading-bar'].toSpliced(1, 1)", [1, 41]);
        tab.reload();
        let key = "[...(location.origin + '/a')].reduce((h, c) => Math.imul(h ^ c.charCodeAt(), 16777619), 77)";
        tab.wait(&format!("{STORAGE}.startsWith('1,') && {STORAGE}.includes(`,${{{key}}},0,500`)"));
    }

    fn denied_or_damaged_storage_does_no_harm(tab) {
        tab.open_with("/a", json!({ "denyStorage": true }));
        scroll(tab, 500);
        tab.follow("/b");
        tab.rests_on("b", "/b");
        back_to(tab, "/a", 500);
        tab.reload();
        tab.run("location.assign('/outside')");
        tab.expect("document.title", "Outside");
        tab.run(&format!("{STORAGE} = '1,{{]é,,'"));
        tab.open("/c");
        tab.rests_on("c", "/c");
    }

    fn scroll_handling_can_be_turned_off(tab) {
        tab.open_with("/a", json!({ "noScroll": true }));
        tab.run("document.documentElement.style.overflowAnchor = 'none'");
        scroll(tab, 500);
        tab.follow("/b");
        tab.rests_on("b", "/b");
        tab.still("[scrollY, history.scrollRestoration]", json!([500, "auto"]));
    }
}
