//! Runs in each mode, polls, links and preloads, against a server that commits, reads and responds at
//! random times, or fails. `WRITE_STEPS` and `WRITE_SEED` change the run.

use browser_tests::{Tab, number_in};
use fastrand::Rng;
use serde_json::json;

use crate::overlapping_runs::open;
use crate::steps::Steps;

/// Follows what the visitor has done, and checks what the visitor sees.
const PREPARE: &str = "window.faults = [];
    window.turn = () => new Promise((done) => setTimeout(done));
    const mode = location.pathname.split('/').at(-1);
    // Each accepted run. It gets `fate` when its response is delivered, or a later run replaces it.
    window.runs = [];
    const open = () => runs.filter((run) => !run.fate);
    window.change = (id) => {
        if (mode == 'default' && open().length) return app.run('change', `add ${id} ignored`);
        if (mode == 'latest' && open().length > 1) open().at(-1).fate = 'replaced';
        runs.push({ id, request: `add ${id} x` });
        app.run('change', `add ${id} x`);
    };
    window.serve = (index, succeeds) => {
        const call = calls[index % calls.length];
        if (!call) return;
        if (!call.respond) return (call.succeeds = succeeds), call.handle(succeeds);
        call.respond();
        const run = runs.find((run) => run.request == call.request);
        if (run) run.fate = call.succeeds ? 'saved' : 'failed';
    };
    window.check = () => {
        const ids = $('#ids').textContent.split(' '), isPending = $('#action').textContent.startsWith('true');
        for (const { id, fate } of runs) {
            const count = ids.filter((other) => other == id).length;
            if (count != (fate == 'failed' || fate == 'replaced' ? 0 : 1)) faults.push(`${id} (${fate}) shows ${count} times`);
        }
        if (open().length && !isPending) faults.push('pending has a gap');
        if (isPending && window.hadBar && barState() != 'loading') faults.push('the bar has a gap');
        window.hadBar = isPending && barState() == 'loading';
        events.length = 0;
    }";

fn assert_at_rest(tab: &Tab, address: &str) {
    tab.run("for (let round = 0; round < 500 && calls.length; round++) { serve(round * 7, round % 9 > 0); await turn(); check() }");
    let sent = "runs.filter((run) => run.fate != 'replaced').map((run) => run.request)";
    let is_current = "$('#ids').textContent == saved.rows.map(([id]) => id).join(' ') && $('#inputs').textContent == ''";
    tab.expect(
        &format!("[faults, calls.length, barState(), $('#action').textContent.split(' ')[0], address(), String(received) == String({sent}),
            ({is_current}) || $('#refreshing').textContent == 'false 503']"),
        json!([[], 0, "waiting", "false", address, true, true]),
    );
}

fn run(tab: &Tab, path: &str) {
    let mut rng = Rng::with_seed(number_in("WRITE_SEED", 1) + path.len() as u64);
    open(tab, path, json!({ "writes": true }));
    tab.run(PREPARE);
    let mut address = path.to_owned();
    for id in 10..number_in("WRITE_STEPS", 150) + 10 {
        let script = match rng.u8(..24) {
            0..7 => format!("change({id})"),
            7 => format!("saved.rows.push([{id}, false, 'theirs']); app.run('poll')"),
            8 => "app.run('refresh_data')".to_owned(),
            9 => "app.run('preload', '/plain-todos/other')".to_owned(),
            // A load that fails would replace the page, so no read that has failed is under way when the link is clicked.
            10 if path.starts_with("/todos") => {
                tab.run("for (const call of calls.filter((call) => call.request == 'read' && call.respond)) call.respond(); await turn()");
                address = format!("{path}?{id}");
                tab.follow(&address);
                format!(
                    "while (address() != '{address}') {{ calls.forEach((call) => call.request == 'read' && call.finish()); await turn(); check() }}"
                )
            }
            _ => format!("serve({}, {})", rng.u8(..), rng.u8(..6) > 0),
        };
        tab.run(&format!("{script}; await turn(); check()"));
        if rng.u8(..20) == 0 {
            assert_at_rest(tab, &address);
        }
    }
    assert_at_rest(tab, &address);
    tab.wait("runs.filter((run) => run.fate == 'saved').length > 3");
}

browser_tests! {
    fn a_default_action_shows_each_change_once_in_every_frame_and_ends_on_the_servers_state(tab) {
        run(tab, "/todos/default");
    }

    fn so_does_a_queue(tab) {
        run(tab, "/todos/queued");
    }

    fn so_does_an_action_whose_newest_run_waits(tab) {
        run(tab, "/todos/latest");
    }

    fn so_does_a_queue_on_a_plain_page(tab) {
        run(tab, "/plain-todos/queued");
    }
}
