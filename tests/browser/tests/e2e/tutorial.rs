//! Each step of the tutorial, doing what its text tells the reader to try.

use browser_tests::Tab;
use fantoccini::key::Key;
use serde_json::json;

use crate::steps::Steps;

const MAIN: &str = "$('main').innerText.replace(/\\s+/g, ' ').trim()";

/// The tutorial's requests end by themselves, so this notes what was on screen while they ran.
fn open_step(tab: &Tab, step: &str, path: &str) {
    tab.open_with(path, json!({ "recipe": format!("tutorial_{step}") }));
    tab.wait("heading()");
    tab.run(
        "window.seen = new Set();
        const note = () => seen.add([barState(), $('nav span').textContent, heading()].join());
        new MutationObserver(note).observe(document.body, { subtree: true, childList: true, attributes: true })",
    );
}

fn a_slow_link_shows_the_bar_and_the_message_over_the_old_page(tab: &Tab, step: &str) {
    open_step(tab, step, "/");
    // A script clicks, since a pointer that rested on the link would preload it.
    tab.run("$('[href$=fern]').click()");
    tab.expect(MAIN, "fern Keep the soil damp.");
    tab.expect(
        "[seen.has('loading,Opening /plant/fern,My plants'), $('nav span').textContent]",
        json!([true, ""]),
    );
    tab.expect("barState()", "waiting");
    tab.run("seen.clear()");
    tab.click("[href='/']");
    tab.expect("heading()", "My plants");
    tab.expect("[...seen].filter((state) => !state.startsWith('waiting,,'))", json!([]));
}

browser_tests! {
    fn step_1_shows_the_bar_and_the_message_for_a_slow_link_only(tab) {
        a_slow_link_shows_the_bar_and_the_message_over_the_old_page(tab, "bar");
    }

    fn step_2_does_the_same_with_the_loader_and_shows_a_failure(tab) {
        a_slow_link_shows_the_bar_and_the_message_over_the_old_page(tab, "loader");
        tab.follow("/plant/rose");
        tab.expect(MAIN, "There is no such plant.");
    }

    fn step_3_keeps_the_scratch_pad_between_the_tabs_of_one_plant(tab) {
        let state = "[heading(), $('section').textContent, $('textarea').value, document.title]";
        open_step(tab, "layout", "/plant/fern");
        tab.type_into("textarea", "repot");
        tab.click("[href$=diary]");
        tab.expect(state, ["fern", "Entries: 0", "repot", "fern"]);
        tab.click("[href$=cactus]");
        tab.expect(state, ["cactus", "Water it once a month.", "", "cactus"]);
    }

    fn step_4_adds_an_entry_and_keeps_one_that_is_refused(tab) {
        let state = "[$('ul').textContent, $('input').value, $('button').textContent, $('[role=alert]').textContent]";
        open_step(tab, "form", "/plant/fern/diary");
        tab.type_into("input", &format!("Watered{}", Key::Enter));
        tab.expect(state, ["Watered", "", "Add", ""]);
        let long = "x".repeat(41);
        tab.type_into("input", &format!("{long}{}", Key::Enter));
        tab.expect(state, ["Watered", &long, "Add", "An entry may have 40 letters at most."]);
    }
}
