//! What a test can do in a browser tab. Every method panics where it fails.

use std::sync::LazyLock;
use std::time::{Duration, Instant};

use axum::http::Method;
use fantoccini::actions::{InputSource, KeyAction, KeyActions, MouseActions, PointerAction};
use fantoccini::elements::Element;
use fantoccini::error::{CmdError, ErrorStatus, WebDriver};
use fantoccini::wd::WebDriverCompatibleCommand;
use fantoccini::{Client, Locator};
use fixture::controls::{Kind, SETTINGS};
use serde_json::{Value, json};

use crate::{Engine, RUNTIME, number_in, sites};

/// Only a failing test waits this long. The variable of the same name sets it, in seconds.
static PATIENCE: LazyLock<Duration> =
    LazyLock::new(|| Duration::from_secs(number_in("PATIENCE", 20)));

const POLL: Duration = Duration::from_millis(10);

pub struct Tab {
    client: Client,
    pub engine: Engine,
    /// The fixture loads its pages with a page loader, and not in an outlet.
    pub uses_loader: bool,
}

impl Tab {
    pub(crate) fn new(client: Client, engine: Engine) -> Self {
        Self { client, engine, uses_loader: false }
    }

    pub fn visit(&self, url: &str) {
        RUNTIME.block_on(self.client.goto(url)).unwrap();
    }

    /// Opens the fixture app at `path`. The entry before it in the history is `/outside`.
    #[track_caller]
    pub fn open_with(&self, path: &str, mut settings: Value) {
        check_settings(&settings);
        let outside = format!("{}/outside", *sites::FIXTURE);
        if self.uses_loader && settings.get("loader").is_none() {
            settings["loader"] = true.into();
        }
        if self.try_get("location.href") != Ok(outside.as_str().into()) {
            self.visit(&outside);
        }
        self.run(&format!("window.name = JSON.stringify({settings})"));
        self.visit(&format!("{}{path}", *sites::FIXTURE));
        self.wait("window.ready");
    }

    pub fn open(&self, path: &str) {
        self.open_with(path, json!({}));
    }

    pub fn reload(&self) {
        self.run("window.ready = false");
        RUNTIME.block_on(self.client.refresh()).unwrap();
        self.wait("window.ready");
    }

    /// Moves through the history to an entry of another document. WebKit never answers a script that
    /// arrives just before a document returns from its cache, so this asks only for the address.
    #[track_caller]
    pub fn go_to_other_document(&self, delta: i32) {
        let address = || RUNTIME.block_on(self.client.current_url()).unwrap();
        let (before, deadline) = (address(), Instant::now() + *PATIENCE);
        // ChromeDriver runs a script again if a navigation cuts it off, so this one ends first.
        self.run(&format!("setTimeout(() => history.go({delta}))"));
        while address() == before {
            assert!(Instant::now() < deadline, "`history.go({delta})` didn't leave {before}");
            std::thread::sleep(POLL);
        }
    }

    fn try_get(&self, expression: &str) -> Result<Value, String> {
        let script = format!("return (async () => ({expression}))()");
        RUNTIME.block_on(self.client.execute(&script, vec![])).map_err(|error| match error {
            // The message may be empty.
            CmdError::Standard(error) => format!("{}: {}", error.error(), error.message),
            error => error.to_string(),
        })
    }

    /// Evaluates JavaScript, and waits for the result if that is a promise.
    #[track_caller]
    pub fn get(&self, expression: &str) -> Value {
        match self.try_get(expression) {
            Ok(value) => value,
            Err(error) => panic!("`{expression}` failed: {error}"),
        }
    }

    #[track_caller]
    pub fn number(&self, expression: &str) -> f64 {
        self.get(expression).as_f64().unwrap_or_else(|| panic!("`{expression}` is no number"))
    }

    #[track_caller]
    pub fn run(&self, statements: &str) {
        self.get(&format!("(async () => {{ {statements} }})()"));
    }

    /// Waits until `expression` has the value.
    #[track_caller]
    pub fn expect(&self, expression: &str, expected: impl Into<Value>) {
        let (expected, deadline) = (expected.into(), Instant::now() + *PATIENCE);
        loop {
            let found = self.try_get(expression);
            if found.as_ref() == Ok(&expected) {
                return;
            }
            assert!(Instant::now() < deadline, "`{expression}` is {found:?}, not {expected}");
            std::thread::sleep(POLL);
        }
    }

    #[track_caller]
    pub fn wait(&self, condition: &str) {
        self.expect(&format!("Boolean({condition})"), true);
    }

    /// Asserts the value once the page has drawn two more frames, for what must not change.
    #[track_caller]
    pub fn still(&self, expression: &str, expected: impl Into<Value>) {
        self.get("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))");
        assert_eq!(self.get(expression), expected.into(), "`{expression}`");
    }

    #[track_caller]
    fn find(&self, selector: &str) -> Element {
        self.wait(&format!("document.querySelector({})", json!(selector)));
        RUNTIME.block_on(self.client.find(Locator::Css(selector))).unwrap()
    }

    /// Waits until the element can be clicked. A page that moves or changes while the driver aims
    /// has it refuse, and then it has sent no event.
    #[track_caller]
    pub fn click(&self, selector: &str) {
        use ErrorStatus::{ElementClickIntercepted, NoSuchElement, StaleElementReference};
        let deadline = Instant::now() + *PATIENCE;
        loop {
            let click = async { self.client.find(Locator::Css(selector)).await?.click().await };
            match RUNTIME.block_on(click) {
                Err(CmdError::Standard(WebDriver {
                    error: ElementClickIntercepted | NoSuchElement | StaleElementReference,
                    ..
                })) if Instant::now() < deadline => std::thread::sleep(POLL),
                result => return result.unwrap_or_else(|error| panic!("`{selector}`: {error}")),
            }
        }
    }

    /// Presses a mouse button over the element, with a key held down if one is given.
    #[track_caller]
    pub fn press_mouse(&self, selector: &str, button: u64, held: Option<char>) {
        let element = self.find(selector);
        let mouse = MouseActions::new("mouse".into())
            .then(PointerAction::MoveToElement { element, duration: None, x: 0.0, y: 0.0 })
            .then(PointerAction::Down { button })
            .then(PointerAction::Up { button });
        self.keys(held.map(|value| KeyAction::Down { value }));
        RUNTIME.block_on(self.client.perform_actions(mouse)).unwrap();
        self.keys(held.map(|value| KeyAction::Up { value }));
    }

    /// Clicks where the element is, whatever covers it.
    #[track_caller]
    pub fn click_over(&self, selector: &str) {
        self.drag(selector, selector);
    }

    /// Presses where one element is and releases where the other is, whatever covers them.
    #[track_caller]
    pub fn drag(&self, from: &str, to: &str) {
        let over = |selector: &str| {
            let middle = |axis, size| {
                self.number(&format!("(({{ {axis}, {size} }}) => {axis} + {size} / 2)($('{selector}').getBoundingClientRect())")).round()
            };
            PointerAction::MoveTo {
                duration: None,
                x: middle("x", "width"),
                y: middle("y", "height"),
            }
        };
        let mouse = MouseActions::new("mouse".into())
            .then(over(from))
            .then(PointerAction::Down { button: 0 })
            .then(over(to))
            .then(PointerAction::Up { button: 0 });
        RUNTIME.block_on(self.client.perform_actions(mouse)).unwrap();
    }

    /// Moves the mouse over the element, and leaves it there.
    #[track_caller]
    pub fn hover(&self, selector: &str) {
        let to = PointerAction::MoveToElement {
            element: self.find(selector),
            duration: None,
            x: 0.0,
            y: 0.0,
        };
        RUNTIME
            .block_on(self.client.perform_actions(MouseActions::new("mouse".into()).then(to)))
            .unwrap();
    }

    pub fn move_mouse(&self, x: f64, y: f64) {
        let to = PointerAction::MoveTo { duration: Some(Duration::ZERO), x, y };
        let mouse = MouseActions::new("mouse".into()).then(to);
        RUNTIME.block_on(self.client.perform_actions(mouse)).unwrap();
    }

    /// Types into whatever has focus.
    pub fn press(&self, key: impl Into<char>) {
        let value = key.into();
        self.keys([KeyAction::Down { value }, KeyAction::Up { value }]);
    }

    fn keys(&self, actions: impl IntoIterator<Item = KeyAction>) {
        let mut actions = actions.into_iter().peekable();
        if actions.peek().is_some() {
            let keys = actions.fold(KeyActions::new("keyboard".into()), KeyActions::then);
            RUNTIME.block_on(self.client.perform_actions(keys)).unwrap();
        }
    }

    pub fn screenshot(&self) -> Vec<u8> {
        RUNTIME.block_on(self.client.screenshot()).unwrap()
    }

    /// A command of the Chrome DevTools Protocol.
    pub fn devtools(&self, command: &str, parameters: Value) -> Value {
        self.chromedriver("goog/cdp/execute", json!({ "cmd": command, "params": parameters }))
    }

    pub fn chromedriver(&self, path: &'static str, body: Value) -> Value {
        RUNTIME.block_on(self.client.issue_cmd(Extension { path, body })).unwrap()
    }
}

/// A setting that is misspelt would read as unset, and its test would pass without testing its case.
#[track_caller]
fn check_settings(settings: &Value) {
    for (name, value) in settings.as_object().expect("the settings are an object") {
        let Some((_, kind)) = SETTINGS.iter().find(|(known, _)| known == name) else {
            panic!("no setting `{name}`")
        };
        let fits = match kind {
            Kind::Flag => value.is_boolean(),
            Kind::Text => value.is_string() || value.is_number() || value.is_null(),
            Kind::OneOf(choices) => value.as_str().is_some_and(|text| choices.contains(&text)),
            Kind::List => value.is_array(),
            Kind::Object => value.is_object(),
        };
        assert!(fits, "the setting `{name}` takes {kind:?}, and not {value}");
    }
}

#[derive(Debug)]
struct Extension {
    path: &'static str,
    body: Value,
}

impl WebDriverCompatibleCommand for Extension {
    fn endpoint(
        &self,
        base: &url::Url,
        session: Option<&str>,
    ) -> Result<url::Url, url::ParseError> {
        base.join(&format!("session/{}/{}", session.unwrap_or_default(), self.path))
    }

    fn method_and_body(&self, _: &url::Url) -> (Method, Option<String>) {
        (Method::POST, Some(self.body.to_string()))
    }
}
