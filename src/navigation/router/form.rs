//! Turns a `GET` form into a navigation, by the HTML standard's steps for submitting one.

use std::rc::Rc;

use js_sys::{Array, Function, Reflect};
use sycamore::prelude::*;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Element, UrlSearchParams};

use super::link::{flag, opens_elsewhere, options_by};
use crate::navigation::machine::{Caller, Event, Request};
use crate::navigation::runtime::Runtime;
use crate::navigation::types::{
    Ending, GotoOptions, NavigationTarget, NavigationType, split_before, without_hash,
};
use crate::support::browser::{listen_last, matches, property};

/// Makes each `GET` form that is aimed into the app a navigation of the kind
/// [`Form`](NavigationType::Form), until the current scope ends. Call it in the layout.
///
/// ```no_run
/// # use sycamore::prelude::*;
/// # fn layout() -> View {
/// sycamore_loading_bar::enable_form_navigation();
/// view! { form(action="/search") { input(name="q") button { "Search" } } }
/// # }
/// ```
///
/// The URL is the one that the browser would have made. The attributes of links apply, on the
/// submit button, the form or anything around them. Other forms, and prevented ones, are left
/// alone. On the server, this does nothing.
pub fn enable_form_navigation() {
    if is_not_ssr!() {
        let runtime = Runtime::of_root();
        listen_last("submit", Box::new(move |event| _ = on_submit(&runtime, event)));
    }
}

fn on_submit(runtime: &Rc<Runtime>, event: &web_sys::Event) -> Option<()> {
    // Ignore a `submit` event that a script has dispatched: the browser submits nothing for one.
    let form = event.target().filter(|_| event.is_trusted() && !event.default_prevented())?;
    let submission = Submission {
        attributes: document().import_node(form.unchecked_ref()).ok()?.unchecked_into(),
        parent: event.composed_path().get(1).dyn_into().ok(),
        form: form.unchecked_into(),
        submitter: property(event, "submitter").dyn_into().ok(),
    };
    if submission.is_the_browsers() {
        return None;
    }
    let to = submission.target(runtime)?;
    // As in a browser, submitting a form to the address on screen loads the page again.
    let repeats = to.hash().is_empty();
    let options = GotoOptions { repeats, ..options_by(&|name| submission.is_flagged(name)) };
    event.prevent_default();
    runtime.look(Event::Observed);
    // A timer on the old page may submit the form, and must not undo the visitor's click on a link.
    // So the navigation counts as coming from the page that is being left.
    let (kind, caller) = (NavigationType::Form, Caller::PageBeingLeft);
    runtime.send(Event::Requested(Request {
        to,
        kind,
        options,
        caller,
        ending: Ending::default(),
    }));
    Some(())
}

struct Submission {
    /// The form element. Its controls can hide its properties by their names, so it is only passed
    /// to `FormData`, and never read.
    form: Element,
    /// A copy of the form without its controls, from which attributes can be read safely.
    attributes: Element,
    parent: Option<Element>,
    submitter: Option<Element>,
}

impl Submission {
    fn overridden(&self, name: &str) -> Option<String> {
        self.submitter.as_ref()?.get_attribute(&("form".to_owned() + name))
    }

    fn attribute(&self, name: &str) -> String {
        self.overridden(name).or_else(|| self.attributes.get_attribute(name)).unwrap_or_default()
    }

    fn is_flagged(&self, name: &str) -> bool {
        let mut outward = self.submitter.iter().chain([&self.attributes]).chain(&self.parent);
        outward.find_map(|element| flag(element, name)) == Some(true)
    }

    fn is_the_browsers(&self) -> bool {
        let method = self.attribute("method").to_ascii_lowercase();
        let elsewhere = match self.overridden("target") {
            Some(target) => !target.is_empty() && !target.eq_ignore_ascii_case("_self"),
            None => opens_elsewhere(&self.attributes),
        };
        // `URLSearchParams` writes only UTF-8, so a form in another encoding is left to the
        // browser.
        let is_utf_8 = match self.attributes.get_attribute("accept-charset") {
            Some(encoding) => encoding.eq_ignore_ascii_case("utf-8"),
            None => document().character_set() == "UTF-8",
        };
        matches!(&*method, "post" | "dialog")
            || elsewhere
            || !is_utf_8
            || matches(&self.attributes, "[rel~=external i]")
            || self.is_flagged("data-nav-reload")
    }

    /// The address that submitting the form leads to. `None` if its `action` is outside the app.
    fn target(&self, runtime: &Runtime) -> Option<NavigationTarget> {
        let mut action = self.attribute("action");
        // An empty `action` means the page's own address. Unlike an empty `href`, it ignores
        // `<base>`.
        if action.is_empty() {
            action = runtime.base_url(Caller::App);
        }
        let action = runtime.resolve(&action, Caller::App)?.1?;
        let path = split_before(without_hash(action.url()), b'?').0;
        runtime.resolve(&[path, "?", &self.query()?, action.hash()].concat(), Caller::App)?.1
    }

    fn query(&self) -> Option<String> {
        let form_data: Function = property(&window(), "FormData").unchecked_into();
        let arguments: Array = [&self.form].into_iter().chain(&self.submitter).collect();
        let (entries, query) =
            (Reflect::construct(&form_data, &arguments).ok()?, UrlSearchParams::new().ok()?);
        for entry in Array::from(&entries) {
            let entry: Array = entry.unchecked_into();
            query.append(&entry_text(entry.get(0)), &entry_text(entry.get(1)));
        }
        // Add the submit button's own value, which `FormData` leaves out in Chrome before 112 and
        // Firefox before 111.
        if let Some(submitter) = &self.submitter
            && let Some(name) = submitter.get_attribute("name").filter(|name| !name.is_empty())
            && !query.has(&name)
            && !matches(submitter, "[type=image i],:disabled")
        {
            query.append(&name, &submitter.get_attribute("value").unwrap_or_default());
        }
        Some(query.to_string().into())
    }
}

/// A form entry's name or value as it goes into a query: a file becomes its name, and every line
/// break becomes CR LF.
fn entry_text(value: JsValue) -> String {
    let text =
        value.as_string().or_else(|| property(&value, "name").as_string()).unwrap_or_default();
    let (mut normal, mut previous) = (String::new(), ' ');
    for letter in text.chars() {
        match (std::mem::replace(&mut previous, letter), letter) {
            ('\r', '\n') => {}
            (_, '\r' | '\n') => normal.push_str("\r\n"),
            _ => normal.push(letter),
        }
    }
    normal
}
