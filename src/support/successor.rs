//! Finds the element of a new page that corresponds to one of the old page. Matching is strict, so
//! that the visitor's input never moves to the field of another record.

use wasm_bindgen::JsValue;
use web_sys::Element;

use crate::support::browser::{call, matches, property, select_all};

/// An attribute's value, or `None` if it is missing or empty. The call can't throw, which matters
/// because a form's controls may shadow the form's methods.
fn attribute(of: &JsValue, name: &str) -> Option<JsValue> {
    call(of, "getAttribute", &name.into()).filter(JsValue::is_truthy)
}

fn share(one: &JsValue, other: &JsValue, names: &[&str]) -> bool {
    names.iter().all(|name| attribute(one, name) == attribute(other, name))
}

/// The one element in the document with the same id as `element`, or, if `element` has no id, with
/// the same name in the same form. `None` unless exactly one matches.
pub(crate) fn only_like(element: &Element) -> Option<Element> {
    let (has_id, mut found) = (attribute(element, "id").is_some(), None);
    let (candidates, names): (_, &[_]) = match has_id {
        true => ("[id]", &["id"]),
        false if is_tick(element) => ("[name]", &["name", "id", "type", "value"]),
        false => ("[name]", &["name", "id", "type"]),
    };
    attribute(element, names[0])?;
    for other in &select_all(candidates) {
        if share(element, other, names)
            && (has_id
                || share(&property(element, "form"), &property(other, "form"), &["id", "action"]))
            && found.replace(other.clone()).is_some()
        {
            return None;
        }
    }
    found
}

/// Whether no other element shares the id or name of `element`. Check this while the old page is in
/// the document: only for a unique element can [`only_like`] be trusted in the new page.
pub(crate) fn is_unique(element: &Element) -> bool {
    only_like(element).is_some()
}

pub(crate) fn is_tick(control: &Element) -> bool {
    matches(control, "[type=checkbox],[type=radio]")
}
