//! Questions about elements that the scrolling features share.

use wasm_bindgen::JsCast;
use web_sys::{Document, Element};

pub(crate) fn is_rendered(element: &Element) -> bool {
    element.get_client_rects().length() > 0
}

/// Unlike `:focus-within`, this holds while the window is in the background.
pub(crate) fn holds_focus(element: &Element) -> bool {
    // A shadow root has the same member, and any other root answers with nothing.
    let focused = element.get_root_node().unchecked_into::<Document>().active_element();
    element.contains(focused.as_deref())
}
