//! The console's messages in all documents of a test. `problems.js` keeps them in cookies.

use serde_json::{Value, json};

use crate::{Tab, sites};

pub(crate) const SCRIPT: &str = include_str!("../../fixture/public/problems.js");

/// The name of each document's cookie, and its lines.
const KEPT: &str = "document.cookie.split('; ').filter((cookie) => cookie.startsWith('problems-'))
    .map((cookie) => cookie.split('=')).map(([name, lines]) => [name, JSON.parse(decodeURIComponent(lines))])";

impl Tab {
    /// Collects the problems of a document that has no probe, from now on.
    pub fn watch_console(&self) {
        self.run(SCRIPT);
    }

    /// Fails on any message that the test hasn't accepted, in this document or an earlier one.
    #[track_caller]
    pub fn assert_no_problems(&self) {
        let own = self.get("[window.problems ?? [], location.hostname]");
        assert_eq!(own[0], json!([]), "the console");
        // A blank page or an error page has no cookies to read.
        if own[1] != sites::HOST {
            self.visit(&format!("{}/outside", *sites::FIXTURE));
        }
        assert_eq!(self.kept_problems(), json!([]), "the console of an earlier document");
    }

    /// Accepts the messages with `text` in documents that the test has left. There must be one.
    #[track_caller]
    pub fn expect_earlier_message(&self, text: &str) {
        let has_text = format!("line.includes({})", json!(text));
        self.wait(&format!("{KEPT}.some(([, lines]) => lines.some((line) => {has_text}))"));
        self.drop_kept_problems(&has_text);
    }

    /// Drops each `line` that meets the condition. The tab must be on one of the sites.
    pub(crate) fn drop_kept_problems(&self, condition: &str) {
        self.run(&format!(
            "for (const [name, lines] of {KEPT}) {{
                const left = lines.filter((line) => !({condition}));
                const value = encodeURIComponent(JSON.stringify(left));
                document.cookie = `${{name}}=${{value}}; path=/${{left.length ? '' : '; max-age=0'}}`;
            }}"
        ));
    }

    /// What no test has accepted yet, from every document, with long lines cut short.
    pub fn kept_problems(&self) -> Value {
        self.get(&format!("{KEPT}.flatMap(([, lines]) => lines)"))
    }
}
