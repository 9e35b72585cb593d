//! The manual's recipes that save something.

use browser_tests::Tab;
use fantoccini::key::Key;
use serde_json::json;

use crate::overlapping_runs::finish;
use crate::steps::Steps;

const ROWS: &str = "[...document.querySelectorAll('main li')].map((row) => `${row.querySelector('label').textContent} ${row.querySelector('input').checked} ${row.querySelector('[role=alert]').textContent}`.trim())";

fn open(tab: &Tab, recipe: &str) {
    tab.open_with("/", json!({ "recipe": recipe, "open": ["page", "read"] }));
    tab.wait("$('main :is(input, textarea)')");
}

browser_tests! {
    fn the_form_writes_once_on_a_double_click_with_a_fast_write_and_a_slow_refresh(tab) {
        open(tab, "form");
        tab.type_into("input", "hi");
        tab.run("settings.open = ['page', 'write']");
        tab.click("main button");
        tab.loading("read");
        tab.type_into("input", "next");
        tab.click("main button");
        tab.run("settings.open.push('read'); release('read')");
        tab.expect("barState()", "waiting");
        tab.still("[[...document.querySelectorAll('li')].map((row) => row.textContent), $('input').value]", json!([["hi"], "next"]));
    }

    fn the_list_takes_quick_changes_and_keeps_errors_by_row_and_the_focus(tab) {
        open(tab, "todos");
        for box_of in [1, 1, 2, 3] {
            tab.click(&format!("li:nth-of-type({box_of}) input"));
        }
        tab.run("window.focusedBox = document.activeElement");
        tab.expect(ROWS, ["one false", "two true", "three true"]);
        for (request, succeeds) in [("tick 1 true", true), ("tick 1 false", true), ("tick 2", false), ("tick 3", false)] {
            finish(tab, request, succeeds);
        }
        tab.expect(ROWS, ["one false", "two false Not saved.", "three false Not saved."]);
        tab.still("[document.activeElement == focusedBox, focusedBox.isConnected, saved.rows[0][1]]", [true, true, false]);
        tab.click("li:nth-of-type(1) button");
        tab.click("li:nth-of-type(1) button");
        tab.expect("document.activeElement.tagName", "UL");
        tab.type_into("form input", &format!("four{0}five{0}", Key::Enter));
        for (request, succeeds) in [("remove 1", true), ("remove 2", true), ("add", true), ("add", false)] {
            finish(tab, request, succeeds);
        }
        tab.expect(ROWS, ["three false Not saved.", "four false"]);
        tab.expect("[$('form input').value, saved.rows.length, barState()]", json!(["", 2, "waiting"]));
        tab.wait("$('main').textContent.includes('Not added: five')");
    }

    fn the_field_that_saves_itself_sends_its_last_text_last(tab) {
        open(tab, "note");
        tab.type_into("textarea", "abc");
        finish(tab, "note a", true);
        finish(tab, "note abc", true);
        tab.expect("[received, $('[role=status]').textContent]", json!([["note a", "note abc"], "Saved"]));
    }

    fn the_guard_lets_a_saved_record_go_and_keeps_an_edited_one(tab) {
        open(tab, "save_and_leave");
        tab.type_into("textarea", "x");
        tab.follow("/away");
        tab.still("address()", "/");
        tab.click("main button");
        finish(tab, "note", true);
        tab.expect("heading()", "away");
    }
}
