//! Reads and moves the keyboard focus and the caret.

use sycamore::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlInputElement};

use crate::support::browser::{focus_without_scrolling, property};

/// The element that has focus. `None` if no element has it, or only `body` does.
pub(crate) fn focused() -> Option<Element> {
    document().active_element().filter(|element| Some(element) != body().as_ref())
}

pub(crate) fn body() -> Option<Element> {
    document().body().map(Element::from)
}

/// Focuses `element` without scrolling, and returns whether it took focus.
pub(crate) fn try_focus(element: &Element) -> bool {
    focus_without_scrolling(element.unchecked_ref());
    focused().as_ref() == Some(element)
}

/// Focuses a control whose value is about to be set, and returns whether it took focus. This forces
/// a layout, since without one WebKit scrolls to such a control despite `preventScroll`.
pub(crate) fn focus_for_editing(element: &Element) -> bool {
    let has_focus = try_focus(element);
    property(&window(), "scrollY");
    has_focus
}

/// Makes the next Tab start from `element`, which need not be focusable.
pub(crate) fn start_tabbing_at(element: &Element) {
    if element.get_attribute("tabindex").is_some() {
        try_focus(element);
    } else if Some(element) == body().as_ref() || !try_focus(element) {
        let _ = element.set_attribute("tabindex", "-1");
        try_focus(element);
        let _ = element.remove_attribute("tabindex");
    }
}

pub(crate) fn copy_caret(from: &Element, to: &Element) {
    // The cast to an input is safe: a `textarea` has the same selection members, and any other
    // element gives no selection.
    let [from, to] = [from, to].map(JsCast::unchecked_ref::<HtmlInputElement>);
    if let (Ok(Some(start)), Ok(Some(end))) = (from.selection_start(), from.selection_end()) {
        let _ = to.set_selection_range(start, end);
    }
}
