//! Actions, `set`, `invalidate`, links, Back and preloads, against a server whose answers come out of
//! order or fail. `WRITE_STEPS` and `WRITE_SEED` change the run.

use browser_tests::{Tab, number_in};
use fastrand::Rng;
use serde_json::{Value, json};

use crate::monkey::HistoryPace;
use crate::steps::Steps;

/// The record `c` is read with no cache.
const PATHS: [&str; 9] = [
    "/record/a",
    "/record/a?q",
    "/card/a",
    "/record/b",
    "/pair/b",
    "/raw/c",
    "/record/a?outer=a",
    "/card/a?outer=a&inner=x",
    "/record/b?outer=a&inner=x",
];

const PREPARE: &str = "window.faults = [];
    window.turn = () => new Promise((done) => setTimeout(done));
    // A page's action takes a run unless its last write is unanswered.
    window.save = async (id) => {
        const page = $('#tools'), writes = () => pending.filter(({ request }) => request.startsWith('write'));
        if (!page) return;
        const [before, isWriting] = [writes(), pending.includes(page.write)];
        $(heading() == 'c' ? '#reload' : id).click();
        await turn();
        const added = writes().filter((write) => !before.includes(write));
        if (added.length != !isWriting) faults.push(`a run made ${added.length} writes`);
        page.write = added[0] ?? page.write;
    };
    window.newest = {};
    window.checkOrder = () => {
        if (!areLayoutsOnScreen() || rebuiltLayouts.length) faults.push('a layout was not built once for its stay');
        for (const [name, version] of logged('version:').map((line) => line.split(' '))) {
            if (Number(version) < newest[name]) faults.push(`${name} went from ${newest[name]} to ${version}`);
            newest[name] = Number(version);
        }
        window.events = events.filter((event) => !event.startsWith('version:')).slice(-200);
    }";

fn act(tab: &Tab, rng: &mut Rng) {
    let (path, name) = (rng.choice(PATHS).unwrap(), rng.choice(["a", "b"]).unwrap());
    let script = match rng.u8(..24) {
        0..3 => return tab.follow(path),
        3 => "if (!location.search.includes('first')) await new Promise((done) => (addEventListener('popstate', done, { once: true }), history.back()))".to_owned(),
        4 | 5 => format!("app.run('preload', '{path}')"),
        6..10 => format!("await save('{}')", rng.choice(["#invalidate", "#set"]).unwrap()),
        10 | 11 => format!("app.run('set_record', `{name} ${{++versions.{name}}}`)"),
        12 | 13 => format!("versions.{name}++; app.run('invalidate_record', '{name}')"),
        14 => "versions.c++; app.run('invalidate_loader')".to_owned(),
        15 => "app.run('refresh_data')".to_owned(),
        _ => format!("if (pending.length) answerAt({} % pending.length, {})", rng.u8(..), rng.u8(..6) > 0),
    };
    tab.run(&format!("{script}; await turn()"));
}

fn assert_at_rest(tab: &Tab, rng: &mut Rng) {
    for round in 0.. {
        assert!(round < 100, "the requests don't come to rest");
        if tab.get("(await turn(), pending.length)") == 0 {
            break;
        }
        tab.run(&format!("answerAt({} % pending.length, {})", rng.u8(..), rng.u8(..8) > 0));
    }
    let is_explained = "heading() == 'offline' || $('#refreshing').textContent == 'false 503'";
    tab.expect(
        &format!("(checkOrder(), [faults, barState(), $('#action')?.textContent.startsWith('true') ?? false, $('#refreshing').textContent.startsWith('true'),
            {is_explained} || (heading() == location.pathname.at(-1) && $('#version').textContent == versions[heading()])])"),
        json!([[], "waiting", false, false, true]),
    );
}

fn run(tab: &Tab, settings: Value) {
    let mut rng = Rng::with_seed(number_in("WRITE_SEED", 1) + settings.to_string().len() as u64);
    tab.open_record("/record/a?first", settings);
    tab.run(PREPARE);
    let mut pace = HistoryPace::default();
    for _ in 0..number_in("WRITE_STEPS", 250) {
        act(tab, &mut rng);
        pace.after_step(tab);
        if rng.u8(..12) == 0 {
            assert_at_rest(tab, &mut rng);
        }
    }
    assert_at_rest(tab, &mut rng);
    tab.wait("newest.a > 1 && newest.b > 1");
}

browser_tests! {
    fn the_screen_never_goes_back_and_ends_on_the_latest_version_or_says_why_not(tab) {
        run(tab, json!({}));
    }

    fn so_it_does_when_the_cache_keeps_nothing_fresh(tab) {
        run(tab, json!({ "maxAge": 0 }));
    }

    fn so_it_does_when_stale_values_answer_at_once(tab) {
        run(tab, json!({ "maxAge": 0, "staleFor": 600_000 }));
    }
}
