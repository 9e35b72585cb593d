//! What a visitor has put into one control, and how to put that into it again, or into another.

use js_sys::{Array, Reflect};
use sycamore::prelude::*;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Element, HtmlElement, HtmlFormElement, HtmlInputElement};

use crate::support::browser::{dispatch, matches, property};
use crate::support::successor::is_tick;

pub(super) const FIELDS: &str =
    "input:not([type=hidden],[type=submit],[type=button]),textarea,select";

#[derive(Clone)]
pub(super) struct ControlState {
    /// The values of the chosen options, the tick, the files or the text, by the kind of control.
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

    /// `None` if it is as the server sent it. A radio that lost its tick to another counts as that.
    pub(super) fn if_edited(control: &Element) -> Option<Self> {
        let (state, name) = (Self::of(control), state_property(control));
        let is_edited = match name {
            "files" => !items(&property(control, name)).is_empty(),
            "checked" => {
                property(control, name) != property(control, "defaultChecked")
                    && matches(control, "[type=checkbox],:checked")
            }
            _ => {
                property(control, name) != property(control, "defaultValue")
                    && !state.is_in(&pristine_copy(control)?)
            }
        };
        is_edited.then_some(state)
    }

    pub(super) fn is_in(&self, control: &Element) -> bool {
        self.values == Self::of(control).values
    }

    /// It sends no event.
    pub(super) fn put_into(&self, control: &Element) {
        if matches(control, "select") {
            for option in items(&property(control, "options")) {
                set(&option, "selected", &self.values.contains(&property(&option, "value")).into());
            }
        } else if let Some(value) = self.values.first().filter(|_| !self.is_in(control)) {
            set(control, state_property(control), value);
            self.put_caret_into(control);
        }
    }

    pub(super) fn put_caret_into(&self, control: &Element) {
        if let Some((start, end)) = self.caret {
            let _ = control.unchecked_ref::<HtmlInputElement>().set_selection_range(start, end);
        }
    }

    /// Puts it in with the events that the visitor's own act would have sent.
    pub(super) fn enter_into(&self, control: &Element) {
        if is_tick(control) && !matches(control, ":disabled") {
            let is_checked = self.values.first().is_some_and(JsValue::is_truthy);
            set(control, "checked", &(!is_checked).into());
            control.unchecked_ref::<HtmlElement>().click();
        } else {
            self.put_into(control);
            // Sycamore's `bind:` listens for one or the other.
            dispatch(control, "input");
            dispatch(control, "change");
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
