use browser_tests::Tab;
use serde_json::{Value, json};

use crate::steps::Steps;

/// Whether the browser would ask before it leaves. Drivers dismiss the real prompt unseen.
pub const WOULD_PROMPT: &str = "!dispatchEvent(new Event('beforeunload', { cancelable: true }))";

/// The history is `/a`, the editor, `/c`.
fn open_editor(tab: &Tab, settings: Value) {
    tab.open_with("/a", settings);
    tab.follow("/editor/b");
    tab.command("unsaved", "off");
    tab.follow("/c");
    tab.rests_on("c", "/c");
    tab.run("history.back()");
    tab.rests_on("b", "/editor/b");
    tab.forget_events();
}

/// Returns once the history has moved, and moved back.
fn go_in_vain(tab: &Tab, delta: i32) {
    tab.run(&format!(
        "await new Promise((done) => {{
        addEventListener('popstate', () => location.pathname == '/editor/b' && done());
        history.go({delta});
    }})"
    ));
}

browser_tests! {
    fn a_cancelled_link_or_goto_leaves_no_trace_until_it_is_resumed(tab) {
        open_editor(tab, json!({}));
        let length = tab.get("history.length");
        tab.command("goto", "/slow/d");
        tab.follow_with("/redirect/render/goto/e", "data-nav-replace");
        let asked = ["guard:Goto /editor/b /slow/d None", "goto:Cancelled", "guard:Link /editor/b /redirect/render/goto/e None"];
        tab.still("[events, address(), history.length]", json!([asked, "/editor/b", length]));
        tab.command("resume", "");
        tab.rests_on("e", "/e");
        tab.still("logged('guard:').length", 2);
        tab.run("history.back()");
        tab.rests_on("a", "/a");
    }

    fn back_and_forward_are_undone_and_can_be_resumed(tab) {
        for hidden in [false, true] {
            open_editor(tab, json!({ "hideNavigationApi": hidden }));
            tab.run("await scrollAndSettle(600)");
            go_in_vain(tab, 1);
            go_in_vain(tab, -1);
            let asked = ["guard:Popstate /editor/b /c Some(1)", "guard:Popstate /editor/b /a Some(-1)"];
            tab.still("[events, scrollY]", json!([asked, 600]));
            tab.command("resume", "");
            tab.rests_on("a", "/a");
            tab.expect_log("nav", &["Popstate /editor/b /a -1", "none"]);
            tab.run("history.forward()");
            tab.expect("[heading(), scrollY]", json!(["b", 600]));
            tab.command("unsaved", "off");
        }
    }

    fn a_guard_can_resume_at_once_or_go_elsewhere(tab) {
        for (then, heading) in [("resume", "a"), ("goto", "instead")] {
            open_editor(tab, json!({ "then": then }));
            tab.run("history.back()");
            tab.rests_on(heading, &format!("/{heading}"));
            tab.still("logged('guard:').length", 1);
        }
        tab.run("history.back()");
        tab.rests_on("b", "/editor/b");
        tab.command("unsaved", "off");
    }

    fn an_entry_of_unknown_distance_is_covered_with_the_pages_own(tab) {
        tab.open_with("/a", json!({ "hideNavigationApi": true }));
        tab.run("history.replaceState('foreign', '')");
        tab.follow("/editor/b");
        tab.rests_on("b", "/editor/b");
        tab.run("history.back()");
        tab.expect("[logged('guard:'), address()]", json!([["Popstate /editor/b /a None"], "/editor/b"]));
        tab.command("resume", "");
        tab.rests_on("a", "/a");
    }

    fn leaving_brings_the_browsers_prompt_only_while_a_guard_objects(tab) {
        tab.open("/a");
        let listeners = tab.number("listeners") as u32;
        tab.follow("/editor/b");
        tab.expect(&format!("[listeners, {WOULD_PROMPT}]"), json!([listeners + 1, true]));
        tab.expect_log("guard", &["Leave /editor/b - None"]);
        tab.follow("#part");
        tab.command("unsaved", "off");
        tab.still(&format!("[location.hash, {WOULD_PROMPT}]"), json!(["#part", false]));
        tab.command("unsaved", "on");
        // The router's own function has acted before a guard could be asked.
        tab.command("navigate", "/c");
        tab.expect("[heading(), listeners, logged('guard:').length]", json!(["c", listeners, 2]));
    }

    fn a_guard_does_not_run_inside_whoever_navigates(tab) {
        open_editor(tab, json!({}));
        tab.command("goto-in-with", "");
        tab.expect_log("guard", &["Goto /editor/b /c None"]);
        tab.command("unsaved", "off");
        open_editor(tab, json!({ "then": "click" }));
        tab.run("$('#first').onclick = () => log('dialog:')");
        tab.follow("/c");
        tab.expect_log("dialog", &[""]);
        tab.command("unsaved", "off");
    }

    fn calls_in_one_turn_keep_their_order_under_a_guard_that_allows_them(tab) {
        for (second, heading) in [("'goto', '/e'", "e"), ("'navigate', '/e'", "e"), ("'refresh'", "d")] {
            open_editor(tab, json!({}));
            tab.command("unsaved", "off");
            tab.run(&format!("app.run('goto', '/d'); app.run({second})"));
            tab.rests_on(heading, &format!("/{heading}"));
        }
    }

    fn a_guard_that_resumes_or_goes_elsewhere_does_not_speak_for_the_next(tab) {
        for (leave, to) in [("app.run('goto', '/c')", "/c"), ("history.back()", "/a"), ("app.run('goto', '/private')", "/login")] {
            open_editor(tab, json!({ "layoutGuard": true }));
            tab.command("layout-guard", "on");
            tab.run(leave);
            tab.expect("[logged('layout-guard:').length, address()]", json!([1, "/editor/b"]));
            if to != "/login" {
                tab.command("layout-resume", "");
            }
            tab.expect("logged('guard:').map((line) => line.split(' ')[2])", [to]);
            tab.still("heading()", "b");
            tab.command("resume", "");
            tab.rests_on(&to[1..], to);
            tab.still("[logged('layout-guard:').length, logged('guard:').length]", [1, 1]);
            tab.command("layout-guard", "off");
        }
    }

    #[skip(Firefox, WebKit; "it takes the Navigation API")]
    fn a_jump_across_the_entry_of_an_iframe_is_undone_at_once(tab) {
        tab.open("/a");
        tab.run("const frame = document.body.appendChild(document.createElement('iframe'));
            await new Promise((done) => { frame.onload = done; frame.src = '/outside' });
            await frames2();
            frames[0].history.pushState(null, '', '?inner');
            await frames2();
            app.run('goto', '/editor/b')");
        tab.rests_on("b", "/editor/b");
        let length = tab.get("history.length");
        tab.run("navigation.addEventListener('currententrychange', (change) => log(`moved:${change.navigationType} ${address()}`)); history.go(-2)");
        tab.expect_log("moved", &["traverse /a", "traverse /editor/b"]);
        tab.still("[heading(), history.length]", json!(["b", length]));
        tab.command("resume", "");
        tab.rests_on("a", "/a");
    }


    fn a_guard_of_back_may_go_to_a_hash_of_its_own_page(tab) {
        tab.open_with("/a", json!({ "then": "hash" }));
        tab.follow("/editor/b");
        tab.rests_on("b", "/editor/b");
        tab.run("history.back()");
        tab.rests_on("b", "/editor/b#part");
        tab.expect("logged('page:').at(-1)", "/editor/b#part");
        tab.command("unsaved", "off");
    }

    fn the_later_choice_wins_whichever_save_ends_first(tab) {
        for order in [["/b", "/a"], ["/a", "/b"]] {
            tab.open("/autosave/draft");
            tab.follow("/a");
            tab.follow("/b");
            for to in order {
                tab.release(&format!("save {to}"));
                tab.run("await frames2()");
            }
            tab.rests_on("b", "/b");
            tab.still_log("built", &["draft", "b"]);
        }
    }

    fn a_second_click_on_one_link_is_no_later_choice_and_nor_is_the_apps_own_goto(tab) {
        tab.open("/autosave/draft");
        tab.follow("/a");
        tab.click("#link");
        tab.command("goto", "/c");
        tab.wait("gates.get('save /a')?.length == 2 && gates.has('save /c')");
        tab.run("gates.get('save /a').shift()()");
        tab.rests_on("a", "/a");
        tab.command("goto", "/d");
        tab.rests_on("d", "/d");
        tab.release("save /a");
        tab.still("address()", "/d");
    }

    fn a_button_that_calls_goto_is_a_later_choice(tab) {
        tab.open("/autosave/draft");
        tab.follow("/a");
        tab.click("#count");
        tab.command("goto", "/b");
        tab.release("save /b");
        tab.rests_on("b", "/b");
        tab.release("save /a");
        tab.still("address()", "/b");
    }
}
