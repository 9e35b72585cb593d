//! Captures what the visitor has entered into a form control, and puts that back into the same
//! control or into its replacement.

use js_sys::Map;
use sycamore::prelude::*;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Element, HtmlInputElement};

use crate::support::browser::{
    call, dispatch, invoke, items_of, matches, property, set_property, text_property,
};
use crate::support::successor::is_tick;

/// A selector for the form controls whose value the visitor can change.
pub(super) const FIELDS: &str =
    "input:not([type=hidden],[type=submit],[type=button]),textarea,select";
pub(super) const CONTENT: &str = "[contenteditable]:read-write";

pub(super) struct ControlState {
    /// The control's state as one comparable value: `checked`, the files, the text, whether a
    /// `details` is open, or the values of a `select`'s chosen options joined into one string.
    summary: JsValue,
    /// For a `select`, a map whose keys are the values of the chosen options.
    chosen: Map,
    caret: Option<(u32, u32)>,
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
        let chosen = Map::new();
        let summary = if matches(control, "select") {
            let mut values = String::new();
            for option in &items_of(property(control, "selectedOptions")) {
                chosen.set(&property(option, "value"), &JsValue::TRUE);
                // NUL is a safe separator: HTML can't contain it, so no option's value does.
                values = values + &text_property(option, "value") + "\0";
            }
            values.as_str().into()
        } else {
            property(control, state_property(control))
        };
        // The cast is safe for any control: a `textarea` has the same selection properties as an
        // `input`, and other elements give no selection.
        let field = control.unchecked_ref::<HtmlInputElement>();
        let caret =
            field.selection_start().ok().flatten().zip(field.selection_end().ok().flatten());
        Self { summary, chosen, caret }
    }

    /// A value that is the same for equal states of one control.
    pub(super) fn summary(&self) -> &JsValue {
        &self.summary
    }

    pub(super) fn is_in(&self, control: &Element) -> bool {
        self.summary == Self::of(control).summary
    }

    /// Puts this state into `control` without firing events. A `contenteditable` element is left as
    /// it is, because writing only its text would lose its formatting.
    pub(super) fn put_into(&self, control: &Element) {
        if matches(control, "select") {
            for option in &items_of(property(control, "options")) {
                set_property(option, "selected", &self.chosen.get(&property(option, "value")));
            }
        } else if !self.is_in(control) && !matches(control, CONTENT) {
            set_property(control, state_property(control), &self.summary);
            if let Some((start, end)) = self.caret {
                let _ = control.unchecked_ref::<HtmlInputElement>().set_selection_range(start, end);
            }
        }
    }

    /// Puts this state into `control`, and fires the events that the visitor's own edit would have
    /// fired. A field's `change` event is not fired here.
    pub(super) fn enter_into(&self, control: &Element) {
        if is_tick(control) && !matches(control, ":disabled") {
            set_property(control, "checked", &self.summary.is_falsy().into());
            invoke(control, "click");
        } else {
            self.put_into(control);
            if !matches(control, "details") {
                dispatch(control, "input");
            }
        }
    }
}

/// Whether `field`, which must match [`FIELDS`], holds another value than the server sent.
pub(super) fn differs_from_default(field: &Element) -> bool {
    match state_property(field) {
        "files" => property(&property(field, "files"), "length").is_truthy(),
        "checked" => property(field, "checked") != property(field, "defaultChecked"),
        _ => {
            property(field, "value") != property(field, "defaultValue")
                && pristine_copy(field).is_some_and(|copy| !ControlState::of(field).is_in(&copy))
        }
    }
}

/// A copy of `control` that has been reset in a form of its own. Only a reset reveals the initial
/// value of a slider or a `select`.
fn pristine_copy(control: &Element) -> Option<Element> {
    let form = document().create_element("form").ok()?;
    let copy: Element = call(control, "cloneNode", &JsValue::TRUE)?.unchecked_into();
    // A form exposes its controls by name and id, so a control called `reset` would hide the form's
    // `reset` method.
    for attribute in &["name", "id", "form"] {
        copy.remove_attribute(attribute).ok()?;
    }
    form.append_child(&copy).ok()?;
    invoke(&form, "reset");
    Some(copy)
}
