//! A windowed list under the scrolls, layouts and edits that make one give itself away.

use browser_tests::Tab;
use fantoccini::key::Key;
use serde_json::{Value, json};

use crate::infinite::open_flowing;
use crate::list_layouts::VISIBLE;
use crate::steps::Steps;

pub const SHAPES: [&str; 2] = ["", "pane"];

pub fn open(tab: &Tab, list: &str, shape: &str, mut settings: Value) {
    settings["shape"] = shape.into();
    if settings["rows"].is_null() {
        settings["rows"] = 2000.into();
    }
    tab.open_with(&format!("/many/{list}"), settings);
    tab.run("await frames2(); $('#frame').focus({ preventScroll: true })");
}

fn jump_to(tab: &Tab, y: u32) {
    tab.run(&format!("listScroller().scrollTop = {y}; await listRests()"));
}

#[track_caller]
fn assert_near(tab: &Tab, expression: &str, expected: f64) {
    tab.run("await listRests()");
    let found = tab.number(expression);
    assert!((found - expected).abs() <= 1.5, "`{expression}` is {found}, not {expected}");
    tab.still("blank() <= 2", true);
}

/// The first row in view, and where it is.
fn place(tab: &Tab) -> (String, f64) {
    let place = tab.get("place()");
    (format!("rowTop({})", place[0]), place[1].as_f64().unwrap())
}

browser_tests! {
    fn a_chat_that_awaits_its_first_batch_opens_at_the_newest(tab) {
        let settings = json!({ "shape": "pane tall", "upward": true, "open": ["batch"] });
        tab.open_with("/", settings);
        tab.follow("/list/awaited-windowed");
        tab.wait("$('.row')");
        assert_near(tab, "rowTop(1)", 220.0);
    }

    fn a_smooth_scroll_to_the_top_and_the_end_key_arrive(tab) {
        for shape in SHAPES {
            open(tab, "windowed", shape, json!({}));
            tab.press(Key::End);
            tab.wait("rowsInView().at(-1)?.id == 'row-2000'");
            assert_near(tab, "$('#row-2000').getBoundingClientRect().bottom - listView().bottom", 0.0);
            tab.run("listScroller().scrollTop = 50_000; await frames2(); listScroller().scrollTo({ top: 0, behavior: 'smooth' })");
            tab.expect("[listScroller().scrollTop, place()[0]]", [0, 1]);
            assert_near(tab, "listScroller().scrollTop", 0.0);
        }
    }

    fn scrolling_is_even_over_hidden_rows_and_under_a_scale_or_a_zoom(tab) {
        for (hidden, style) in [(true, ""), (false, "scale: 0.5; transform-origin: top"), (false, "zoom: 1.5")] {
            open(tab, "windowed", "pane", json!({ "hiddenRows": hidden }));
            tab.run(&format!("$('#around').style.cssText = '{style}'"));
            let scale = tab.number("$('#frame').getBoundingClientRect().height / 300");
            for (start, step) in [(300, 100), (20_000, -100)] {
                jump_to(tab, start);
                for _ in 0..6 {
                    let (row, top) = place(tab);
                    tab.run(&format!("listScroller().scrollTop += {step}; await frames2()"));
                    let moved = top - tab.number(&row);
                    assert!((moved - f64::from(step) * scale).abs() <= 2.0, "{style}: {moved}");
                }
                let (row, top) = place(tab);
                assert_near(tab, &row, top);
            }
        }
    }

    fn what_was_measured_while_a_dialog_grew_is_right_afterwards(tab) {
        open(tab, "windowed", "pane", json!({}));
        tab.run("$('#around').style.scale = 0.3");
        jump_to(tab, 900);
        tab.run("$('#around').style.scale = ''");
        for _ in 0..6 {
            let (row, top) = place(tab);
            tab.run("listScroller().scrollTop -= 100");
            assert_near(tab, &row, top + 100.0);
        }
    }

    fn the_row_with_focus_stays_and_keys_go_on_scrolling(tab) {
        open(tab, "windowed", "pane", json!({}));
        tab.run("$('#row-2 a').focus(); window.link = document.activeElement");
        let top = tab.number("rowTop(2)");
        while tab.number("listScroller().scrollTop") < 1100.0 {
            let before = tab.number("listScroller().scrollTop");
            tab.press(Key::Down);
            tab.wait(&format!("listScroller().scrollTop > {before}"));
            // In any list, Chromium may drop a key that comes as the last one's scroll ends.
            tab.run("await listRests()");
        }
        jump_to(tab, 30_000);
        tab.still("[document.activeElement == link, rows().length < 40]", [true, true]);
        assert_near(tab, "rowTop(2) + listScroller().scrollTop", top);
        tab.press(Key::Tab);
        tab.press(Key::Tab);
        tab.wait("document.activeElement.closest('#row-3') && rowsInView().includes($('#row-3'))");
    }

    fn a_row_on_top_shows_at_the_very_start_and_moves_nothing_further_down(tab) {
        for shape in SHAPES {
            open(tab, "windowed", shape, json!({}));
            tab.command("splice", "0 0 9001 1");
            tab.expect("place()[0]", 9001);
            jump_to(tab, 5000);
            let (row, top) = place(tab);
            for (command, argument) in [("splice", "0 0 9002 30"), ("splice", "3 10 0 0"), ("rotate", "50")] {
                tab.command(command, argument);
                assert_near(tab, &row, top);
            }
        }
    }

    fn the_view_is_filled_when_the_pane_grows_or_the_list_moves_without_a_scroll(tab) {
        open(tab, "windowed", "pane", json!({}));
        tab.run("$('#frame').style.height = '50px'");
        jump_to(tab, 3000);
        tab.run("$('#frame').style.height = innerHeight - 30 + 'px'");
        tab.expect("blank() <= 2", true);
        open(tab, "windowed", "", json!({}));
        tab.run("$('#frame').style.translate = '0 -5000px'");
        tab.expect("blank() <= 2", true);
    }

    fn back_finds_the_same_row_though_rows_were_added_meanwhile(tab) {
        for shape in SHAPES {
            open(tab, "windowed", shape, json!({}));
            jump_to(tab, 40_000);
            let (row, top) = place(tab);
            tab.follow("/a");
            tab.command("splice", "0 0 9001 5");
            tab.run("history.back()");
            tab.wait("$('.row')");
            assert_near(tab, &row, top);
            tab.follow("/a");
            tab.command("splice", "0 0 9011 5");
            tab.follow("/many/windowed");
            tab.expect("place()[0]", 9011);
        }
    }

    fn an_edited_item_shows_its_new_value_but_not_under_the_visitors_typing(tab) {
        open(tab, "windowed", "", json!({}));
        tab.run("$('#row-2 a').focus(); window.first = $('#row-1')");
        tab.command("edit", "1");
        tab.expect("[$('#row-2').dataset.version, document.activeElement == $('#row-2 a'), first.isConnected]", json!(["1", true, true]));
        tab.click("#row-2 input");
        tab.press('x');
        tab.command("edit", "1");
        tab.still("document.activeElement.value", "x");
        tab.click("#first");
        tab.expect("$('#row-2').dataset.version", "2");
    }

    fn scrolling_to_a_row_and_opening_at_one_land_exactly(tab) {
        let middle = |id: u32| format!("(({{ top, bottom }}) => top + bottom - listView().top - listView().bottom)($('#row-{id}').getBoundingClientRect()) / 2");
        let bottom = |id: u32| format!("$('#row-{id}').getBoundingClientRect().bottom - listView().bottom");
        for shape in SHAPES {
            open(tab, "windowed", shape, json!({}));
            for (target, distance) in [
                ("key 1500 start", "rowTop(1500)".to_owned()),
                ("index 699 center", middle(700)),
                ("key 300 end", bottom(300)),
                ("key 77777 start", bottom(300)),
                ("index 2000 start", bottom(300)),
                ("index 1999 start", bottom(2000)),
                ("index 0 end", "listScroller().scrollTop".to_owned()),
            ] {
                tab.command("scroll_to", target);
                assert_near(tab, &distance, 0.0);
            }
            open(tab, "windowed", shape, json!({ "openAt": "key 900 center" }));
            assert_near(tab, &middle(900), 0.0);
            jump_to(tab, 5000);
            let (row, top) = place(tab);
            tab.follow("/a");
            tab.run("history.back()");
            tab.wait("$('.row')");
            assert_near(tab, &row, top);
            tab.follow("/a");
            tab.follow("/many/windowed");
            assert_near(tab, &middle(900), 0.0);
        }
    }

    fn an_upward_list_in_a_reversed_column_works_as_a_chat(tab) {
        for (page, variant) in [("shaped", "wrapped"), ("shaped", "rootless"), ("shaped", "direct"), ("shaped", "contents"), ("shaped", "contents direct"), ("windowed", "tall")] {
            open_flowing(tab, page, json!({ "upward": true, "shape": format!("pane reversed {variant}") }));
            tab.wait("$('.row')");
            tab.run("await listRests()");
            tab.still(&format!("['{variant}', logged('request:').length, {VISIBLE}.includes(1)]"), json!([variant, 1, true]));
            tab.run("settings.open = []; listScroller().scrollTop = -1e6");
            tab.loading("batch");
            tab.run("await listRests()");
            let top = tab.number("rowTop(50)");
            tab.release("batch");
            tab.wait("rowTop(51) < rowTop(50)");
            tab.run("await listRests()");
            tab.still(&format!("['{variant}', logged('request:').length, Math.abs(rowTop(50) - {top}) < 2]"), json!([variant, 2, true]));
        }
    }

    fn an_effect_ahead_of_the_list_can_scroll_it(tab) {
        open(tab, "windowed", "pane", json!({ "scrollsAtOnce": "key 700 start" }));
        assert_near(tab, "rowTop(700)", 0.0);
    }

    fn the_last_row_stays_at_the_edge_while_a_row_near_it_collapses(tab) {
        for (list, shape) in [("keyed", "pane"), ("windowed", "pane"), ("windowed", "")] {
            open(tab, list, shape, json!({ "rows": 200 }));
            let below = "$('#row-200').getBoundingClientRect().bottom - listView().bottom";
            (0..3).for_each(|_| jump_to(tab, 1_000_000));
            let furthest = tab.number(&format!("await (async () => {{
                const row = $('#row-199');
                let furthest = 0;
                row.style.overflow = 'hidden';
                for (let height = row.offsetHeight; height > 0; height -= 12) {{
                    row.style.height = `${{Math.max(0, height - 12)}}px`;
                    await frames2();
                    furthest = Math.max(furthest, Math.abs({below}));
                }}
                return furthest;
            }})()"));
            assert!(furthest <= 1.5, "{list} {shape}: it was {furthest} px from the edge");
            assert_near(tab, below, 0.0);
        }
    }
}
