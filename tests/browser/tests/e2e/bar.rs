use browser_tests::Tab;
use serde_json::{Value, json};

use crate::steps::{NO_EMULATION, Steps};

const CYCLE: &[&str] = &["loading", "doneLoading", "cleanupLoading", "waiting"];
const STYLE: &str = "getComputedStyle($('.loading-bar'))";
const BOX: &str = "$('.loading-bar').getBoundingClientRect()";

fn show_bar(tab: &Tab, settings: Value) {
    tab.open_with("/", settings);
    tab.follow("/slow/a");
    tab.expect("barState()", "loading");
    tab.wait(&format!("{BOX}.width > 0"));
}

fn emulate(tab: &Tab, media: Value) {
    tab.devtools("Emulation.setEmulatedMedia", media);
}

/// The colour that the browser paints in the bar's first pixels.
fn painted_colour(tab: &Tab) -> [u8; 3] {
    let screenshot = std::io::Cursor::new(tab.screenshot());
    let mut reader = png::Decoder::new(screenshot).read_info().unwrap();
    reader.next_row().unwrap().unwrap().data()[..3].try_into().unwrap()
}

browser_tests! {
    fn the_defaults_need_no_stylesheet(tab) {
        show_bar(tab, json!({ "defaults": true }));
        tab.expect(&format!("[{BOX}.top, {BOX}.left, {BOX}.height]"), [0, 0, 2]);
        tab.expect("getComputedStyle($('.loading-bar-container')).position", "fixed");
        tab.wait("!document.elementFromPoint(1, 1).closest('.loading-bar-container')");
        tab.wait(&format!("{BOX}.width > 20"));
        assert_eq!(painted_colour(tab), [0xf9, 0x67, 0x43]);
        tab.release("a");
        tab.expect_log("bar", CYCLE);
        tab.expect(&format!("{STYLE}.opacity"), "0");
    }

    fn it_never_shows_before_the_default_delay(tab) {
        tab.open_with("/", json!({ "defaults": true }));
        let waited = tab.number("new Promise((done) => {
            const start = performance.now();
            new MutationObserver(() => done(performance.now() - start)).observe($('.loading-bar'), { attributes: true });
            app.run('goto', '/slow/a');
        })");
        assert!(waited >= 199.999, "shown after {waited} ms");
    }

    fn a_load_within_the_delay_does_not_touch_it(tab) {
        tab.open_with("/", json!({ "delay": "max" }));
        tab.forget_events();
        tab.follow("/slow/a");
        tab.loading("a");
        tab.still_log("bar", &[]);
        tab.release("a");
        tab.command("delay", "0");
        tab.follow("/b");
        tab.rests_on("b", "/b");
        tab.still("[logged('bar:'), logged('touch:'), timers.size]", json!([[], [], 0]));
    }

    fn a_second_navigation_restarts_neither_the_delay_nor_the_bar(tab) {
        tab.open_with("/", json!({ "delay": "max" }));
        tab.follow("/slow/a");
        tab.expect("timers.size", 3);
        let timers = tab.get("[...timers]");
        tab.follow("/slow/b");
        tab.loading("b");
        tab.still("[...timers]", timers);
        tab.command("delay", "0");
        tab.wait("window.sweep = $('.loading-bar').getAnimations()[0]");
        tab.follow("/slow/c");
        tab.loading("c");
        tab.still("$('.loading-bar').getAnimations()[0] === sweep", true);
        tab.release("c");
        tab.expect_log("bar", CYCLE);
    }

    fn a_navigation_during_the_fill_or_fade_gets_a_bar_that_never_goes_back(tab) {
        for state in ["doneLoading", "cleanupLoading"] {
            show_bar(tab, json!({ "duration": 200 }));
            tab.run(&format!("
                new MutationObserver(() => barState() == '{state}' && app.run('goto', '/slow/b'))
                    .observe($('.loading-bar'), {{ attributeFilter: ['data-state'] }});
                // WebKit's animation clock jitters by a millisecond: pixels, on the curve's steep start.
                document.getAnimations()[0].currentTime = 10_000;
                let [width, cycle] = [0, 0];
                (function sample() {{
                    const now = logged('bar:').filter((state) => state == 'waiting').length;
                    if (now == cycle && {BOX}.width < width - 0.5) log('slid:');
                    [width, cycle] = [{BOX}.width, now];
                    requestAnimationFrame(sample);
                }})();
            "));
            tab.release("a");
            tab.expect_log("bar", &[CYCLE, &["loading"]].concat());
            tab.expect("timers.size", 0);
            tab.still(&format!("[barState(), {STYLE}.opacity, {BOX}.width < innerWidth * 0.9]"), json!(["loading", "1", true]));
            tab.still_log("slid", &[]);
        }
    }

    fn an_endless_load_creeps_on_one_transform_and_no_timer(tab) {
        show_bar(tab, json!({}));
        tab.expect("document.getAnimations().map((a) => a.transitionProperty)", ["transform"]);
        tab.expect("timers.size", 0);
        let progress = |seconds: u32| {
            tab.run(&format!("document.getAnimations()[0].currentTime = {seconds}000"));
            tab.number(&format!("{BOX}.width / $('.loading-bar-container').offsetWidth"))
        };
        let [second, ten, minute, five, day] = [1, 10, 60, 300, 86_400].map(progress);
        assert!(0.2 < second && second < ten && ten < minute && minute < five && five <= day);
        assert!(day < 0.98);
    }

    fn props_set_its_looks(tab) {
        show_bar(tab, json!({ "color": "rgb(1, 2, 3)", "height": "5px", "bottom": true, "label": "<b>Lädt", "duration": 40_000 }));
        tab.expect(&format!("[{STYLE}.backgroundColor, {BOX}.height, {BOX}.bottom - innerHeight]"), json!(["rgb(1, 2, 3)", 5, 0]));
        tab.expect("$('.loading-bar').getAttribute('aria-label')", "<b>Lädt");
        tab.release("a");
        tab.expect(&format!("[barState(), parseFloat({STYLE}.transitionDuration)]"), json!(["doneLoading", 40]));
    }

    fn a_colour_cannot_carry_other_rules(tab) {
        show_bar(tab, json!({ "color": "red; top: 99px } body { display: none" }));
        tab.expect(&format!("[{BOX}.top, {STYLE}.backgroundColor]"), json!([0, "rgb(249, 103, 67)"]));
    }

    fn the_apps_css_wins_without_important(tab) {
        show_bar(tab, json!({ "class": "themed lowered" }));
        tab.expect(&format!("[{STYLE}.backgroundColor, {BOX}.height, {BOX}.top]"), json!(["rgb(0, 128, 0)", 7, 30]));
        show_bar(tab, json!({ "class": "restyled" }));
        tab.expect(&format!("{STYLE}.backgroundColor"), "rgb(0, 0, 255)");
    }

    fn the_stylesheet_can_be_linked_instead(tab) {
        tab.open_with("/slow/a", json!({ "unstyled": true }));
        tab.expect("[barState(), document.adoptedStyleSheets.length]", json!(["loading", 0]));
        tab.run("offer('<link rel=stylesheet href=/styles/loading-bar.css>')");
        tab.expect(&format!("[{STYLE}.backgroundColor, {BOX}.height]"), json!(["rgb(249, 103, 67)", 2]));
    }

    fn it_grows_from_the_right_in_rtl(tab) {
        show_bar(tab, json!({ "dir": "rtl" }));
        tab.wait(&format!("{BOX}.left > 20 && Math.abs({BOX}.right - $('.loading-bar-container').getBoundingClientRect().right) < 1"));
    }

    #[skip(Firefox, WebKit; NO_EMULATION)]
    fn reduced_motion_has_no_sweep(tab) {
        emulate(tab, json!({ "features": [{ "name": "prefers-reduced-motion", "value": "reduce" }] }));
        show_bar(tab, json!({}));
        tab.still(&format!("[document.getAnimations().length, {BOX}.width == document.body.offsetWidth, {STYLE}.opacity > 0.5]"), json!([0, true, true]));
    }

    #[skip(Firefox, WebKit; NO_EMULATION)]
    fn it_is_visible_in_forced_colours_and_hidden_in_print(tab) {
        emulate(tab, json!({ "features": [{ "name": "forced-colors", "value": "active" }] }));
        tab.open("/");
        let canvas = painted_colour(tab);
        show_bar(tab, json!({}));
        tab.wait(&format!("{BOX}.width > 20"));
        assert!(![canvas, [0xf9, 0x67, 0x43]].contains(&painted_colour(tab)));
        emulate(tab, json!({ "media": "print" }));
        tab.expect(&format!("{BOX}.height"), 0);
    }

    fn it_lies_above_a_modal_dialog_and_leaves_focus_alone(tab) {
        let dialog = "offer('<dialog><button id=inside>OK</button></dialog>'); $('dialog').showModal()";
        for opens_first in [true, false] {
            tab.open("/");
            tab.click("#first");
            tab.run(if opens_first { dialog } else { "" });
            tab.command("hold", "");
            tab.wait(&format!("{BOX}.width > 20"));
            tab.run(if opens_first { "" } else { dialog });
            tab.still(&format!("[document.activeElement.id, {BOX}.width < innerWidth * 0.9]"), json!(["inside", true]));
            // The dialog's backdrop would dim it.
            assert_eq!(painted_colour(tab), [0xf9, 0x67, 0x43]);
        }
    }

    fn assistive_technology_gets_a_named_bar_only_while_it_shows(tab) {
        let exposed = "['role', 'aria-label', 'aria-hidden', 'aria-valuenow'].map((name) => $('.loading-bar').getAttribute(name))";
        show_bar(tab, json!({ "defaults": true }));
        tab.expect(exposed, json!(["progressbar", "Loading", null, null]));
        tab.release("a");
        tab.expect(exposed, json!(["progressbar", "Loading", "true", null]));
    }

    fn the_state_is_available_without_the_markup(tab) {
        tab.open("/");
        tab.run("new MutationObserver(() => log(`custom:${$('#state').dataset.custom}`)).observe($('#state'), { attributeFilter: ['data-custom'] })");
        tab.follow("/slow/a");
        tab.expect_log("custom", &["loading"]);
        tab.release("a");
        tab.expect_log("custom", CYCLE);
    }

    fn busy_shows_one_bar_together_with_navigations_and_holds(tab) {
        tab.open_with("/", json!({ "busy": true, "delay": "max" }));
        tab.command("busy", "on");
        tab.still_log("bar", &[]);
        tab.command("delay", "0");
        tab.expect_log("bar", &["loading"]);
        tab.follow("/slow/a");
        tab.command("busy", "off");
        tab.command("hold", "");
        tab.release("a");
        tab.command("busy", "on");
        tab.command("unhold", "");
        tab.still("[heading(), logged('bar:')]", json!(["a", ["loading"]]));
        tab.command("busy", "off");
        tab.expect_log("bar", CYCLE);
    }

    fn busy_does_not_inherit_the_failure_of_earlier_work(tab) {
        tab.open_with("/failing/a", json!({ "busy": true, "open": ["a"] }));
        tab.rests_on("a", "/failing/a");
        for (fails, marks) in [(false, 0), (true, 2)] {
            tab.forget_events();
            tab.command("busy", "on");
            tab.expect("barState()", "loading");
            tab.run(if fails { "app.run('fail')" } else { "" });
            tab.command("busy", "off");
            tab.expect("[logged('bar:'), logged('touch:data-failed').length]", json!([CYCLE, marks]));
        }
    }

    fn with_busy_no_part_is_missed(tab) {
        for stock in [true, false] {
            tab.open_with("/", json!({ "busy": true, "stock": stock, "layout": "no-outlet" }));
            tab.run("$('header').insertAdjacentHTML('beforeend', '<a id=link href=/a>link</a>')");
            tab.click("#link");
            tab.still("[heading(), problems]", json!(["a", []]));
        }
    }
}
