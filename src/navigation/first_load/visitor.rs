//! Tells which controls the visitor may have changed, and sends the app the events for such a
//! change.

use std::rc::Rc;

use js_sys::Map;
use sycamore::prelude::*;
use wasm_bindgen::JsValue;
use web_sys::{Element, Event};

use super::control::{CONTENT, ControlState, FIELDS, differs_from_default};
use crate::support::browser::{
    attribute_names, call, dispatch, listen, matches, property, select_all, text_property,
};
use crate::support::cell::RefCell;
use crate::support::keyboard::focused;
use crate::support::successor::is_tick;

pub(super) struct VisitorInput {
    /// Maps each control that the visitor hasn't touched to its `ControlState::summary`, and each
    /// control that the visitor may have touched to `null`.
    untouched: Map,
    /// The text field for which the crate must still fire `change` when it is left. A browser fires
    /// none for a value that a script has put back.
    owed_change: RefCell<Option<Element>>,
}

/// Whether a changed checkbox, radio button or `select` was restored by the browser, and not
/// changed by the visitor: the document was opened by Back, Forward or a reload, and the visitor
/// hasn't clicked or typed in it.
fn is_restored_by_browser(control: &Element) -> bool {
    let entries =
        call(&property(&window(), "performance"), "getEntriesByType", &"navigation".into());
    let kind = text_property(&property(&entries.unwrap_or_default(), "0"), "type");
    let activation = property(&property(&window(), "navigator"), "userActivation");
    (kind == "back_forward" || kind == "reload")
        && property(&activation, "hasBeenActive") == JsValue::FALSE
        && (is_tick(control) || matches(control, "select"))
}

/// Whether the visitor seems to have opened or closed `details`, which has no default state to
/// compare with. The server writes `data-hk` as an element's last attribute, so an `open` after
/// `data-hk` was added in the browser.
fn shows_signs_of_toggling(details: &Element) -> bool {
    let names = attribute_names(details);
    let place_of = |name: &str| names.index_of(&name.into(), 0);
    (0..place_of("open")).contains(&place_of("data-hk")) || matches(details, ":has(>summary:focus)")
}

impl VisitorInput {
    /// Records which controls in the document the visitor has touched. Call this before hydration
    /// changes any. The listeners that it adds last until the current scope ends.
    pub(super) fn at_start() -> Rc<Self> {
        let input = Rc::new(Self { untouched: Map::new(), owed_change: RefCell::default() });
        let mut has_edited_field = false;
        for field in &select_all(FIELDS) {
            let is_edited = differs_from_default(field) && !is_restored_by_browser(field);
            has_edited_field |= is_edited;
            input.note(field, is_edited);
        }
        select_all("details")
            .iter()
            .for_each(|details| input.note(details, shows_signs_of_toggling(details)));
        // A `contenteditable` element has no default to compare with. If the document has an edit
        // to undo, assume that the element was edited, unless an edited field explains the undo and
        // the element lacks focus.
        let can_undo =
            call(&document(), "queryCommandEnabled", &"undo".into()) == Some(JsValue::TRUE);
        for content in &select_all(CONTENT) {
            input.note(content, can_undo && (!has_edited_field || matches(content, ":focus")));
        }
        for &name in &["change", "blur", "submit"] {
            let input = input.clone();
            listen(name, Box::new(move |event| input.settle_owed_change(name, event)));
        }
        input
    }

    fn note(&self, control: &Element, is_touched: bool) {
        let summary =
            if is_touched { JsValue::NULL } else { ControlState::of(control).summary().clone() };
        self.untouched.set(control, &summary);
    }

    /// Records that `control` has fired an event. Returns whether the visitor may have caused the
    /// event, as opposed to the browser restoring a form.
    pub(super) fn note_event(&self, control: &Element) -> bool {
        let is_visitors = !is_restored_by_browser(control);
        self.note(control, is_visitors);
        is_visitors
    }

    /// Records the current values of the untouched fields as their baseline, so that values which
    /// hydration has written aren't mistaken for the visitor's input.
    pub(super) fn accept_app_values(&self) {
        for field in select_all(FIELDS).iter().filter(|field| !self.untouched.get(field).is_null())
        {
            self.note(field, false);
        }
    }

    /// The state of `control`, if the visitor may have changed it. A radio button that was only
    /// unchecked by the choice of another doesn't count.
    pub(super) fn state_if_touched(&self, control: &Element) -> Option<ControlState> {
        let (state, before) = (ControlState::of(control), self.untouched.get(control));
        let is_touched = if before.is_undefined() {
            matches(control, FIELDS) && differs_from_default(control)
        } else {
            before != *state.summary()
        };
        (is_touched && !matches(control, "[type=radio]:not(:checked)")).then_some(state)
    }

    /// Puts `state` into `control`, with the events that the visitor's own act would have sent. A
    /// text field that has focus gets its `change` only when it is left.
    pub(super) fn enter(&self, state: &ControlState, control: &Element) {
        state.enter_into(control);
        if !matches(control, FIELDS) || (is_tick(control) && !matches(control, ":disabled")) {
            return;
        }
        if matches(control, ":read-write") && focused().as_ref() == Some(control) {
            self.owed_change.replace(Some(control.clone()));
        } else {
            dispatch(control, "change");
        }
    }

    /// Fires the `change` event that a restored text field still lacks, when the field is left or a
    /// form is submitted. If the browser fires its own `change`, that comes before `blur` and
    /// `submit`, and none is added.
    fn settle_owed_change(&self, name: &str, event: &Event) {
        let is_due = |field: &mut Element| {
            name == "submit" || &property(event, "target") == AsRef::<JsValue>::as_ref(field)
        };
        let due = self.owed_change.borrow_mut().take_if(is_due);
        due.filter(|_| name != "change").inspect(|field| dispatch(field, "change"));
    }
}
