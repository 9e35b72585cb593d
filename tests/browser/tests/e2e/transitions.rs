use browser_tests::Tab;
use serde_json::json;

use crate::steps::{NO_EMULATION, Steps};

/// Its transitions last until something ends them. Each logs its steps.
fn open(tab: &Tab) {
    tab.open_with("/a", json!({ "transitions": true, "forms": true, "theme": "slow-transitions" }));
    tab.run("const start = document.startViewTransition.bind(document);
        document.startViewTransition = (update) => {
            log(`step:old ${heading()} ${scrollY}`);
            const transition = start(() => update().then(() => log(`step:new ${heading()} ${scrollY}`)));
            transition.ready.then(() => log('ready:'), () => {});
            transition.finished.then(() => log('finished:'));
            return transition;
        }");
}

browser_tests! {
    fn the_swap_and_the_scroll_run_between_the_snapshots_and_the_bar_is_in_neither(tab) {
        open(tab);
        tab.run("await scrollAndSettle(700)");
        tab.follow("/slow/b");
        tab.expect("barState()", "loading");
        tab.still_log("step", &[]);
        tab.release("b");
        tab.expect_log("ready", &[""]);
        tab.expect("getComputedStyle($('.loading-bar-container')).viewTransitionName", "loading-bar");
        tab.expect("getComputedStyle(document.documentElement, '::view-transition-old(loading-bar)').display", "none");
        tab.rests_on("b", "/slow/b");
        tab.run("history.back()");
        tab.expect_log("step", &["old a 700", "new b 0", "old b 0", "new a 700"]);
    }

    fn a_navigation_during_a_transition_wins_at_once(tab) {
        open(tab);
        tab.follow("/b");
        tab.expect_log("ready", &[""]);
        tab.run("$('#link').href = '/slow/c'");
        tab.click_over("#link");
        tab.loading("c");
        tab.expect_log("finished", &[""]);
        tab.release("c");
        tab.expect_log("ready", &["", ""]);
        // The second comes while the snapshot for the first is being taken.
        tab.run("app.run('goto', '/d'); for (let turn = 0; turn < 20; turn++) await null; app.run('goto', '/e')");
        tab.rests_on("e", "/e");
        tab.still("logged('shown:').includes('d true')", false);
    }

    fn with_no_such_function_or_a_stand_in_the_swap_is_plain(tab) {
        open(tab);
        for (name, function) in [("b", "undefined"), ("c", "(update) => ({ finished: update() })"), ("d", "() => { throw 1 }")] {
            tab.run(&format!("document.startViewTransition = {function}"));
            tab.follow(&format!("/{name}"));
            tab.rests_on(name, &format!("/{name}"));
        }
    }

    #[skip(Firefox, WebKit; NO_EMULATION)]
    fn under_reduced_motion_there_is_none(tab) {
        open(tab);
        tab.devtools("Emulation.setEmulatedMedia", json!({ "features": [{ "name": "prefers-reduced-motion", "value": "reduce" }] }));
        tab.follow("/b");
        tab.rests_on("b", "/b");
        tab.still_log("step", &[]);
    }

    fn a_press_during_a_transition_does_what_it_does_without_one(tab) {
        let controls = "<p><input id=text value=abc></p><p><label id=label><input id=tick type=checkbox>Tick</label></p><p><button id=off disabled><b>Off</b></button></p>";
        // Firefox gives no coordinates to the click that a label makes of a script's click.
        for target in ["#text", "#label", "#off", "#count"] {
            let outcomes = ["plain", ""].map(|flags| {
                open(tab);
                tab.run(&format!("offer('{controls}');
                    for (const type of ['pointerdown', 'mousedown', 'mouseup', 'click'])
                        document.addEventListener(type, ({{ target, clientX }}) => target.closest(':disabled') || log(`input:${{type}} ${{target.id}} ${{clientX > 0 || target.id == 'tick'}}`))"));
                tab.command("goto", &format!("/b {flags}"));
                tab.expect("[heading(), logged('ready:').length]", json!(["b", u8::from(flags.is_empty())]));
                tab.click_over(target);
                tab.press('x');
                tab.get("[logged('input:'), $('#text').value.length, $('#tick').checked, $('#count').textContent]")
            });
            assert_eq!(outcomes[1], outcomes[0], "{target}");
        }
    }

    fn a_press_that_is_released_elsewhere_clicks_nothing(tab) {
        open(tab);
        tab.follow("/b");
        tab.expect_log("ready", &[""]);
        tab.drag("#first", "#count");
        tab.still("$('#count').textContent", "0");
    }

    fn a_link_a_form_and_their_redirects_can_opt_out(tab) {
        open(tab);
        tab.follow_with("/redirect/render/goto/b", "data-nav-no-transition");
        tab.rests_on("b", "/b");
        tab.run("offer('<form action=/c data-nav-no-transition><button id=send>Go</button></form>')");
        tab.click("#send");
        tab.expect("heading()", "c");
        tab.still_log("step", &[]);
    }
}
