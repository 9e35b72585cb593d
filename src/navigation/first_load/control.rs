//! What a visitor has put into one control, and how to put that into it again, or into another.

use js_sys::{Array, Reflect};
use sycamore::prelude::*;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Element, HtmlElement, HtmlFormElement, HtmlInputElement};

use crate::support::browser::{dispatch, matches, property};
use crate::support::successor::is_tick;

/// The controls that hold a value.
pub(super) const FIELDS: &str =
    "input:not([type=hidden],[type=submit],[type=button]),textarea,select";
pub(super) const CONTENT: &str = "[contenteditable]:read-write";

#[derive(Clone)]
pub(super) struct ControlState {
    /// The values of the chosen options, the tick, the files, the text,
    /// or whether a `details` is open.
    values: Vec<JsValue>,
    caret: Option<(u32, u32)>,
}

fn items(list: &JsValue) -> Vec<JsValue> {
    if list.is_object() { Array::from(list).to_vec() } else { Vec::new() }
}

fn set(object: &JsValue, name: &str, value: &JsValue) {
    let _ = Reflect::set(object, &name.into(), value);
}

/// The property that holds the state of any control but a `select`.
fn state_property(control: &Element) -> &'static str {
    match () {
        () if is_tick(control) => "checked",
        () if matches(control, "[type=file]") => "files",
        () if matches(control, "details") => "open",
        () if matches(control, CONTENT) => "textContent",
        () => "value",
    }
}

impl ControlState {
    pub(super) fn of(control: &Element) -> Self {
        let values = if matches(control, "select") {
            let chosen = items(&property(control, "selectedOptions"));
            chosen.iter().map(|option| property(option, "value")).collect()
        } else {
            vec![property(control, state_property(control))]
        };
        // A `textarea` has the same members, and other elements answer with nothing.
        let field = control.unchecked_ref::<HtmlInputElement>();
        let caret =
            field.selection_start().ok().flatten().zip(field.selection_end().ok().flatten());
        Self { values, caret }
    }

    /// A value that is the same for equal states of one control.
    pub(super) fn summary(&self) -> JsValue {
        match &self.values[..] {
            [only] => only.clone(),
            several => several.iter().fold(JsValue::from(""), |all, value| all + value),
        }
    }

    pub(super) fn is_in(&self, control: &Element) -> bool {
        self.values == Self::of(control).values
    }

    /// It sends no event. Edited content is left as it is, since its text alone would lose its formatting.
    pub(super) fn put_into(&self, control: &Element) {
        if matches(control, "select") {
            for option in items(&property(control, "options")) {
                set(&option, "selected", &self.values.contains(&property(&option, "value")).into());
            }
        } else if let Some(value) =
            self.values.first().filter(|_| !self.is_in(control) && !matches(control, CONTENT))
        {
            set(control, state_property(control), value);
            self.put_caret_into(control);
        }
    }

    pub(super) fn put_caret_into(&self, control: &Element) {
        if let Some((start, end)) = self.caret {
            let _ = control.unchecked_ref::<HtmlInputElement>().set_selection_range(start, end);
        }
    }

    /// Puts it in with the events that the visitor's own act would have sent, but for a field's `change`.
    pub(super) fn enter_into(&self, control: &Element) {
        if is_tick(control) && !matches(control, ":disabled") {
            let is_checked = self.values.first().is_some_and(JsValue::is_truthy);
            set(control, "checked", &(!is_checked).into());
            control.unchecked_ref::<HtmlElement>().click();
        } else {
            self.put_into(control);
            if !matches(control, "details") {
                dispatch(control, "input");
            }
        }
    }
}

/// Whether one of [`FIELDS`] holds something else than the server sent.
pub(super) fn differs_from_default(field: &Element) -> bool {
    match state_property(field) {
        "files" => !items(&property(field, "files")).is_empty(),
        "checked" => property(field, "checked") != property(field, "defaultChecked"),
        _ => {
            property(field, "value") != property(field, "defaultValue")
                && pristine_copy(field).is_some_and(|copy| !ControlState::of(field).is_in(&copy))
        }
    }
}

/// Only a reset shows what a slider or a `select` held at first.
fn pristine_copy(control: &Element) -> Option<Element> {
    let form: HtmlFormElement = document().create_element("form").ok()?.unchecked_into();
    let copy: Element = control.clone_node_with_deep(true).ok()?.unchecked_into();
    // Under its name or id, it could hide the form's method.
    for attribute in ["name", "id", "form"] {
        copy.remove_attribute(attribute).ok()?;
    }
    form.append_child(&copy).ok()?;
    form.reset();
    Some(copy)
}
