//! Moves focus as a page load would, and announces the new page.

use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use sycamore::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, HtmlInputElement};

use super::fragment::fragment_element;
use crate::browser::{focus_without_scrolling, nodes_of};
use crate::machine::{Landing, Moment};
use crate::runtime::LandingHandler;

const VISUALLY_HIDDEN: &str =
    "position:fixed;top:0;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)";

#[derive(Default)]
struct Focus {
    /// What had focus when the navigation started, or just before a swap that keeps focus.
    before: Cell<Option<Element>>,
    announcer: OnceCell<HtmlElement>,
}

/// Manages focus until the current scope ends.
pub(crate) fn manage_focus() -> Rc<dyn LandingHandler> {
    let focus = Rc::new(Focus::default());
    let ending = focus.clone();
    on_cleanup(move || ending.remove_announcer());
    focus
}

impl LandingHandler for Focus {
    fn handle(&self, moment: &Moment) {
        match moment {
            Moment::Departing | Moment::Swapping(Landing::Keep) => self.remember(),
            Moment::Arrived(Landing::Keep, ..) => self.carry_over(),
            Moment::Mounted(Landing::First, address) => self.reset(address.hash(), true),
            Moment::Mounted(Landing::Fresh | Landing::Restore, address) => {
                // Focusing forces a layout, which a later change of text would make the browser redo.
                self.announce_title();
                self.reset(address.hash(), false);
            }
            _ => {}
        }
        self.add_announcer();
    }
}

/// `None` when focus is on no element in particular.
fn focused() -> Option<Element> {
    document().active_element().filter(|element| Some(element) != body().as_ref())
}

fn body() -> Option<Element> {
    document().body().map(Element::from)
}

/// Returns whether the element took focus.
fn try_focus(element: &Element) -> bool {
    focus_without_scrolling(element.unchecked_ref());
    focused().as_ref() == Some(element)
}

/// Makes the next Tab start from `element`, which need not be focusable.
fn start_tabbing_at(element: &Element) {
    if element.get_attribute("tabindex").is_some() {
        try_focus(element);
    } else if Some(element) == body().as_ref() || !try_focus(element) {
        let _ = element.set_attribute("tabindex", "-1");
        try_focus(element);
        let _ = element.remove_attribute("tabindex");
    }
}

/// Focuses the fragment, else `[autofocus]`. Returns whether the page has either.
fn focus_target(hash: &str) -> bool {
    fragment_element(hash).map(|element| start_tabbing_at(&element)).is_some()
        || nodes_of(document().query_selector_all("[autofocus]")).iter().any(try_focus)
}

impl Focus {
    /// A live region must be in the document before its text changes.
    fn add_announcer(&self) {
        if self.announcer.get().is_none()
            && let (Ok(announcer), Some(body)) = (document().create_element("div"), body())
        {
            let announcer = self.announcer.get_or_init(|| announcer.unchecked_into());
            let _ = announcer.set_attribute("class", "loading-bar-announcer");
            let _ = announcer.set_attribute("aria-live", "assertive");
            // A strict CSP allows this, but not a `style` attribute.
            announcer.style().set_css_text(VISUALLY_HIDDEN);
            let _ = body.append_child(announcer);
        }
    }

    fn remove_announcer(&self) {
        if let Some(announcer) = self.announcer.get() {
            announcer.remove();
        }
    }

    fn announce_title(&self) {
        if let Some(announcer) = self.announcer.get() {
            announcer.set_text_content(Some(&document().title()));
        }
    }

    fn remember(&self) {
        self.before.set(focused());
    }

    /// Goes to the fragment, else `[autofocus]`, else the start, unless someone has moved focus.
    fn reset(&self, hash: &str, is_first_page: bool) {
        let (before, now) = (self.before.take(), focused());
        if now.is_some() && now != before {
            return;
        }
        if !focus_target(hash)
            && !is_first_page
            && let Some(body) = body()
        {
            start_tabbing_at(&body);
        }
    }

    /// If the swap removed the focused element, focuses its successor with the same id.
    fn carry_over(&self) {
        if focused().is_none()
            && let Some(old) = self.before.take()
            && let Some(new) =
                old.get_attribute("id").and_then(|id| document().get_element_by_id(&id))
            && try_focus(&new)
        {
            // A `textarea` has the same members, and other elements answer with nothing.
            let (old, new): (HtmlInputElement, HtmlInputElement) =
                (old.unchecked_into(), new.unchecked_into());
            if let (Ok(Some(start)), Ok(Some(end))) = (old.selection_start(), old.selection_end()) {
                let _ = new.set_selection_range(start, end);
            }
        }
    }
}
