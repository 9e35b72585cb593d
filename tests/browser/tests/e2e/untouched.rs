//! The first load does nothing that the visitor didn't.

use browser_tests::{Tab, sites};
use fantoccini::key::Key;
use serde_json::json;

use crate::early_input::{during_slow_load, field};
use crate::steps::Steps;

/// A script outside the app adds a box, ticks it, and logs each event on it.
pub const TICK_THEME: &str = "offer('<input id=theme type=checkbox>'); $('#theme').checked = true;
    for (const name of ['click', 'input', 'change']) $('#theme').addEventListener(name, () => log(`theme:${name}`))";

const REPLACED: &str = "$('nav u') && !serverElements.includes($('h1'))";

/// How often the replacing of a page with so many filled fields reads an attribute.
fn attribute_reads(tab: &Tab, fields: u32) -> f64 {
    tab.open_records("loader-blocking-same", &format!("one?fields={fields}"));
    tab.run("document.querySelectorAll('.many').forEach((field) => (field.value = field.id))");
    tab.start_app();
    tab.run("const read = Element.prototype.getAttribute; window.reads = 0;
        Element.prototype.getAttribute = function (name) { window.reads++; return read.call(this, name) }");
    tab.release("data");
    tab.wait(REPLACED);
    tab.expect(
        "[...document.querySelectorAll('.many')].filter((field) => field.value == field.id).length",
        fields,
    );
    tab.number("reads")
}

browser_tests! {
    fn text_never_follows_a_generated_id_into_another_field(tab) {
        during_slow_load(tab, "same-generated", || ["first", "second", "email"].into_iter().for_each(|name| tab.type_into(&format!(".{name}"), &name[..1])));
        tab.expect_message("no sure match");
        tab.still("['first', 'second', 'email', 'footer'].map((name) => $(`.${name}`).value)", ["", "", "e", ""]);
    }

    fn a_unique_name_outranks_a_generated_id(tab) {
        tab.open_records("loader-blocking-handed-generated-noquery", "one?utm_source=x");
        tab.type_into(".email", "e");
        tab.start_app();
        tab.wait(REPLACED);
        tab.expect("$('.email').value", "e");
    }

    fn a_control_outside_the_app_gets_no_event(tab) {
        tab.open_records("loader-blocking-handed", "one");
        tab.run(TICK_THEME);
        tab.start_app();
        tab.wait("$('nav u')");
        tab.still("[logged('theme:'), $('#theme').checked]", json!([[], true]));
    }

    fn a_field_with_focus_gets_one_change_when_it_is_left(tab) {
        for (words, id, more) in [("handed", "amount", "0"), ("handed", "amount", ""), ("handed", "unbound", ""), ("same", "amount", "")] {
            tab.open_records(&format!("loader-blocking-{words}"), "one");
            tab.type_into(&format!("#{id}"), "12");
            tab.start_app();
            tab.release_all();
            tab.wait("$('nav u')");
            more.chars().for_each(|key| tab.press(key));
            tab.still_log("changed", &[]);
            tab.click("h1");
            tab.still(&format!("[logged('changed:'), $('#{id}').value]"), json!([[id], format!("12{more}")]));
        }
    }

    fn what_the_visitor_did_not_touch_is_the_new_pages_to_decide(tab) {
        tab.open_records("loader-blocking-handed-noquery", "one?name=Ada");
        tab.click("#folded summary");
        tab.type_into("#title", "x");
        tab.start_app();
        tab.wait(REPLACED);
        tab.still("[$('#asked').open, $('#greeting').value, $('#folded').open, $('#title').value, logged('edited:')]", json!([true, "Ada", true, "x", []]));
    }

    fn a_select_that_the_browser_has_restored_gets_no_event(tab) {
        for words in ["handed", "same"] {
            tab.open_records(&format!("loader-blocking-{words}"), "one");
            // A held lock and an `unload` listener keep the document out of the back/forward cache.
            tab.run("$('#jump').value = 'b'; navigator.locks?.request('held', () => new Promise(() => {})).catch(() => {}); addEventListener('unload', () => {}); window.ready = false");
            tab.visit(&format!("{}/outside", *sites::FIXTURE));
            tab.go_to_other_document(-1);
            if tab.get("window.ready === false") == true {
                tab.reload();
            }
            // Not every engine restores a choice that a script has made.
            tab.wait("window.ready");
            tab.run("await frames2(); $('#jump').value = 'b'");
            tab.start_app();
            tab.click("h1");
            tab.release_all();
            tab.wait("$('nav u')");
            tab.still_log("changed", &[]);
        }
    }

    fn a_live_page_keeps_its_popover_and_its_scrolled_list_under_an_ignored_query(tab) {
        tab.open_records("loader-blocking-live-handed-noquery", "one?utm_source=x");
        tab.run("$('#popover').showPopover(); $('#scroller').scrollTop = 50");
        tab.start_app();
        tab.wait("$('nav u')");
        tab.still("[$('#popover').matches(':popover-open'), $('#scroller').scrollTop]", json!([true, 50]));
    }

    fn content_that_was_edited_before_the_wasm_gets_one_input(tab) {
        tab.open_records("loader-blocking-handed", "one");
        tab.type_into("#editor", &format!("{}x", Key::End));
        tab.start_app();
        tab.expect_log("edited", &[""]);
        tab.still("[logged('edited:').length, $('#editor').textContent]", json!([1, "Editx"]));
    }

    fn a_form_that_is_sent_while_the_layout_hydrates_writes_once_and_empties_its_field(tab) {
        for way in ["loader", "outlet"] {
            tab.open_records(&format!("{way}-blocking-handed-layoutpart"), "one");
            tab.start_app();
            tab.type_into("#reply-text", &format!("hi{0}{0}", Key::Enter));
            tab.expect_log("write", &["hi"]);
            tab.release("layout");
            tab.expect("[$('#reply-text').value, $('#reply button').textContent, barState()]", ["", "Reply", "waiting"]);
            tab.still("[logged('write:'), $('#reply-text').value]", json!([["hi"], ""]));
        }
    }

    fn markup_of_the_path_without_its_slash_is_hydrated_in_place(tab) {
        for (words, page) in [("loader-blocking", "one/"), ("outlet-streaming", "one/"), ("loader-blocking-live-noquery", "one/?name=Ada")] {
            tab.open_records(&format!("{words}-handed-slash"), page);
            tab.type_into("#title", "x");
            tab.start_app();
            tab.wait("$('nav u')");
            tab.rests_on("one", &format!("/records/{words}-handed-slash/{page}"));
            tab.still(
                &format!("[{}, serverElements.includes($('#title')), logged('request:'), logged('load:').every((path) => path == 'one')]", field("#title")),
                json!([["x", "x"], true, [], true]),
            );
            tab.follow("../one");
            tab.release("data");
            tab.rests_on("one", &format!("/records/{words}-handed-slash/one"));
        }
    }

    fn ten_times_the_fields_take_at_most_twelve_times_the_work(tab) {
        let [few, many] = [30, 300].map(|fields| attribute_reads(tab, fields));
        assert!(many <= few * 12.0, "{few} and {many} reads");
    }
}
