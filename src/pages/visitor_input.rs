//! Carries what the visitor has done in the server's markup over to the page that replaces it.

use js_sys::{Array, Reflect};
use sycamore::prelude::*;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Element, HtmlFormElement, Node};

use crate::support::browser::{dispatch, matches, nodes_of, property};
use crate::support::keyboard::{copy_caret, focused, try_focus};
use crate::support::markers::Markers;

const CONTROLS: &str = "input,textarea,select,button,a,summary,details,[tabindex]";

/// The controls between the markers, each with a name that its like in the other page has too.
fn controls(markers: &Markers) -> Vec<(String, Element)> {
    let mut all = Vec::new();
    for top in markers.content().into_iter().filter_map(|node| node.dyn_into::<Element>().ok()) {
        let inside = nodes_of(top.query_selector_all(CONTROLS));
        for control in matches(&top, CONTROLS).then_some(top).into_iter().chain(inside) {
            let mut name = control.tag_name();
            let value =
                if matches(&control, "[type=checkbox],[type=radio]") { "value" } else { "href" };
            for attribute in ["type", "id", "name", value] {
                name = name + " " + &control.get_attribute(attribute).unwrap_or_default();
            }
            all.push((name, control));
        }
    }
    all
}

/// Runs `replace`, which changes what is between the markers.
pub(super) fn carry_over(markers: &Markers, replace: impl FnOnce()) {
    let (old, had_focus) = (controls(markers), focused());
    replace();
    let mut new = controls(markers);
    for (name, old) in old {
        let Some(index) = new.iter().position(|(other, _)| *other == name) else { continue };
        let (_, new) = new.remove(index);
        if matches(&old, "details[open]") {
            let _ = new.set_attribute("open", "");
        }
        if matches(&old, "input,textarea,select") && is_edited(&old) == Some(true) {
            copy_value(&old, &new);
        }
        // The page's own code may have moved focus.
        if Some(&old) == had_focus.as_ref() && focused().is_none() && try_focus(&new) {
            copy_caret(&old, &new);
        }
    }
}

fn options(control: &Node, name: &str) -> Vec<JsValue> {
    let list = property(control, name);
    if list.is_object() { Array::from(&list).to_vec() } else { Vec::new() }
}

fn state(control: &Node) -> Vec<JsValue> {
    let chosen = options(control, "selectedOptions").into_iter();
    let own = ["value", "checked"].map(|name| property(control, name));
    chosen.map(|option| property(&option, "value")).chain(own).collect()
}

/// Only a reset shows what a control of any type held at first.
fn is_edited(control: &Element) -> Option<bool> {
    let form: HtmlFormElement = document().create_element("form").ok()?.unchecked_into();
    let pristine: Element = control.clone_node_with_deep(true).ok()?.unchecked_into();
    // Under its name or id, it could hide the form's method.
    for attribute in ["name", "id", "form"] {
        pristine.remove_attribute(attribute).ok()?;
    }
    form.append_child(&pristine).ok()?;
    form.reset();
    Some(state(&pristine) != state(control))
}

fn copy_value(old: &Element, new: &Element) {
    let set =
        |object: &JsValue, name: &str, value: &JsValue| Reflect::set(object, &name.into(), value);
    if matches(old, "select") {
        let mut chosen = state(old);
        chosen.pop();
        for option in options(new, "options") {
            let _ = set(&option, "selected", &chosen.contains(&property(&option, "value")).into());
        }
    } else {
        for name in ["value", "checked", "files"] {
            let _ = set(new, name, &property(old, name));
        }
    }
    // Sycamore's `bind:` listens for one or the other.
    dispatch(new, "input");
    dispatch(new, "change");
}
