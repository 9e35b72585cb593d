//! Which element of a new page stands for one of the old. Input must never go to another record.

use wasm_bindgen::JsValue;
use web_sys::Element;

use crate::support::browser::{call, matches, property, select_all};

/// `None` if it is missing or empty. The controls of a form hide its methods, so this takes care.
fn attribute(of: &JsValue, name: &str) -> Option<JsValue> {
    call(of, "getAttribute", &name.into()).filter(JsValue::is_truthy)
}

fn share(one: &JsValue, other: &JsValue, names: &[&str]) -> bool {
    names.iter().all(|name| attribute(one, name) == attribute(other, name))
}

/// The element in the document that has the id of `element`, or else its name in its form, if just
/// one does.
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

/// Ask it while the old page is in the document. Only then is [`only_like`] sure in the new one.
pub(crate) fn is_unique(element: &Element) -> bool {
    only_like(element).is_some()
}

pub(crate) fn is_tick(control: &Element) -> bool {
    matches(control, "[type=checkbox],[type=radio]")
}
