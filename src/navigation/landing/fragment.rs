//! The element that a URL's fragment points to, by the HTML standard's steps for a page load.

use sycamore::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::Element;

use crate::navigation::types::percent_decode;
use crate::support::browser::{ancestors, call, dispatch, items_of, jump_into_view, matches};

pub(super) fn fragment_element(hash: &str) -> Option<Element> {
    let name = hash.get(1..).filter(|name| !name.is_empty())?;
    let find = |name: &str| {
        let look_up = |method| call(&document(), method, &name.into());
        look_up("getElementById")?.dyn_into().ok().or_else(|| {
            let named = items_of(look_up("getElementsByName")?);
            named.iter().find(|element| matches(element, "a")).cloned()
        })
    };
    find(name).or_else(|| find(&percent_decode(name, b"")))
}

/// Scrolls to the element that `hash` points to, after opening any `details` or
/// `hidden="until-found"` around it. Returns whether the element exists.
pub(super) fn go_to_fragment(hash: &str) -> bool {
    let Some(target) = fragment_element(hash) else { return false };
    for element in &ancestors(Some(target.clone())) {
        if matches(element, "[hidden=until-found i]") {
            dispatch(element, "beforematch");
            let _ = element.remove_attribute("hidden");
        }
        if matches(element, "details:not([open])>:not(summary:first-of-type)") {
            element.parent_element().map(|details| details.set_attribute("open", ""));
        }
    }
    jump_into_view(&target);
    true
}
