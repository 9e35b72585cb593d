//! The element that a URL's fragment points to.

use sycamore::prelude::*;
use web_sys::Element;

use crate::types::percent_decode;

/// The element that `hash` points to, by the rules of the HTML standard.
pub(super) fn fragment_element(hash: &str) -> Option<Element> {
    let name = hash.get(1..).filter(|name| !name.is_empty())?;
    let find = |name: &str| {
        document().get_element_by_id(name).or_else(|| {
            let named = document().get_elements_by_name(name).get(0)?;
            Some(wasm_bindgen::JsCast::unchecked_into(named))
        })
    };
    find(name).or_else(|| find(&percent_decode(name, b"")))
}
