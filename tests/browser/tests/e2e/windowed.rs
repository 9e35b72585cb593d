use browser_tests::Tab;
use serde_json::json;

use crate::infinite::open_flowing;
use crate::list_layouts::VISIBLE;
use crate::steps::Steps;

/// A batch is 2,000 rows.
fn open(tab: &Tab, shape: &str, upward: bool) {
    let settings =
        json!({ "shape": shape, "upward": upward, "cachedList": true, "api": { "limit": 2000 } });
    open_flowing(tab, "windowed", settings);
    tab.run("window.scroller = () => $('.pane') ?? document.scrollingElement");
    tab.wait(&format!("{VISIBLE}.includes(1)"));
}

fn scroll_by(tab: &Tab, pixels: i32) {
    tab.run(&format!("scroller().scrollTop += {pixels}; await frames2()"));
}

/// The first row on screen, and where it is.
fn place(tab: &Tab) -> (f64, f64) {
    let id = tab.number(&format!("{VISIBLE}[0]"));
    (id, top_of(tab, id))
}

fn top_of(tab: &Tab, id: f64) -> f64 {
    tab.number(&format!("$('#row-{id}').getBoundingClientRect().top"))
}

#[track_caller]
fn assert_at(tab: &Tab, (id, top): (f64, f64)) {
    tab.wait(&format!("Math.abs($('#row-{id}')?.getBoundingClientRect().top - {top}) <= 1.5"));
    tab.run("await frames2()");
    assert!((top_of(tab, id) - top).abs() <= 1.5);
}

browser_tests! {
    fn few_rows_are_built_and_they_move_just_as_far_as_the_reader_scrolls(tab) {
        for shape in ["", "pane"] {
            open(tab, shape, false);
            scroll_by(tab, 40_000);
            // Upwards, each new row proves its guess wrong.
            for _ in 0..8 {
                let (id, top) = place(tab);
                scroll_by(tab, -200);
                assert_at(tab, (id, top + 200.0));
            }
            let (id, top) = place(tab);
            tab.run(&format!("$('#row-{}').style.height = '250px'", id - 1.0));
            assert_at(tab, (id, top));
            tab.expect("[rows().length < 50, rows().every((id, index, all) => id == all[0] + index)]", [true, true]);
            scroll_by(tab, 1_000_000);
            tab.expect_log("request", &["0", "2000"]);
            tab.wait(&format!("{VISIBLE}.includes(2000)"));
            tab.run("await frames2()");
            tab.still_log("request", &["0", "2000"]);
        }
    }

    fn back_finds_the_same_row_under_the_reader(tab) {
        for shape in ["", "pane"] {
            open(tab, shape, false);
            for pixels in [900, 900, 30_000, -700, -700] {
                scroll_by(tab, pixels);
            }
            let before = place(tab);
            tab.follow("/a");
            tab.rests_on("a", "/a");
            tab.run("history.back()");
            assert_at(tab, before);
        }
    }

    fn an_upward_list_opens_at_the_newest_and_holds_its_place(tab) {
        for shape in ["", "pane"] {
            open(tab, shape, true);
            tab.run("settings.open = []");
            scroll_by(tab, -1_000_000);
            tab.loading("batch");
            let before = place(tab);
            tab.release("batch");
            tab.wait("rows()[0] > 2000");
            assert_at(tab, before);
            tab.still_log("request", &["0", "2000"]);
        }
    }

    fn a_reset_and_a_print_show_the_right_rows(tab) {
        open(tab, "", false);
        scroll_by(tab, 30_000);
        tab.run("settings.api = { q: 'sunny', limit: 200 }");
        tab.command("reset", "");
        tab.expect(&format!("{VISIBLE}.slice(0, 2)"), [5, 12]);
        tab.expect("(dispatchEvent(new Event('beforeprint')), rows().length)", 200);
        tab.expect("(dispatchEvent(new Event('afterprint')), rows().length < 50)", true);
    }
}
