//! Lists beside footers, sidebars and wrappers. A batch is 50 rows of 30 px.

use browser_tests::Tab;
use fantoccini::key::Key;
use serde_json::{Value, json};

use crate::infinite::{open_flowing, rests_with};
use crate::steps::Steps;

fn open(tab: &Tab, shape: &str, mut settings: Value) {
    settings["shape"] = shape.into();
    open_flowing(tab, "shaped", settings);
    tab.run("window.scroller = $('.pane') ?? document.scrollingElement");
}

/// The ids of the rows on screen, from the top.
pub const VISIBLE: &str = "[...document.querySelectorAll('.row')].filter((row) => {
    const [{ top, bottom }, view] = [row.getBoundingClientRect(), $('.pane')?.getBoundingClientRect()];
    return bottom > (view?.top ?? 0) + 1 && top < (view?.bottom ?? innerHeight) - 1;
}).map((row) => Number(row.textContent))";

fn walk(tab: &Tab, shape: &str, upward: bool) {
    open(tab, shape, json!({ "upward": upward }));
    rests_with(tab, 50, 1);
    tab.wait(&format!("{VISIBLE}.includes(1)"));
    tab.run(&format!("scroller.scrollTop = {}", if upward { -1e6 } else { 1e6 }));
    rests_with(tab, 100, 2);
    if upward {
        tab.expect(&format!("{VISIBLE}[0] <= 53 && {VISIBLE}.includes(50)"), true);
    }
    tab.run("$('#row-60').scrollIntoView(); await frames2()");
    tab.command("reset", "");
    rests_with(tab, 50, 3);
    tab.wait(&format!("{VISIBLE}.includes(1)"));
}

browser_tests! {
    fn in_every_layout_a_scroll_loads_one_batch_a_reset_shows_rows_and_rest_loads_nothing(tab) {
        let parts = ["pane", "footer", "sidebar", "clipped"];
        for choice in 0..1 << parts.len() {
            let chosen: Vec<_> = (0..parts.len()).filter(|bit| choice >> bit & 1 == 1).map(|bit| parts[bit]).collect();
            for upward in [false, true] {
                walk(tab, &chosen.join(" "), upward);
            }
        }
        walk(tab, "pane reversed", true);
    }

    fn a_tall_footer_that_is_anchored_holds_no_loader_in_view(tab) {
        open(tab, "footer", json!({}));
        rests_with(tab, 50, 1);
        tab.run("loader().scrollIntoView()");
        rests_with(tab, 100, 2);
        tab.expect(&format!("{VISIBLE}[0]"), 51);
        // At the end of the page, the loader is then just above the view, within its margin.
        tab.run("$('footer').style.height = innerHeight + 100 + 'px'; scrollBy(0, -300); settings.open = []");
        tab.click("#first");
        tab.press(Key::End);
        tab.loading("batch");
        // The key's smooth scroll can stop short, since the loader changes while it passes.
        tab.run("await scrollAndSettle(1e6)");
        tab.wait("scrollY + innerHeight >= scroller.scrollHeight - 2");
        tab.run("settings.open = ['batch']; release('batch')");
        rests_with(tab, 150, 3);
    }

    fn an_upward_list_that_is_awaited_opens_at_the_newest_in_the_window(tab) {
        tab.open_with("/", json!({ "upward": true, "open": ["batch"] }));
        tab.follow("/list/awaited");
        rests_with(tab, 50, 1);
        tab.expect(&format!("{VISIBLE}.at(-1)"), 1);
    }

    fn wide_rows_that_are_scrolled_right_and_then_down_load(tab) {
        for (shape, sideways) in [("wide", "scroller"), ("wide pane", "scroller"), ("wide sideways", "$('.wrapper')")] {
            open(tab, shape, json!({}));
            rests_with(tab, 50, 1);
            tab.run(&format!("{sideways}.scrollLeft = 2500; await frames2(); scroller.scrollTop = 1e6"));
            rests_with(tab, 100, 2);
        }
    }

    fn the_backstop_ends_a_runaway_and_the_button_still_works(tab) {
        open(tab, "flat", json!({}));
        tab.expect_message("rows have no height");
        rests_with(tab, 200, 4);
        tab.click(".infinite-loader button");
        rests_with(tab, 450, 9);
    }

    fn scrolling_in_every_frame_never_trips_the_backstop(tab) {
        open(tab, "", json!({ "api": { "limit": 5 } }));
        tab.run("(function down() { scrollTo(0, 1e6); if (rows().length < 200) requestAnimationFrame(down); })()");
        tab.wait("rows().length >= 200");
    }

    fn a_refresh_brings_a_reader_who_is_deep_in_the_list_to_its_start(tab) {
        for shape in ["", "pane", "footer", "sidebar", "pane footer", "pane bare"] {
            open(tab, shape, json!({}));
            rests_with(tab, 50, 1);
            tab.run("$('#row-28').scrollIntoView({ block: 'end' }); await frames2()");
            tab.command("refresh_list", "");
            rests_with(tab, 50, 2);
            tab.wait(&format!("{VISIBLE}.includes(1)"));
        }
    }
}
