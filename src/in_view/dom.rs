//! Questions about elements that the scrolling features share.

use sycamore::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Document, Element};

pub(crate) fn computed_style(element: &Element, property: &str) -> String {
    let style = window().get_computed_style(element).ok().flatten();
    style.and_then(|style| style.get_property_value(property).ok()).unwrap_or_default()
}

pub(crate) fn is_rendered(element: &Element) -> bool {
    element.get_client_rects().length() > 0
}

/// Unlike `:focus-within`, this holds while the window is in the background.
pub(crate) fn holds_focus(element: &Element) -> bool {
    // A shadow root has the same member, and any other root answers with nothing.
    let focused = element.get_root_node().unchecked_into::<Document>().active_element();
    element.contains(focused.as_deref())
}
