//! What the visitor does in the server's markup, before it has come alive.

use browser_tests::Tab;
use fantoccini::key::Key;
use serde_json::json;

use crate::steps::Steps;

/// What a field shows, and what its signal holds.
pub fn field(selector: &str) -> String {
    format!("[$('{selector}')?.value, $('{selector} + output')?.textContent]")
}

/// Runs `act` in a page whose first load is slow, and then has that answer.
pub fn during_slow_load(tab: &Tab, words: &str, act: impl Fn()) {
    tab.open_records(&format!("loader-blocking-{words}"), "one");
    tab.start_app();
    act();
    tab.release("data");
    tab.wait("!serverElements.includes($('h1'))");
}

browser_tests! {
    fn input_stays_in_its_record_when_a_row_comes_on_top(tab) {
        during_slow_load(tab, "changed", || {
            tab.click(".one-A .tick");
            tab.type_into(".one-A .text", "x");
        });
        tab.expect("[...document.querySelectorAll('li')].map((row) => row.textContent)", ["false", "xtrue", "false"]);
        tab.still_log("ticked", &["one-A"]);
        tab.press('y');
        tab.expect(&field(".one-A .text"), ["xy", "xy"]);
    }

    fn input_with_no_sure_place_is_dropped_with_a_message(tab) {
        during_slow_load(tab, "same", || tab.type_into(".unnamed", "x"));
        tab.expect("$('.unnamed').value", "x");
        during_slow_load(tab, "changed", || tab.type_into(".unnamed", "x"));
        tab.expect_message("Give it an `id`");
        tab.still("[...document.querySelectorAll('input')].some((input) => input.value == 'x')", false);
    }

    fn only_the_radio_that_was_picked_tells_the_app(tab) {
        during_slow_load(tab, "same", || tab.click("[value=small]"));
        tab.still("[$('[name=size]:checked').value, logged('size:')]", json!(["small", ["small"]]));
    }

    fn names_count_in_their_form_and_files_and_details_stay(tab) {
        during_slow_load(tab, "changed", || {
            tab.type_into("#second [name=comment]", "x");
            tab.click("#unfolded summary");
            tab.click("#folded summary");
            tab.run("const list = new DataTransfer(); list.items.add(new File([], 'a.txt')); $('[name=upload]').files = list.files");
        });
        tab.expect(
            "[$('#first [name=comment]').value, $('#second [name=comment]').value, $('#unfolded').open, $('#folded').open, $('[name=upload]').files[0]?.name]",
            json!(["", "x", false, true, "a.txt"]),
        );
    }

    fn edited_content_and_its_caret_stay(tab) {
        during_slow_load(tab, "changed", || {
            tab.type_into("#editor", &format!("{}x{}", Key::End, Key::Left));
        });
        tab.expect_log("edited", &[""]);
        tab.press('y');
        tab.expect("$('#editor').textContent", "Edityx");
    }

    fn text_in_an_async_part_returns_with_that_part(tab) {
        for part in ["pagepart", "suspended"] {
            during_slow_load(tab, &format!("same-{part}"), || tab.type_into("#late", "x"));
            tab.release("part");
            tab.expect(&field("#late"), ["x", "x"]);
            tab.expect("document.activeElement.id", "late");
        }
    }

    fn input_from_before_the_wasm_reaches_the_signals_once_in_the_servers_nodes(tab) {
        for way in ["loader-blocking", "loader-streaming", "outlet-blocking", "outlet-streaming"] {
            tab.open_records(&format!("{way}-handed"), "one");
            tab.type_into("#note", "n");
            tab.click(".one-B .tick");
            tab.type_into("#title", &format!("ac{}", Key::Left));
            tab.start_app();
            tab.expect(&field("#title"), ["ac", "ac"]);
            tab.press('b');
            tab.expect(&format!("[{}, {}, $('.one-B').textContent]", field("#note"), field("#title")), json!([["n", "n"], ["abc", "abc"], "true"]));
            tab.still("[logged('ticked:'), logged('size:'), logged('request:'), serverElements.includes($('#title'))]", json!([["one-B"], [], [], true]));
        }
    }

    fn text_in_a_part_that_hydrates_later_stays(tab) {
        tab.open_records("outlet-blocking-same-layoutpart", "one");
        tab.start_app();
        tab.type_into("#title", "a");
        tab.release("data");
        tab.press('b');
        tab.release("layout");
        tab.expect(&field("#title"), ["ab", "ab"]);
    }

    fn a_form_that_is_sent_during_hydration_has_its_text_and_may_empty_its_field(tab) {
        tab.open_records("outlet-blocking-same", "one");
        tab.start_app();
        tab.type_into("#term", &format!("ab{}c", Key::Enter));
        tab.expect_log("search", &["ab"]);
        tab.release("data");
        tab.wait("$('nav u')");
        tab.press(Key::Enter);
        tab.expect_log("search", &["ab", "c"]);
    }

    fn a_link_waits_for_a_part_of_the_layout_that_hydrates_and_then_is_the_browsers(tab) {
        for way in ["loader", "outlet"] {
            for is_brief in [true, false] {
                tab.open_records(&format!("{way}-blocking-handed-layoutpart"), "one");
                tab.start_app();
                tab.run("window.name = '{}'");
                if is_brief {
                    tab.run("addEventListener('click', () => setTimeout(() => release('layout')), { once: true })");
                }
                tab.click("#two");
                tab.wait(if is_brief { "gates.has('data')" } else { "!settings.holdsWasm && window.started" });
                tab.release_all();
                tab.wait("$('nav u')");
                tab.rests_on("two", &format!("/records/{way}-blocking-handed-layoutpart/two"));
                tab.assert_counts("layout");
            }
        }
    }

    fn a_value_of_the_layout_that_ends_after_the_page_is_handed_over(tab) {
        for way in ["loader", "outlet"] {
            tab.open_records(&format!("{way}-streaming-handed-layoutvalue"), "one");
            tab.start_app();
            tab.wait("$('nav u')");
            tab.assert_counts("layout");
            tab.still("[gates.size, $('[data-from-server], from-server')]", json!([0, null]));
        }
    }

    fn a_slow_page_comes_alive_once_the_layout_has_hydrated(tab) {
        tab.open_records("loader-blocking-same-layoutpart", "one");
        tab.start_app();
        tab.type_into("#title", "x");
        tab.release("data");
        tab.release("layout");
        tab.expect(&field("#title"), ["x", "x"]);
        ["in-page", "layout"].into_iter().for_each(|id| tab.assert_counts(id));
    }

    fn sycamore_alone_panics_on_a_new_element_while_any_part_hydrates(tab) {
        tab.open_records("stock-blocking-same-layoutpart", "one");
        tab.start_app();
        tab.release("data");
        tab.click("#in-page");
        tab.wait("problems.splice(0).some((line) => line.includes('node with hk'))");
    }

    fn sycamore_alone_panics_on_a_fallback_while_another_part_hydrates(tab) {
        tab.open_records("stock-blocking-same-layoutvalue", "one");
        tab.start_app();
        tab.wait("problems.splice(0).some((line) => line.includes('node is not hydrated'))");
    }

    fn sycamore_alone_cannot_hydrate_an_async_component_whose_data_has_changed(tab) {
        tab.open_records("stock-blocking-changed", "one");
        tab.start_app();
        tab.release("data");
        tab.wait("problems.splice(0).some((line) => line.includes('panicked'))");
    }
}
