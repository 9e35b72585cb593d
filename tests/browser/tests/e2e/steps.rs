//! Steps that tests of the fixture app share.

use browser_tests::Tab;
use serde_json::{Value, json};

pub const NO_EMULATION: &str = "only Chromium's driver can emulate media";

/// In the warning about a first load that is not handed over.
pub const NOT_HANDED_OVER: &str = "from_server";

pub trait Steps {
    /// Clicks a new link.
    fn follow(&self, href: &str);
    fn follow_with(&self, href: &str, attributes: &str);
    fn command(&self, name: &str, argument: &str);
    /// Waits until the load has begun.
    fn loading(&self, name: &str);
    fn release(&self, name: &str);
    /// Waits until the page is on screen, the store is `None` and the bar is gone.
    fn rests_on(&self, heading: &str, address: &str);
    fn forget_events(&self);
    fn expect_log(&self, prefix: &str, events: &[&str]);
    fn still_log(&self, prefix: &str, events: &[&str]);
    /// Takes the console's only message, which must contain `text`.
    fn expect_message(&self, text: &str);
    /// Opens a page of the app in `records.rs`, whose wasm waits for [`Self::start_app`].
    fn open_records(&self, words: &str, page: &str);
    fn start_app(&self);
    /// Releases every load, from now on too.
    fn release_all(&self);
    fn type_into(&self, selector: &str, text: &str);
    /// Answers the oldest request of the model server that is like `read a` or `write a`.
    fn answer(&self, request: &str);
    fn refuse(&self, request: &str);
    /// Opens a page of the record `a`, at its first version.
    fn open_record(&self, path: &str, settings: Value);
    /// The counter makes an element when it is clicked.
    fn assert_counts(&self, id: &str);
}

#[track_caller]
fn end_request(tab: &Tab, request: &str, succeeds: bool) {
    let index = format!("pending.findIndex((other) => other.request == '{request}')");
    tab.wait(&format!("{index} >= 0"));
    tab.run(&format!("answerAt({index}, {succeeds})"));
}

impl Steps for Tab {
    fn follow(&self, href: &str) {
        self.follow_with(href, "");
    }

    fn follow_with(&self, href: &str, attributes: &str) {
        self.run(&format!("offer(`<a id=link href='{href}' {attributes}>link</a>`)"));
        self.click("#link");
    }

    #[track_caller]
    fn command(&self, name: &str, argument: &str) {
        self.run(&format!("app.run({}, {})", json!(name), json!(argument)));
    }

    #[track_caller]
    fn loading(&self, name: &str) {
        self.wait(&format!("gates.has('{name}')"));
    }

    #[track_caller]
    fn release(&self, name: &str) {
        self.loading(name);
        self.run(&format!("release('{name}')"));
    }

    #[track_caller]
    fn rests_on(&self, heading: &str, address: &str) {
        let state =
            "[heading(), address(), logged('nav:').at(-1)?.toLowerCase() ?? 'none', barState()]";
        self.expect(state, json!([heading, address, "none", "waiting"]));
    }

    fn forget_events(&self) {
        self.run("events.length = 0");
    }

    #[track_caller]
    fn expect_log(&self, prefix: &str, events: &[&str]) {
        self.expect(&format!("logged('{prefix}:')"), events);
    }

    #[track_caller]
    fn still_log(&self, prefix: &str, events: &[&str]) {
        self.still(&format!("logged('{prefix}:')"), events);
    }

    #[track_caller]
    fn expect_message(&self, text: &str) {
        self.expect(&format!("problems.map((line) => line.includes({}))", json!(text)), [true]);
        self.run("problems.length = 0");
    }

    fn open_records(&self, words: &str, page: &str) {
        self.open_with(&format!("/records/{words}/{page}"), json!({ "holdsWasm": true }));
    }

    #[track_caller]
    fn start_app(&self) {
        self.release("wasm");
        self.wait("window.started");
        self.run(&format!(
            "window.problems = problems.filter((line) => !line.includes('{NOT_HANDED_OVER}'))"
        ));
    }

    fn release_all(&self) {
        self.run("window.latency = () => 0; [...gates.keys()].forEach(release)");
    }

    #[track_caller]
    fn type_into(&self, selector: &str, text: &str) {
        self.click(selector);
        text.chars().for_each(|key| self.press(key));
    }

    #[track_caller]
    fn assert_counts(&self, id: &str) {
        self.click(&format!("#{id}"));
        self.wait(&format!("$('#{id} + i')"));
    }

    #[track_caller]
    fn answer(&self, request: &str) {
        end_request(self, request, true);
    }

    #[track_caller]
    fn refuse(&self, request: &str) {
        end_request(self, request, false);
    }

    #[track_caller]
    fn open_record(&self, path: &str, mut settings: Value) {
        settings["writes"] = true.into();
        self.open_with(path, settings);
        self.answer("read a");
        if path.starts_with("/pair") {
            self.answer("read other");
        }
        self.rests_on("a", path);
        self.forget_events();
    }
}
