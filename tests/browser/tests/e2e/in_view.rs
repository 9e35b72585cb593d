use browser_tests::Tab;
use serde_json::{Value, json};

use crate::steps::Steps;

const BOX_BELOW_THE_FOLD: &str = "<div class=gap></div><div id=box data-css=height:100px></div>
    <div id=next data-css=height:100px></div><div class=gap></div>";

fn stage(tab: &Tab, html: &str) {
    tab.open("/short/stage");
    tab.run(&format!("stage(`{html}`)"));
}

/// Starts a watcher, of `#box` unless the options say otherwise.
fn start(tab: &Tab, name: &str, mut options: Value) {
    options["name"] = name.into();
    options.as_object_mut().unwrap().entry("target").or_insert("#box".into());
    tab.command("watch", &options.to_string());
}

/// Also waits for the first report.
#[track_caller]
fn watch(tab: &Tab, name: &str, options: Value) {
    start(tab, name, options);
    tab.wait(&format!("logged('{name}-ratio:').length"));
}

/// Returns once every observer has reported on the new position.
fn reveal(tab: &Tab, pixels: i32) {
    tab.run(&format!("await reveal('#box', {pixels}); await frames2()"));
}

#[track_caller]
fn expect_description(tab: &Tab, start: &str) {
    let description = "(app.run('describe', 'a'), logged('about:').at(-1))";
    tab.expect(&format!("{description}.slice(0, {})", start.len()), start);
}

browser_tests! {
    fn it_reports_each_threshold_with_its_entry(tab) {
        stage(tab, BOX_BELOW_THE_FOLD);
        watch(tab, "a", json!({ "thresholds": "0.7 0.2", "margin": 10 }));
        for pixels in [0, 20, 40, 60, -50] {
            reveal(tab, pixels);
            if pixels == 60 {
                expect_description(tab, r#"Some(Down) None size 100 visible 70 true box Some("10px 10px 10px 10px")"#);
            }
        }
        tab.expect_log("a-ratio", &["0.00", "0.30", "0.70", "0.00"]);
        tab.expect_log("a", &["enter", "exit"]);
        tab.expect_log("a-state", &["false", "true", "false"]);
    }

    fn the_direction_is_the_readers_even_after_a_jump_over_the_element(tab) {
        stage(tab, &format!("{BOX_BELOW_THE_FOLD}<div class=gap></div>"));
        watch(tab, "a", json!({}));
        expect_description(tab, "None None");
        tab.run("await scrollAndSettle(3000); await scrollAndSettle(1580)");
        expect_description(tab, "Some(Up) None");

        stage(tab, "<div id=strip><div data-css='flex:0 0 900px'></div><div id=box data-css='flex:0 0 50px;height:9px'></div></div>");
        watch(tab, "a", json!({}));
        tab.run("$('#strip').scrollLeft = 900");
        expect_description(tab, "None Some(Right)");
        tab.run("$('#strip').scrollLeft = 0");
        expect_description(tab, "None Some(Left)");
    }

    fn several_entries_in_one_callback_are_handled_in_order(tab) {
        stage(tab, BOX_BELOW_THE_FOLD);
        watch(tab, "a", json!({}));
        tab.run("window.heldReports = []");
        for (count, pixels) in [(1, 50), (2, -50), (3, 50)] {
            reveal(tab, pixels);
            tab.expect("heldReports.length", count);
        }
        tab.run("deliverHeld()");
        tab.expect_log("a", &["enter", "exit", "enter"]);
        tab.expect("logged('a-state:').at(-1)", "true");
    }

    fn once_enters_once_when_the_threshold_is_met(tab) {
        for (initial, states) in [(false, &["false", "true"][..]), (true, &["true", "false", "true"])] {
            stage(tab, BOX_BELOW_THE_FOLD);
            reveal(tab, if initial { -500 } else { 20 });
            watch(tab, "a", json!({ "once": true, "thresholds": "0.5", "initial": initial }));
            reveal(tab, 30);
            tab.still_log("a", &[]);
            for pixels in [60, -500, 60, -500] {
                reveal(tab, pixels);
            }
            tab.expect_log("a", &["enter"]);
            tab.still_log("a-state", states);
            tab.expect("observers.size", 0);
        }
    }

    fn a_pause_keeps_the_state_and_resuming_catches_up(tab) {
        stage(tab, BOX_BELOW_THE_FOLD);
        watch(tab, "a", json!({}));
        tab.command("pause", "a");
        reveal(tab, 50);
        tab.still_log("a-state", &["false"]);
        tab.command("resume", "a");
        tab.expect_log("a-state", &["false", "true"]);
    }

    fn the_state_follows_the_node_ref(tab) {
        stage(tab, &format!("<p id=near>near</p>{BOX_BELOW_THE_FOLD}"));
        start(tab, "a", json!({ "target": null }));
        for (target, state) in [("#near", "true"), ("#box", "false"), ("#near", "true"), ("#none", "false")] {
            tab.command("retarget", &format!("a {target}"));
            tab.expect("logged('a-state:').at(-1)", state);
        }
        tab.expect("observers.size", 0);
    }

    fn the_state_follows_an_element_that_is_made_off_the_document_replaced_and_removed(tab) {
        tab.open("/");
        tab.follow("/view/off-document");
        tab.loading("rest");
        tab.still_log("state", &["false"]);
        tab.release("rest");
        for state in ["true", "false", "true"] {
            tab.expect("logged('state:').at(-1)", state);
            tab.command("replace", "");
        }
        tab.expect_log("state", &["false", "true", "false", "true", "false"]);
    }

    fn equal_options_share_an_observer_until_the_last_watcher_goes(tab) {
        stage(tab, BOX_BELOW_THE_FOLD);
        reveal(tab, 300);
        watch(tab, "a", json!({ "thresholds": "0 0.5" }));
        watch(tab, "b", json!({ "thresholds": "0.5 0" }));
        watch(tab, "c", json!({ "thresholds": "0 0.5", "target": "#next" }));
        tab.expect("[observers.size, logged('b:'), logged('a-ratio:')]", json!([1, ["enter"], ["1.00"]]));
        watch(tab, "other", json!({}));
        tab.expect("observers.size", 2);
        tab.command("unwatch", "a");
        reveal(tab, -50);
        tab.expect("[logged('a:'), logged('b:')]", json!([["enter"], ["enter", "exit"]]));
        for (name, left) in [("other", 1), ("b", 1), ("c", 0)] {
            tab.command("unwatch", name);
            tab.expect("observers.size", left);
        }
    }

    fn a_callback_may_dispose_of_its_own_watcher_or_another(tab) {
        stage(tab, BOX_BELOW_THE_FOLD);
        watch(tab, "self", json!({ "disposes": "self", "margin": 1 }));
        watch(tab, "a", json!({ "disposes": "b" }));
        watch(tab, "b", json!({}));
        reveal(tab, 50);
        tab.expect("[logged('self-state:'), logged('a:'), observers.size]", json!([["false", "true"], ["enter"], 1]));
        tab.command("resume", "self");
        tab.still("[logged('self:'), logged('b:'), observers.size]", json!([[], [], 1]));
    }

    fn threshold_one_fires_on_fractional_pixels(tab) {
        stage(tab, "<div id=clip data-css='height:200px;overflow:hidden'><div data-css=height:300.3px></div>
            <div id=box data-css=height:100.1px></div></div>");
        watch(tab, "a", json!({ "thresholds": "1" }));
        tab.run("$('#clip').scrollTop = 198; await frames2()");
        tab.still_log("a", &[]);
        tab.run("$('#clip').scrollTop = 200");
        tab.expect_log("a", &["enter"]);
        tab.expect("logged('a-ratio:').length", 2);
    }

    fn a_bad_threshold_or_target_gets_a_message(tab) {
        for threshold in ["NaN", "-1", "50"] {
            stage(tab, BOX_BELOW_THE_FOLD);
            watch(tab, "a", json!({ "thresholds": threshold }));
            tab.expect_message("Pass a share from 0.0 to 1.0");
            reveal(tab, 300);
            tab.expect_log("a", &["enter"]);
        }
        stage(tab, "<iframe></iframe>");
        start(tab, "a", json!({ "target": "frame" }));
        tab.expect_message("Use elements");
    }

    fn a_margin_works_in_a_scroll_container_and_in_a_frame(tab) {
        let inside = "<div data-css=height:500px></div><div id=box data-css=height:500px></div>";
        for root in ["#scroller", "frame"] {
            if root == "frame" {
                stage(tab, "<iframe height=200 src=/outside></iframe>");
                tab.wait("findNode('frame').querySelector('h1')");
                tab.run(&format!("stage(`{inside}`, findNode('frame').body); window.scroller = findNode('frame').scrollingElement"));
            } else {
                stage(tab, &format!("<div id=scroller data-css='height:200px;overflow:auto'>{inside}</div>"));
            }
            watch(tab, "a", json!({ "root": root, "margin": 100 }));
            tab.run("scroller.scrollTop = 150; await frames2()");
            tab.still_log("a", &[]);
            tab.run("scroller.scrollTop = 250");
            tab.expect_log("a", &["enter"]);
            expect_description(tab, "Some(Down)");
        }
    }

    fn the_component_forwards_attributes_and_swaps_its_views(tab) {
        tab.open("/view/component");
        tab.expect("$('section#wrapper').textContent", "always hidden");
        tab.run("window.child = $('#wrapper span'); await reveal('#wrapper', 20)");
        tab.expect("[$('#wrapper').textContent, child.isConnected]", json!(["always visible", true]));
        tab.click("#wrapper span");
        tab.run("await scrollAndSettle(0)");
        tab.expect(
            "[logged('signal:'), logged('component:'), logged('clicked:').length]",
            json!([["false", "true", "false"], ["enter"], 1]),
        );

        tab.open_with("/view/component", json!({ "badTag": true }));
        tab.expect_message("`tag` must name an element");
        tab.wait("$('div#wrapper')");
    }

    fn a_callback_is_told_which_way_the_reader_scrolled(tab) {
        stage(tab, BOX_BELOW_THE_FOLD);
        watch(tab, "a", json!({}));
        for pixels in [50, 1200, 50] {
            reveal(tab, pixels);
        }
        tab.expect_log("way", &["Some(Down) None", "Some(Up) None"]);
    }

    fn a_debug_build_outlines_the_root_and_names_one_that_is_never_set(tab) {
        stage(tab, "<div id=pane data-css='position:absolute;top:100px;left:50px;width:300px;height:200px'><p id=box>box</p></div>");
        watch(tab, "a", json!({ "root": "#pane", "margin": 20, "outline": true }));
        tab.expect("['top', 'left', 'width', 'height'].map((edge) => $('.in-view-outline').getBoundingClientRect()[edge])", [80, 30, 340, 240]);
        tab.command("unwatch", "a");
        tab.expect("$('.in-view-outline')", json!(null));
        start(tab, "b", json!({ "root": "#missing" }));
        tab.expect_message("`root` was never set");
    }
}
