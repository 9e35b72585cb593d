//! Preserves what the visitor enters before and during hydration.
//!
//! Three things would go wrong otherwise: the app gets no events from before it started, Sycamore's
//! `bind:` overwrites what the visitor has typed with the signal's value, and a view that changes
//! during hydration panics. So input events are held back, and sent to the app once when hydration
//! is over.

use std::cell::Cell;
use std::rc::Rc;

use wasm_bindgen::JsCast;
use web_sys::{Element, Event};

use super::control::{CONTENT, ControlState, FIELDS};
use super::visitor::VisitorInput;
use crate::support::browser::{
    closest, invoke, listen, listen_last, matches, property, select_all, text_property,
};
use crate::support::cell::RefCell;
use crate::support::internals::is_hydrating;
use crate::support::markers::Markers;
use crate::support::successor::is_tick;

struct Edit {
    control: Element,
    /// The state that the visitor, or a handler reacting to the visitor, has left in the control.
    state: ControlState,
    /// Whether the app has been sent the input events for the visitor's edit in `state`. Reset if
    /// hydration overwrites the control.
    is_heard: bool,
}

pub(super) struct EarlyInput {
    visitor: Rc<VisitorInput>,
    edits: RefCell<Vec<Edit>>,
    /// True while [`Self::deliver`] fires its own events, which must not be held back again.
    is_delivering: Cell<bool>,
}

/// Removes the edits whose control `is_void` accepts. It takes a `dyn Fn` so that `retain` is
/// compiled once, and not for each closure.
fn forget(edits: &mut Vec<Edit>, is_void: &dyn Fn(&Element) -> bool) {
    edits.retain(|edit| !is_void(&edit.control));
}

fn target_of(event: &Event) -> Option<Element> {
    property(event, "target").dyn_into().ok()
}

/// Whether the app has rendered `control`, and the visitor can put something into it.
fn is_apps_control(control: &Element) -> bool {
    matches(control, "[data-hk]") && (matches(control, FIELDS) || matches(control, CONTENT))
}

/// Whether `event` may make the app read its fields, as a submit does: the Enter key, or a press on
/// a button.
fn is_command(event: &Event) -> bool {
    let is_on_button = |target: Element| {
        closest(&target, "button,[type=submit],[type=button],[role=button]").is_some()
    };
    let key = text_property(event, "key");
    key == "Enter" || (key != "Tab" && target_of(event).is_some_and(is_on_button))
}

impl EarlyInput {
    /// Records the state of each control that the visitor has edited so far, and listens for
    /// further edits until the current scope ends.
    pub(super) fn watch(visitor: Rc<VisitorInput>) -> Rc<Self> {
        let mut edits = Vec::new();
        for control in &select_all("input,textarea,select,[contenteditable]") {
            if is_apps_control(control)
                && let Some(state) = visitor.state_if_touched(control)
            {
                edits.push(Edit { control: control.clone(), state, is_heard: false });
            }
        }
        let input =
            Rc::new(Self { visitor, edits: RefCell::new(edits), is_delivering: Cell::new(false) });
        for &name in &["keydown", "pointerdown", "beforeinput"] {
            let input = input.clone();
            listen(
                name,
                Box::new(move |event| {
                    input.restore();
                    if is_command(event) {
                        input.deliver();
                    }
                }),
            );
        }
        for &name in &["click", "input", "change"] {
            let input = input.clone();
            listen(name, Box::new(move |event| input.hold_back(name, event)));
        }
        // Accept what the app's handlers do to a field, such as emptying it after a submit.
        // Otherwise the change would be mistaken for hydration overwriting the field, and be
        // undone.
        for &name in &["click", "keydown", "submit"] {
            let input = input.clone();
            listen_last(name, Box::new(move |_| input.accept_changes()));
        }
        input
    }

    fn hold_back(&self, name: &str, event: &Event) {
        let is_edit =
            |target: &Element| is_apps_control(target) && (name != "click" || is_tick(target));
        let Some(control) = target_of(event).filter(is_edit) else { return };
        if !self.is_delivering.get() && is_hydrating() {
            let mut edits = self.edits.borrow_mut();
            // If the app has already been sent the `input` event for this text, it lacks only this
            // `change` event, so let it through.
            let is_delivered = |edit: &Edit| {
                edit.control == control && edit.is_heard && edit.state.is_in(&control)
            };
            if name == "change" && edits.iter().any(is_delivered) {
                return;
            }
            invoke(event, "stopImmediatePropagation");
            if !self.visitor.note_event(&control) {
                return;
            }
            forget(&mut edits, &|edited| {
                *edited == control || matches(edited, "[type=radio]:not(:checked)")
            });
            edits.push(Edit { state: ControlState::of(&control), control, is_heard: false });
        }
    }

    fn accept_changes(&self) {
        for edit in self.edits.borrow_mut().iter_mut().filter(|edit| edit.is_heard) {
            edit.state = ControlState::of(&edit.control);
        }
    }

    /// Puts back the visitor's input wherever hydration has overwritten it. Fires no events,
    /// because a handler might create an element, which panics during hydration.
    pub(super) fn restore(&self) {
        for edit in
            self.edits.borrow_mut().iter_mut().filter(|edit| !edit.state.is_in(&edit.control))
        {
            edit.state.put_into(&edit.control);
            edit.is_heard = false;
        }
    }

    /// Forgets the visitor's edits in the server's page between `markers`. That page won't be
    /// hydrated, so it has no listeners to send them to.
    pub(super) fn forget_between(&self, markers: &Markers) {
        forget(&mut self.edits.borrow_mut(), &|edited| markers.contains(edited));
    }

    /// Fires the events for each of the visitor's edits that the app hasn't been told of.
    pub(super) fn deliver(&self) {
        self.is_delivering.set(true);
        let mut edits = self.edits.take();
        for edit in &mut edits {
            if !std::mem::replace(&mut edit.is_heard, true) && edit.control.is_connected() {
                self.visitor.enter(&edit.state, &edit.control);
                edit.state = ControlState::of(&edit.control);
            }
        }
        self.edits.replace(edits);
        self.is_delivering.set(false);
    }
}
