//! Drives `Windowed` and then `Keyed` through the same random steps, and compares what they show.

use browser_tests::{Tab, number_in};
use fantoccini::key::Key;
use fastrand::Rng;
use serde_json::json;

use crate::windowed_cases::{SHAPES, open};

const ROWS: u32 = 600;

enum Step {
    /// Less than the margin, so the row under the reader afterwards has been measured.
    Nudge(i32),
    /// Where this leads depends on heights that aren't measured.
    Jump(i32),
    Press(Key),
    Splice {
        at: u32,
        removed: u32,
        id: u32,
        added: u32,
    },
    Resize(u32),
}

/// An upward reader starts at the end, mostly scrolls up, and gets new rows on top.
fn steps(rng: &mut Rng, is_upward: bool) -> Vec<Step> {
    let way = if is_upward { -1 } else { 1 };
    let count = number_in("LIST_STEPS", 20);
    let mut rows = ROWS;
    let random = (0..count).map(|step| match rng.u8(..12) {
        0..5 => Step::Nudge(way * rng.i32(-120..300)),
        5 | 6 => Step::Jump(way * rng.i32(-4000..12_000)),
        7 => Step::Press(if rng.bool() { Key::Home } else { Key::End }),
        8..11 => {
            let (removed, added) = (rng.u32(..3), rng.u32(..20));
            let at = if is_upward && rng.bool() { 0 } else { rng.u32(..rows - removed) };
            rows = rows + added - removed;
            Step::Splice { at, removed, id: 1000 + step * 20, added }
        }
        _ => Step::Resize(rng.u32(150..500)),
    });
    is_upward.then_some(Step::Press(Key::End)).into_iter().chain(random).collect()
}

/// Not every browser anchors its scroll, so the control is held in place by hand.
fn take(tab: &Tab, step: &Step, is_control: bool) {
    match step {
        Step::Nudge(by) | Step::Jump(by) => tab.run(&format!("listScroller().scrollTop += {by}")),
        Step::Press(key) => {
            tab.press(*key);
            let room = "listScroller().scrollHeight - listScroller().clientHeight - listScroller().scrollTop";
            tab.wait(&format!("{} <= 1", if matches!(key, Key::End) { room } else { "listScroller().scrollTop" }));
        }
        Step::Splice { at, removed, id, added } => tab.run(&format!(
            "const before = $('.rows').getBoundingClientRect().top < listView().top - 0.5 ? rowsInView() : [];
            const tops = before.map((row) => row.getBoundingClientRect().top);
            app.run('splice', '{at} {removed} {id} {added}');
            const kept = before.findIndex((row) => row.isConnected);
            if ({is_control} && kept >= 0) listScroller().scrollTop += before[kept].getBoundingClientRect().top - tops[kept]"
        )),
        Step::Resize(height) => tab.run(&format!("if ($('.pane')) $('.pane').style.height = '{height}px'")),
    }
}

fn compare(tab: &Tab, seed: u64, shape: &str, is_upward: bool) {
    let steps = steps(&mut Rng::with_seed(seed), is_upward);
    open(tab, "windowed", shape, json!({ "rows": ROWS }));
    let places = steps.iter().enumerate().map(|(number, step)| {
        take(tab, step, false);
        let blanks =
            tab.get("[(await frames2(), await frames2(), blank()), (await listRests(), blank())]");
        assert!(
            blanks.as_array().unwrap().iter().all(|blank| blank.as_f64() <= Some(2.0)),
            "seed {seed}, step {number}: {blanks}"
        );
        tab.get("place()")
    });
    let places: Vec<_> = places.collect();
    open(tab, "keyed", shape, json!({ "rows": ROWS }));
    tab.run("$('.rows').style.overflowAnchor = 'none'");
    for (number, (step, place)) in steps.iter().zip(places).enumerate() {
        take(tab, step, true);
        let apart = format!("rowTop({}) - {}", place[0], place[1]);
        if !matches!(step, Step::Jump(_)) {
            let apart = tab.number(&format!("(await frames2(), {apart})"));
            assert!(apart.abs() <= 2.0, "seed {seed}, step {number}: {apart} px apart at {place}");
        }
        tab.run(&format!(
            "{}; listScroller().scrollTop += {apart}",
            if matches!(step, Step::Press(_)) { "await listRests()" } else { "" }
        ));
    }
}

browser_tests! {
    fn downward_the_two_show_the_same(tab) {
        for (seed, shape) in (1..).zip(SHAPES) {
            compare(tab, seed, shape, false);
        }
    }

    fn upward_the_two_show_the_same(tab) {
        for (seed, shape) in (11..).zip(SHAPES) {
            compare(tab, seed, shape, true);
        }
    }
}
