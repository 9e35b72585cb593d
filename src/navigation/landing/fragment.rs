//! The element that a URL's fragment points to, by the HTML standard's steps for a page load.

use sycamore::prelude::*;
use web_sys::Element;

use crate::navigation::types::percent_decode;
use crate::support::browser::{ancestors, dispatch, jump_into_view, matches, nodes_of};

pub(super) fn fragment_element(hash: &str) -> Option<Element> {
    let name = hash.get(1..).filter(|name| !name.is_empty())?;
    let find = |name: &str| {
        document().get_element_by_id(name).or_else(|| {
            let named = nodes_of(Ok(document().get_elements_by_name(name)));
            named.into_iter().find(|element| matches(element, "a"))
        })
    };
    find(name).or_else(|| find(&percent_decode(name, b"")))
}

/// Opens what hides the element, and scrolls to it. Returns whether there is one.
pub(super) fn go_to_fragment(hash: &str) -> bool {
    let Some(target) = fragment_element(hash) else { return false };
    for element in ancestors(Some(target.clone())) {
        if matches(&element, "[hidden=until-found i]") {
            dispatch(&element, "beforematch");
            let _ = element.remove_attribute("hidden");
        }
        if matches(&element, "details:not([open])>:not(summary:first-of-type)") {
            element.parent_element().map(|details| details.set_attribute("open", ""));
        }
    }
    jump_into_view(&target);
    true
}
