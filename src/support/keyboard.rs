//! Where the keyboard is.

use sycamore::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlInputElement};

use crate::support::browser::{focus_without_scrolling, property};

/// `None` when focus is on no element in particular.
pub(crate) fn focused() -> Option<Element> {
    document().active_element().filter(|element| Some(element) != body().as_ref())
}

pub(crate) fn body() -> Option<Element> {
    document().body().map(Element::from)
}

/// Returns whether the element took focus.
pub(crate) fn try_focus(element: &Element) -> bool {
    focus_without_scrolling(element.unchecked_ref());
    focused().as_ref() == Some(element)
}

/// As [`try_focus`], for a control whose value is set next. WebKit scrolls to such a control,
/// despite `preventScroll`, unless a layout comes between the two.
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
    // A `textarea` has the same members, and other elements answer with nothing.
    let [from, to] = [from, to].map(JsCast::unchecked_ref::<HtmlInputElement>);
    if let (Ok(Some(start)), Ok(Some(end))) = (from.selection_start(), from.selection_end()) {
        let _ = to.set_selection_range(start, end);
    }
}
