//! Questions about elements that the scrolling features share.

use wasm_bindgen::JsCast;
use web_sys::{Document, Element};

pub(crate) fn is_rendered(element: &Element) -> bool {
    element.get_client_rects().length() > 0
}

/// True if focus is on or inside `element`. Unlike `:focus-within`, this stays true while the
/// window is in the background.
pub(crate) fn holds_focus(element: &Element) -> bool {
    // The unchecked cast is safe: a shadow root has `activeElement` too, and any other root node
    // gives `None`.
    let focused = element.get_root_node().unchecked_into::<Document>().active_element();
    element.contains(focused.as_deref())
}
