//! Actions, and the `goto` that follows a write.

use serde_json::json;

use crate::steps::Steps;

/// Whether the action is pending and has failed, and the bar.
pub const ACTION: &str = "[$('#action')?.textContent, barState()]";

browser_tests! {
    fn a_double_click_writes_once_and_an_error_lasts_until_the_next_run(tab) {
        tab.open_record("/record/a", json!({}));
        tab.type_into("#text", "x");
        tab.click("#set");
        tab.click("#set");
        tab.expect(ACTION, ["true false", "loading"]);
        tab.refuse("write a");
        tab.expect(ACTION, ["false true", "waiting"]);
        tab.still("[logged('asked:'), logged('touch:data-failed').length, $('#text').value]", json!([["write a"], 2, "x"]));
        tab.click("#set");
        tab.expect(ACTION, ["true false", "loading"]);
        tab.answer("write a");
        tab.expect(ACTION, ["false false", "waiting"]);
        tab.still("[logged('touch:data-failed').length, $('#text').value]", json!([2, ""]));
    }

    fn a_write_outlasts_its_page_and_the_action_does_not(tab) {
        tab.open_record("/record/a", json!({}));
        tab.click("#go");
        tab.follow("/b");
        tab.expect("[heading(), barState()]", ["b", "loading"]);
        tab.answer("write a");
        tab.rests_on("b", "/b");
        tab.command("save", "");
        tab.still("[logged('saved:'), pending.length]", json!([[], 0]));
        tab.run("history.back()");
        tab.answer("read a");
        tab.expect("$('#version')?.textContent", "2");
    }

    fn the_goto_of_a_success_never_undoes_a_link(tab) {
        for (button, record, has_landed) in [("#go", "a", false), ("#layout-save", "layout", false), ("#layout-save", "layout", true)] {
            tab.open_record("/record/a", json!({}));
            tab.click(button);
            tab.follow("/slow/b");
            tab.click("#first");
            if has_landed {
                tab.release("b");
                tab.expect("heading()", "b");
            }
            tab.answer(&format!("write {record}"));
            tab.expect_log("moved-on", &["Cancelled"]);
            tab.release_all();
            tab.rests_on("b", "/slow/b");
        }
    }

    fn a_plain_page_that_invalidates_what_it_read_still_moves_on(tab) {
        for button in ["#go", "#wait-and-go"] {
            tab.open_record("/card/a", json!({}));
            tab.run("window.answersAtOnce = true");
            tab.click(button);
            if button == "#wait-and-go" {
                tab.loading("after-write");
                tab.run("await frames2()");
                tab.release("after-write");
            }
            tab.rests_on("saved", "/saved");
            tab.still_log("asked", &["write a"]);
        }
    }

    fn the_goto_of_a_page_that_is_gone_is_cancelled(tab) {
        for button in ["#task", "#menu"] {
            tab.open_record("/card/a", json!({}));
            tab.click(button);
            tab.follow("/b");
            tab.rests_on("b", "/b");
            tab.release("task");
            tab.expect_log("moved-on", &["Cancelled"]);
        }
    }

    fn a_menu_that_has_closed_or_a_page_that_was_built_again_may_still_goto(tab) {
        for button in ["#menu", "#task"] {
            tab.open_record("/card/a", json!({}));
            tab.click(button);
            if button == "#task" {
                tab.command("refresh", "");
                tab.expect_log("version", &["a 1"]);
            }
            tab.release("task");
            tab.rests_on("saved", "/saved");
        }
    }

    fn the_goto_of_a_page_that_is_gone_stays_cancelled_after_back(tab) {
        for button in ["#task", "#menu"] {
            tab.open_record("/card/a", json!({}));
            tab.click(button);
            tab.follow("/b");
            tab.rests_on("b", "/b");
            tab.run("history.back()");
            tab.rests_on("a", "/card/a");
            tab.release("task");
            tab.expect_log("moved-on", &["Cancelled"]);
        }
    }
}
