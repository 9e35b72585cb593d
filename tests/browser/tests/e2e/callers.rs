//! Each call, from inside each kind of caller.

use serde_json::json;

use crate::steps::Steps;

const CALLERS: [&str; 7] = ["with", "update", "batch", "effect", "cleanup", "guard", "handler"];
const CALLS: [&str; 16] = [
    "goto",
    "hash",
    "hold",
    "progress",
    "fail",
    "title",
    "resume",
    "refresh",
    "preload",
    "forget_preloads",
    "invalidate",
    "set",
    "update",
    "invalidate_loader",
    "run",
    "clear_error",
];

browser_tests! {
    fn no_call_panics_or_runs_the_apps_code_inside_its_caller(tab) {
        for caller in CALLERS {
            // Each gets a new document, since the first call of a kind sets its part up.
            tab.open_with("/stored/a", json!({ "calls": true, "open": ["a", "b"] }));
            for call in CALLS {
                tab.run(&format!("app.run('goto', '?refused'); await frames2(); events.length = 0; app.run('inside', '{caller} {call}')"));
                tab.expect(
                    &format!("['{caller} {call}', events[events.indexOf('call:begin') + 1], problems]"),
                    json!([format!("{caller} {call}"), "call:end", []]),
                );
                tab.run("await frames2(); app.run('goto', '/stored/a')");
                tab.rests_on("a", "/stored/a");
            }
        }
    }
}
