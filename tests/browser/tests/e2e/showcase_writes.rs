//! What the showcase saves: tips, notes, a report, an upload and the session.

use browser_tests::{Tab, prepared, sites};
use fantoccini::key::Key;
use serde_json::json;

use crate::examples::assert_accessible;
use crate::showcase::{BAR, HEADING, open_as, pause_requests};
use crate::steps::Steps;

const MEADOW: &str = "/trails/meadow";
/// The text of each tip on screen, and whether it is ticked.
const TIPS: &str = "[...document.querySelectorAll('#tips label')].map((tip) => [tip.textContent, tip.control.checked])";
const STORED_TIPS: &str =
    "(await stored('trails/meadow')).tips.map((tip) => [tip.text, tip.is_done])";
const NOTE: &str = "[$('#note').value, $('#note-status').textContent]";

/// Each test gets a server of its own, so that no other test's tips move its rows. In the page,
/// `stored(path)` asks that server directly.
fn open(tab: &Tab, walker: Option<&str>, path: &str) {
    let origin = sites::serve(showcase_server::router(&prepared("WEB_BUILDS").join("showcase")));
    open_as(tab, walker, &format!("{origin}{path}"));
    tab.run("const send = fetch.bind(window); window.stored = async (path) => (await send(`/api/${path}`)).json()");
    tab.wait("$('#tip, textarea')");
}

fn submit(tab: &Tab, field: &str, text: &str) {
    tab.type_into(field, &format!("{text}{}", Key::Enter));
}

/// Clicks a control that may lie under the footer, where a driver doesn't scroll to it.
fn click_low(tab: &Tab, selector: &str) {
    tab.wait(&format!("$({})", json!(selector)));
    tab.run(&format!("$({}).scrollIntoView({{ block: 'center' }})", json!(selector)));
    tab.click(selector);
}

#[track_caller]
fn go_home(tab: &Tab) {
    tab.click(".brand");
    tab.expect(HEADING, "Pick a trail");
}

browser_tests! {
    fn tips_are_added_ticked_and_removed_ahead_of_a_slow_server(tab) {
        open(tab, None, MEADOW);
        pause_requests(tab);
        submit(tab, "#tip", &format!("a{0}b{0}c", Key::Enter));
        for control in ["li:nth-of-type(1) input", "li:nth-of-type(2) button", "li:nth-of-type(2) input"] {
            click_low(tab, control);
        }
        tab.press(' ');
        let tips = json!([["a", true], ["c", false]]);
        tab.expect(TIPS, tips.clone());
        tab.run("window.focused = document.activeElement; unpause()");
        tab.expect("$('#tips-status').textContent", "");
        tab.still(&format!("[{TIPS}, {STORED_TIPS}, document.activeElement == focused]"), json!([tips, tips, true]));

        tab.click("#failing");
        click_low(tab, "#tips button");
        tab.expect(&format!("[{TIPS}, $('#not-saved p')?.textContent]"), json!([tips, "“a” wasn't removed. The server is failing."]));
        assert_accessible(tab);
    }

    fn a_tip_that_was_sent_is_not_in_the_field_after_back(tab) {
        open(tab, None, MEADOW);
        pause_requests(tab);
        submit(tab, "#tip", "a");
        go_home(tab);
        tab.run("unpause(); history.back()");
        tab.expect(&format!("[$('#tip').value, {TIPS}, {STORED_TIPS}]"), json!(["", [["a", false]], [["a", false]]]));
    }

    fn a_stored_tip_stays_with_a_note_if_the_refetch_fails(tab) {
        open(tab, None, MEADOW);
        pause_requests(tab);
        submit(tab, "#tip", "a");
        // The write's address is made by now, so only the refetch is asked to fail.
        tab.click("#failing");
        tab.run("unpause()");
        tab.wait("$('#out-of-date').textContent.includes('may be out of date')");
        tab.still(TIPS, json!([["a", false]]));
        tab.click("#failing");
        click_low(tab, "#retry");
        tab.expect(&format!("[{TIPS}, $('#out-of-date').textContent]"), json!([[["a", false]], ""]));
    }

    fn a_tip_is_trimmed_counted_and_refused_if_blank_or_a_link(tab) {
        open(tab, None, MEADOW);
        submit(tab, "#tip", " ");
        tab.expect("$('#tip-hint').textContent", "Write something first.");
        submit(tab, "#tip", " a ");
        tab.run("$('#tip').value = 'w'.repeat(139)");
        "ww".chars().for_each(|key| tab.press(key));
        tab.expect("$('#tip-hint').textContent", "140 of 140 characters");
        tab.press(Key::Enter);
        tab.expect(STORED_TIPS, json!([["a", false], ["w".repeat(140), false]]));
        tab.still("$('#tips').scrollWidth <= $('#tips').clientWidth", true);
        submit(tab, "#tip", "x://");
        tab.expect("[$('#not-saved p')?.textContent, $('#tip').value]", ["“x://” wasn't added. A tip can't hold a link.", "x://"]);
        let statuses = "await Promise.all([' ', 'w'.repeat(141)].map(async (body) => (await fetch('/api/trails/meadow/tips/1', { method: 'PUT', body })).status))";
        tab.expect(statuses, [422, 422]);
    }

    fn a_button_that_saves_keeps_the_keyboards_focus(tab) {
        for (path, field, button) in [(MEADOW, "#tip", "form button"), ("/notes/report", "#report", "#send")] {
            open(tab, None, path);
            pause_requests(tab);
            tab.type_into(field, "a");
            tab.run(&format!("(window.button = $('{button}')).focus()"));
            tab.press(Key::Enter);
            tab.expect(BAR, "loading");
            tab.still("[document.activeElement == button, button.disabled]", [true, false]);
            tab.run("unpause()");
            tab.expect(BAR, "waiting");
            tab.still("document.activeElement == button", true);
        }
    }

    fn a_draft_ends_with_its_account_and_the_next_name_may_have_two_words(tab) {
        open(tab, Some("Ada"), MEADOW);
        tab.type_into("#tip", "mine");
        tab.click("#sign-out");
        tab.expect("[$('#tip').value, document.activeElement.id]", ["", "sign-in"]);
        tab.click("#sign-in");
        submit(tab, "#name", "Mary Ann");
        tab.expect(&format!("[{HEADING}, $('#walker').textContent, $('#tip').value]"), ["Meadow Loop", "Mary Ann", ""]);
        submit(tab, "#tip", "a");
        tab.expect("(await stored('trails/meadow')).tips[0]?.author", "Mary Ann");
        for heading in ["Sign in", "Meadow Loop"] {
            tab.run("history.back()");
            tab.expect(HEADING, heading);
        }
        tab.still("$('#tip').value", "");
    }

    fn signing_out_shows_an_error_if_the_server_fails(tab) {
        open(tab, Some("Ada"), MEADOW);
        tab.click("#failing");
        tab.click("#sign-out");
        tab.expect("[$('header [role=alert]')?.textContent, $('#walker').textContent]", ["You are still signed in. The server is failing.", "Ada"]);
        assert_accessible(tab);
    }

    fn notes_save_themselves_outlast_a_failure_and_belong_to_their_walker(tab) {
        open(tab, Some("Ada"), "/notes");
        tab.type_into("#note", "abc");
        tab.expect(&format!("[{NOTE}, (await stored('notebook')).notes]"), json!([["abc", "Saved"], "abc"]));
        tab.click("#failing");
        tab.type_into("#note", "d");
        go_home(tab);
        tab.click("nav [href='/notes']");
        tab.expect(NOTE, ["abcd", "Not saved. The server is failing."]);
        assert_accessible(tab);
        tab.click("#failing");
        click_low(tab, "#save-again");
        tab.expect(NOTE, ["abcd", "Saved"]);
        go_home(tab);
        tab.click("#forget");
        tab.click("nav [href='/notes']");
        tab.expect(NOTE, ["abcd", "Saved"]);
        tab.click("#sign-out");
        tab.expect(NOTE, ["", "Saved"]);
    }

    fn text_that_is_typed_while_a_slow_link_loads_is_kept(tab) {
        for (path, field) in [("/notes", "#note"), ("/notes/report", "#report")] {
            open(tab, None, path);
            pause_requests(tab);
            tab.click("nav [href$=ridge]");
            tab.type_into(field, "late");
            tab.run("unpause()");
            tab.expect(HEADING, "Long Ridge");
            tab.run("history.back()");
            tab.expect(&format!("$('{field}')?.value"), "late");
            if field == "#note" {
                // Otherwise the browser would ask before it opens the next showcase.
                tab.expect(NOTE, ["late", "Saved"]);
            }
        }
        click_low(tab, "#send");
        tab.expect("(await stored('notebook')).report", "late");
    }

    fn the_tabs_keep_their_layout_and_the_report_guards_its_text(tab) {
        open(tab, None, "/notes");
        tab.run("window.kept = $('#upload')");
        tab.click(".tabs [href$=report]");
        tab.type_into("#report", "x");
        tab.click("#failing");
        click_low(tab, "#send");
        tab.expect("[$('main [role=alert]')?.textContent, $('#report').value]", ["Not sent. The server is failing.", "x"]);
        tab.click(".brand");
        tab.wait("$('dialog').open");
        assert_accessible(tab);
        tab.click("#stay");
        click_low(tab, ".tabs [href='/notes']");
        tab.click("#discard");
        tab.expect("[$('.tabs [aria-current]').textContent, kept.isConnected]", json!(["Notes", true]));
        tab.run("history.back()");
        tab.expect("$('#report')?.value", "");
    }

    fn a_double_click_uploads_once_and_the_bar_follows_it(tab) {
        open(tab, None, "/notes");
        pause_requests(tab);
        click_low(tab, "#upload");
        tab.click("#upload");
        for percent in (0..100).step_by(10) {
            tab.expect("$('.loading-bar').getAttribute('aria-valuenow')", percent.to_string());
            tab.expect("proceed()", 1);
        }
        tab.expect(&format!("[$('#upload-status').textContent, {BAR}]"), ["Uploaded.", "waiting"]);
        tab.still("proceed()", 0);
    }
}
