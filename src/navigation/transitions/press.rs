//! Gives a press during a transition to the element that the visitor aimed at.
//!
//! While snapshots are shown, Chromium and WebKit send every press to the root element, whatever
//! `pointer-events` says. Only a page that is left out of the snapshots can be hit, and then the
//! app's `::view-transition-new(root)` rules would have nothing to animate.

use std::rc::Rc;

use js_sys::{Array, Reflect};
use sycamore::prelude::*;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Element, Event, HtmlElement, HtmlInputElement};

use crate::support::browser::{ancestors, defer, listen_first, matches, property};
use crate::support::cell::RefCell;
use crate::support::keyboard::{focused, try_focus};

/// The elements under the pointer at the start and at the end of a press that began on a view
/// transition's snapshot.
struct Press {
    down: Element,
    up: Option<Element>,
}

/// Ends the view transition on a press, and forwards that press to the element under the pointer,
/// until the current scope ends. `end_transition` returns whether a transition was running.
pub(super) fn hand_presses_on(end_transition: impl Fn() -> bool + 'static) {
    let (press, end_transition) = (Rc::new(RefCell::new(None::<Press>)), Rc::new(end_transition));
    for name in ["pointerdown", "mousedown", "pointerup", "click", "auxclick", "contextmenu"] {
        let (press, end_transition) = (press.clone(), end_transition.clone());
        let handler = move |event: &Event| {
            if !event.is_trusted() {
                return;
            }
            let (mut press, target) =
                (press.borrow_mut(), event.composed_path().get(0).dyn_into().ok());
            let is_on_root = target == document().document_element();
            if name == "pointerdown" {
                let down = (is_on_root && end_transition()).then(|| element_under(event)).flatten();
                *press = down.map(|down| Press { down, up: None });
            }
            let aim = match (name, &mut *press) {
                (_, None) => return,
                ("pointerup", Some(press)) => return press.up = target,
                ("click" | "auxclick", _) => press.take().and_then(Press::clicked),
                (_, Some(press)) => Some(press.down.clone()),
            };
            if is_on_root && aim != target {
                event.stop_immediate_propagation();
                if let Some(aim) = aim {
                    hand_on(event, aim, name == "mousedown");
                }
            }
        };
        listen_first(name, Box::new(handler));
    }
}

impl Press {
    /// The element that this press clicks: as for any click, the nearest one around both the start
    /// and the end of the press. `None` inside a disabled control.
    fn clicked(self) -> Option<Element> {
        let up = ancestors(self.up);
        let clicked =
            ancestors(Some(self.down)).into_iter().find(|element| up.contains(element))?;
        clicked.closest(":disabled:not(fieldset)").ok()?.is_none().then_some(clicked)
    }
}

fn at_pointer(object: &JsValue, method: &str, event: &Event) -> Option<JsValue> {
    let method: js_sys::Function = property(object, method).dyn_into().ok()?;
    method.call2(object, &property(event, "clientX"), &property(event, "clientY")).ok()
}

/// The innermost element under the pointer of `event`, looking into open shadow roots too.
fn element_under(event: &Event) -> Option<Element> {
    let under =
        |root: &JsValue| at_pointer(root, "elementFromPoint", event)?.dyn_into::<Element>().ok();
    let inner = |host: &Element| under(&property(host, "shadowRoot")).filter(|inner| inner != host);
    std::iter::successors(under(&document()), inner).last()
}

/// Dispatches a copy of `event` to `aim`, the element that the visitor aimed at. With
/// `moves_focus`, focus then moves as for a real `mousedown`.
fn hand_on(event: &Event, aim: Element, moves_focus: bool) {
    let arguments = Array::of2(&property(event, "type"), event);
    let Ok(copy) = Reflect::construct(
        property(event, "constructor").unchecked_ref::<js_sys::Function>(),
        &arguments,
    ) else {
        return;
    };
    if moves_focus {
        event.prevent_default();
    }
    // Dispatch the copy in a microtask: the listener that is running would get the copy too, and
    // must have returned first.
    defer(Box::new(move || {
        let copy: Event = copy.unchecked_into();
        if aim.dispatch_event(&copy) == Ok(true) && moves_focus {
            move_focus(aim, &copy);
        }
    }));
}

/// Moves the focus and the caret to `aim`, as the browser does for a real `mousedown` but not for a
/// dispatched one.
fn move_focus(aim: Element, event: &Event) -> Option<()> {
    let Some(control) = ancestors(Some(aim)).into_iter().find(try_focus) else {
        return focused()?.unchecked_into::<HtmlElement>().blur().ok();
    };
    // On focus, WebKit selects all of a field's text, which the next key would replace. Collapse
    // that selection.
    if matches(&control, "input:read-write") {
        document().get_selection().ok()??.modify("move", "forward", "lineboundary").ok()?;
    }
    let caret = at_pointer(&document(), "caretPositionFromPoint", event)
        .filter(|caret| property(caret, "offsetNode") == *AsRef::<JsValue>::as_ref(&control))?;
    let offset = property(&caret, "offset").as_f64()? as u32;
    control.unchecked_ref::<HtmlInputElement>().set_selection_range(offset, offset).ok()
}
