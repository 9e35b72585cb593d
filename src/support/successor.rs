//! Which element of a new page stands for one of the old. Input must never go to another record.

use sycamore::prelude::*;
use web_sys::Element;

use crate::support::browser::{call, matches, nodes_of, property};

/// What names an element across two pages: its id, or else its name in its form.
fn identity(element: &Element) -> Option<String> {
    // The controls of a form hide its methods, so these are called with care.
    let attribute = |of: &_, name: &str| call(of, "getAttribute", &name.into())?.as_string();
    attribute(element, "id").filter(|id| !id.is_empty()).or_else(|| {
        let (mut name, form) = (attribute(element, "name")?, property(element, "form"));
        let value = if is_tick(element) { "value" } else { "type" };
        for (of, part) in [(element.as_ref(), value), (&form, "id"), (&form, "action")] {
            name = name + "\n" + &attribute(of, part).unwrap_or_default();
        }
        Some(name)
    })
}

/// The element in the document that has the identity of `element`, if just one does.
pub(crate) fn only_like(element: &Element) -> Option<Element> {
    let (wanted, mut found) = (Some(identity(element)?), None);
    let candidates = if matches(element, "[id]:not([id=''])") { "[id]" } else { "[name]" };
    for other in nodes_of(document().query_selector_all(candidates)) {
        if identity(&other) == wanted && found.replace(other).is_some() {
            return None;
        }
    }
    found
}

/// Ask it while the old page is in the document. Only then is [`only_like`] sure in the new one.
pub(crate) fn is_unique(element: &Element) -> bool {
    only_like(element).is_some()
}

pub(crate) fn is_tick(control: &Element) -> bool {
    matches(control, "[type=checkbox],[type=radio]")
}
