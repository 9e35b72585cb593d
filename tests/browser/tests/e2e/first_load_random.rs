//! The server's markup, the wasm, the data and the visitor, in random orders.
//! `FIRST_LOADS` and `FIRST_LOAD_SEED` change the run.

use browser_tests::{Tab, number_in};
use fantoccini::key::Key;
use fastrand::Rng;
use serde_json::json;

use crate::early_input::field;
use crate::steps::Steps;
use crate::untouched::TICK_THEME;

/// The browser's own events are those that a static page would get. `uncaused` collects each other
/// event on a control that had none of those, and each `change` on a text field that has focus.
const WATCH_EVENTS: &str = "window.uncaused = [];
    const touched = new Set(), nameOf = (control) => control.name || control.id || control.closest('li')?.className + control.className;
    for (const type of ['click', 'input', 'change']) addEventListener(type, ({ isTrusted, target }) => {
        if (isTrusted) return touched.add(nameOf(target));
        const isEarly = type == 'change' && target == document.activeElement && target.type == 'text';
        if (isEarly || !touched.has(nameOf(target))) uncaused.push(`${type} ${nameOf(target)}`);
    }, true)";

#[derive(Debug)]
struct Draw {
    source: &'static str,
    mode: &'static str,
    data: &'static str,
    part: &'static str,
    address: &'static str,
    act: &'static str,
    ids: &'static str,
    /// What has changed a control that the visitor hasn't touched.
    meddler: &'static str,
    is_before_wasm: bool,
}

impl Draw {
    fn new(rng: &mut Rng) -> Self {
        let mut pick = |words: &[&'static str]| *rng.choice(words).unwrap();
        Self {
            source: pick(&[
                "loader",
                "loader-live",
                "loader-framed",
                "loader-live-framed",
                "outlet",
            ]),
            mode: pick(&["blocking", "streaming"]),
            data: pick(&["handed", "same", "changed", "failing"]),
            part: pick(&["", "pagepart", "suspended", "layoutpart", "layoutvalue"]),
            address: pick(&["", "", "noquery", "otherquery", "home", "slash"]),
            act: pick(&["type", "type", "tick", "link", "back", "send"]),
            ids: pick(&["", "generated"]),
            meddler: pick(&["", "script", "history"]),
            is_before_wasm: rng.bool(),
        }
    }

    /// Sycamore sets two limits while an outlet's async page hydrates. Their controls are the
    /// `sycamore_alone_…` tests in `early_input.rs`.
    fn is_impossible(&self) -> bool {
        let hydrates_one = matches!(self.address, "" | "slash");
        // Page two has no query, so the server renders it for its own address.
        let hydrates_two = self.address == "noquery" && self.act == "link" && self.is_before_wasm;
        // The page has to make the elements that the server made.
        let differs = matches!(self.data, "changed" | "failing") && hydrates_one;
        // A `Suspense` builds its fallback even if it has loaded, and the server made none.
        let builds_fallback =
            self.data == "same" && self.part == "layoutvalue" && (hydrates_one || hydrates_two);
        self.source == "outlet" && (differs || builds_fallback)
    }

    fn words(&self) -> String {
        let words = [self.source, self.mode, self.data, self.part, self.address, self.ids];
        Vec::from_iter(words.into_iter().filter(|word| !word.is_empty())).join("-")
    }
}

/// Returns the page that the address then names.
fn act(tab: &Tab, draw: &Draw) -> &'static str {
    match draw.act {
        "type" => ["#note", "li:last-child .text"]
            .into_iter()
            .chain((draw.ids == "generated").then_some(".email"))
            .chain(["#title"])
            .for_each(|field| tab.type_into(field, "x")),
        // Until the page is alive, the browser would submit the form itself.
        "send" => tab.type_into("#reply-text", "x"),
        "tick" => tab.click("li:last-child .tick"),
        "link" => {
            tab.run("window.name = JSON.stringify({ open: ['data', 'part', 'layout'] })");
            tab.click("#two");
            return "two";
        }
        _ => {
            tab.run("window.name = JSON.stringify({ open: ['data', 'part', 'layout'] }); history.back()");
            tab.wait("address().includes('/two')");
            return "two";
        }
    }
    "one"
}

fn run(tab: &Tab, draw: &Draw, rng: &mut Rng) {
    let slash = if draw.address == "slash" { "/" } else { "" };
    tab.open_records(&draw.words(), &format!("one{slash}?name=Ada"));
    match draw.meddler {
        "script" => tab.run(TICK_THEME),
        "history" => {
            tab.reload();
            tab.run("$('#jump').value = 'b'");
        }
        _ => {}
    }
    tab.run(WATCH_EVENTS);
    if draw.act == "back" {
        // As after a link from that page, and a reload.
        tab.run("const here = location.href; history.replaceState(null, '', $('#two').href); history.pushState(null, '', here)");
    }
    if !draw.is_before_wasm {
        tab.start_app();
    }
    let record = tab.get("$('li:last-child').className");
    let page = act(tab, draw);
    // A link that comes before the wasm is the browser's, and its document holds nothing back.
    if draw.is_before_wasm && draw.act != "link" {
        tab.start_app();
    }
    tab.wait("window.started");
    let mut loads = ["data", "part", "layout"];
    rng.shuffle(&mut loads);
    for load in loads {
        tab.run(&format!("if (gates.has('{load}')) release('{load}')"));
    }
    tab.release_all();

    let has_failed = draw.data == "failing" && page == "one";
    let query = if page == "one" { format!("{slash}?name=Ada") } else { String::new() };
    tab.wait("$('nav u')");
    tab.rests_on(
        if has_failed { "failed" } else { page },
        &format!("/records/{}/{page}{query}", draw.words()),
    );
    tab.expect(
        "[$('q')?.textContent ?? null, $('abbr')]",
        json!([(page == "one" && !has_failed).then_some("Ada"), null]),
    );
    if draw.act == "type" {
        tab.expect(&field("#note"), ["x", "x"]);
    }
    if !has_failed {
        let keeps = page == "one" && record == "one-B";
        let text = if keeps && draw.act == "type" { "x" } else { "" };
        let row = format!("{text}{}", keeps && draw.act == "tick");
        tab.expect(&field("#title"), [text, text]);
        tab.expect(
            "[...document.querySelectorAll('li')].slice(-2).map((row) => row.textContent)",
            ["false", &row],
        );
        tab.expect("[...document.querySelectorAll('li')].every((row) => row.textContent == row.firstChild.value + row.querySelector('.tick').checked)", true);
    }
    // After any click, a choice that the browser has restored may be the visitor's.
    let may_be_visitors = if draw.is_before_wasm { "jump" } else { "" };
    tab.still(
        &format!(
            "(window.uncaused ?? []).filter((event) => !event.endsWith(' {may_be_visitors}'))"
        ),
        json!([]),
    );
    tab.expect(
        "['.first', '.second', '.footer'].map((field) => $(field)?.value ?? '').join('')",
        "",
    );
    if draw.act == "send" && !has_failed && record == "one-B" {
        tab.type_into("#reply-text", &Key::Enter.to_string());
        tab.expect("[logged('write:'), $('#reply-text').value]", json!([["x"], ""]));
    }
    if draw.source.ends_with("framed") {
        tab.expect(
            "[layouts.size, areLayoutsOnScreen(), logged('built:inner').length <= 2]",
            json!([2, true, true]),
        );
        tab.assert_counts("in-frame");
    }
    let part = match draw.part {
        "pagepart" | "suspended" if !has_failed => Some("part"),
        "layoutpart" | "layoutvalue" => Some("layout"),
        _ => None,
    };
    ["in-page", "in-layout"].into_iter().chain(part).for_each(|id| tab.assert_counts(id));
    // A failure has no place for the input, and says so.
    let is_expected = format!(
        "line.includes('from_server') || ({has_failed} && line.includes('Give it an `id`'))"
    );
    tab.expect(
        &format!("window.problems = problems.filter((line) => !({is_expected}))"),
        json!([]),
    );
}

browser_tests! {
    fn it_ends_on_the_page_of_the_address_with_working_buttons_and_each_input_in_its_record(tab) {
        let first = number_in("FIRST_LOAD_SEED", 0_u64);
        for seed in first..first + number_in("FIRST_LOADS", 20) {
            let mut rng = Rng::with_seed(seed);
            let draw = std::iter::repeat_with(|| Draw::new(&mut rng)).find(|draw| !draw.is_impossible()).unwrap();
            let run = std::panic::AssertUnwindSafe(|| run(tab, &draw, &mut rng));
            if let Err(panic) = std::panic::catch_unwind(run) {
                panic!("seed {seed}, {draw:?}: {:?}", panic.downcast_ref::<String>());
            }
        }
    }
}
