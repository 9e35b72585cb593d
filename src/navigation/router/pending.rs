//! Marks the link or the button that began the navigation under way.

use std::rc::Rc;

use sycamore::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event};

use super::link::app_link;
use crate::navigation::machine::{Caller, NavigationMachine};
use crate::navigation::runtime::Runtime;
use crate::navigation::types::{Navigation, NavigationTarget, NavigationType};
use crate::support::browser::{link_at, listen, property};
use crate::support::cell::RefCell;
use crate::support::reactive::{cleanup, effect};

const ATTRIBUTE: &str = "data-nav-pending";

/// Sets the attribute `data-nav-pending` on the link or the submit button that began the navigation
/// under way. The attribute stays through redirects, until the navigation ends in any way. Call
/// this in the layout:
///
/// ```no_run
/// # use sycamore::prelude::*;
/// # fn layout() -> View {
/// sycamore_loading_bar::enable_pending_links();
/// view! { nav { a(href="/inbox") { "Inbox" } } }
/// # }
/// ```
///
/// Then style the attribute:
///
/// ```css
/// [data-nav-pending] { opacity: 0.6; transition: opacity 0s 200ms; }
/// ```
///
/// Links are marked until the current scope ends. On the server, this does nothing.
pub fn enable_pending_links() {
    if is_ssr!() {
        return;
    }
    let (runtime, pressed) = (Runtime::of_root(), Rc::new(Pressed::default()));
    let (clicked, resolving) = (pressed.clone(), runtime.clone());
    listen("click", Box::new(move |click| _ = clicked.note_click(&resolving, click)));
    let submitted = pressed.clone();
    listen("submit", Box::new(move |submit| submitted.note_submit(submit)));

    let (navigation, mut origin) = (runtime.signals().navigation, None);
    effect(move || {
        let Some(navigation) = navigation.get_clone() else { return };
        if runtime.ask(NavigationMachine::is_redirected) != Some(true) {
            origin = pressed.take_origin_of(&navigation);
        }
        if let Some(element) = origin.clone() {
            let _ = element.set_attribute(ATTRIBUTE, "");
            cleanup(move || _ = element.remove_attribute(ATTRIBUTE));
        }
    });
}

/// The link and the submit button that the visitor pressed last. They are remembered because a
/// guard may let the navigation begin much later, or never.
#[derive(Default)]
struct Pressed {
    link: RefCell<Option<(Element, NavigationTarget)>>,
    submitter: RefCell<Option<Element>>,
}

impl Pressed {
    fn note_click(&self, runtime: &Runtime, click: &Event) -> Option<()> {
        let link = link_at(click)?;
        let to = runtime.resolve(&app_link(&link)?.href, Caller::App)?.1?;
        self.link.replace(Some((link, to)));
        Some(())
    }

    /// Remembers the button that submitted a form. A `method="dialog"` form, as in a guard's
    /// confirmation, navigates nowhere, and must not replace the button whose navigation is
    /// waiting.
    fn note_submit(&self, submit: &Event) {
        if submit.target().is_none_or(|form| property(&form, "method") != "dialog") {
            self.submitter.replace(property(submit, "submitter").dyn_into().ok());
        }
    }

    fn take_origin_of(&self, navigation: &Navigation) -> Option<Element> {
        match navigation.kind {
            NavigationType::Link => {
                self.link.take().filter(|(_, to)| *to == navigation.to).map(|(link, _)| link)
            }
            NavigationType::Form => self.submitter.take(),
            _ => None,
        }
    }
}
