//! The listeners of a mounted router.

use std::rc::Rc;

use wasm_bindgen::JsCast;

use super::link::followed_link;
use crate::navigation::history::navigation_api;
use crate::navigation::machine::{Caller, Event, Request};
use crate::navigation::runtime::{FlushStep, Runtime};
use crate::navigation::types::{Ending, GotoOptions, NavigationType};
use crate::support::browser::{listen, listen_last, listen_on, property, text_property};

/// Listens for link clicks, history changes and the visitor's input, until the current scope ends.
pub(super) fn listen_for_navigations(runtime: &Rc<Runtime>) {
    let on = |name: &'static str, handler: fn(&Rc<Runtime>, &web_sys::Event)| {
        let runtime = runtime.clone();
        listen(name, Box::new(move |event| handler(&runtime, event)));
    };
    for &act in &["click", "input", "keydown", "pointerup"] {
        on(act, |runtime, _| runtime.send(Event::VisitorActed));
    }
    let clicked = runtime.clone();
    listen_last("click", Box::new(move |click| on_click(&clicked, click)));
    on("popstate", |runtime, _| runtime.look(Event::Traversed));
    on("pageshow", |runtime, event| {
        if property(event, "persisted") == true {
            runtime.look(Event::Resumed);
        }
    });
    if let Some(navigation) = navigation_api() {
        let runtime = runtime.clone();
        let handler = Box::new(move |change: &web_sys::Event| on_entry_change(&runtime, change));
        listen_on(navigation.unchecked_ref(), "currententrychange", handler);
    }
}

/// Handles `currententrychange`. The event fires in the middle of any history write, including this
/// crate's and the router's, so the entry is read later, in a microtask.
fn on_entry_change(runtime: &Rc<Runtime>, change: &web_sys::Event) {
    if text_property(change, "navigationType") != "traverse" {
        let later = runtime.clone();
        runtime.add_task(
            FlushStep::ObserveHistory,
            Box::new(move || {
                later.look(Event::Observed);
                true
            }),
        );
    }
}

/// Turns a click on a link inside the app into a request to navigate.
fn on_click(runtime: &Rc<Runtime>, click: &web_sys::Event) {
    let Some(link) = followed_link(click) else { return };
    let Some((_, Some(to))) = runtime.resolve(&link.href, Caller::App) else { return };
    let (kind, ending) = (NavigationType::Link, Ending::default());
    // While a `Loaded::failure` is on screen, a link to the same address runs its load again.
    let repeats = runtime.shows_failure() && to.hash().is_empty();
    let options = GotoOptions { repeats, ..link.options };
    let request = Request { to, kind, options, caller: Caller::App, ending };
    runtime.look(Event::Observed);
    if runtime.ask(|machine| machine.is_plain_hash_link(&request)) == Some(false) {
        click.prevent_default();
    }
    runtime.send(Event::Requested(request));
}
