//! Carries what the visitor has done in the server's page over to the page that replaces it.

use std::rc::Rc;

use sycamore::prelude::*;
use wasm_bindgen::prelude::Closure;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Element, MutationObserver};

use super::control::{CONTENT, ControlState};
use super::places::{Keys, Places};
use super::visitor::VisitorInput;
use crate::support::browser::{
    dispatch, invoke, matches, options_with, property, set_property, siblings_until, timeout, warn,
};
use crate::support::cell::RefCell;
use crate::support::keyboard::{copy_caret, focus_for_editing, focused};
use crate::support::markers::Markers;
use crate::support::reactive::cleanup;

/// How long the visitor's input waits for its control to appear in the new page. A control that
/// appears later may belong to another item of data, as in a dialog.
const PATIENCE_MS: u32 = 30_000;

/// A control of the server's page that the visitor has edited or focused.
struct Used {
    old: Element,
    keys: Keys,
    /// What the visitor entered. `None` if the control only had focus.
    input: Option<ControlState>,
    had_focus: bool,
    /// The matching control in the new page, once it has been found.
    new: Option<Element>,
}

/// The anchor and the focus of the text selection, each as a node and an offset.
type Selected = [(JsValue, u32); 2];

/// The visitor's input, focus and selection in the server's page, kept until the matching controls
/// are found in the page that replaces it.
pub(crate) struct Replacement {
    markers: Markers,
    visitor: Rc<VisitorInput>,
    used: RefCell<Vec<Used>>,
    selected: Option<Selected>,
}

impl Replacement {
    /// Records the visitor's input, focus and selection. Call this while the server's page is still
    /// between `markers`.
    pub(super) fn read(markers: &Markers, visitor: Rc<VisitorInput>) -> Rc<Self> {
        let (places, focus, mut used) = (Places::between(markers), focused(), Vec::new());
        for (old, keys) in places.controls() {
            let (input, had_focus) = (visitor.state_if_touched(old), Some(old) == focus.as_ref());
            if had_focus || input.is_some() {
                used.push(Used {
                    old: old.clone(),
                    keys: places.unshared(*keys),
                    input,
                    had_focus,
                    new: None,
                });
            }
        }
        Rc::new(Self {
            markers: markers.clone(),
            visitor,
            used: RefCell::new(used),
            selected: read_selection(),
        })
    }

    /// Moves the visitor's input into the new page. Call this once that page is in the document.
    /// With `has_async_parts`, input whose control is missing waits for it to appear, until the
    /// current scope ends at the latest.
    pub(crate) fn finish(self: Rc<Self>, has_async_parts: bool) {
        self.place_all();
        if has_async_parts && !self.used.borrow().is_empty() {
            self.place_late_ones();
        } else {
            self.give_up();
        }
    }

    fn place_late_ones(self: Rc<Self>) -> Option<()> {
        let placing = self.clone();
        let callback = Closure::<dyn FnMut()>::wrap(Box::new(move || placing.place_all()));
        let observer = MutationObserver::new(callback.as_ref().unchecked_ref()).ok()?;
        let options = options_with("childList", &JsValue::TRUE);
        set_property(&options, "subtree", &JsValue::TRUE);
        observer
            .observe_with_options(&self.markers.start().parent_node()?, options.unchecked_ref())
            .ok()?;
        let stopping = observer.clone();
        let patience = timeout(
            PATIENCE_MS,
            Box::new(move || {
                invoke(&stopping, "disconnect");
                self.give_up();
            }),
        );
        cleanup(move || {
            invoke(&observer, "disconnect");
            drop((callback, patience));
        });
        Some(())
    }

    fn place_all(&self) {
        let mut waiting = self.used.take();
        if waiting.is_empty() {
            return;
        }
        // Match all controls before filling any, because the app's input handlers may change the
        // markup.
        let places = Places::between(&self.markers);
        waiting.iter_mut().for_each(|used| used.new = used.successor(&places));
        waiting.retain(|used| {
            // If the control found in the new page is the old element itself, the page has stayed
            // and still has the input.
            if let Some(new) = used.new.as_ref().filter(|new| **new != used.old) {
                self.hand_over(used, new);
            }
            used.new.is_none()
        });
        self.used.replace(waiting);
    }

    fn give_up(&self) {
        if self
            .used
            .take()
            .iter()
            .any(|used| used.input.is_some() && !matches(&used.old, "details"))
        {
            warn(
                "input in the server's page was dropped, because its control has no sure match in the page that replaced it. Give it an `id` that names its record, or a unique `name`.",
            );
        }
    }

    fn hand_over(&self, used: &Used, new: &Element) {
        // Restore focus only if nothing has it, because the new page's own code may have moved it.
        let has_focus = used.had_focus && focused().is_none() && focus_for_editing(new);
        match used.input.as_ref().filter(|state| !state.is_in(new)) {
            // For `contenteditable`, move the edited nodes over from the old element, which keeps
            // their formatting.
            Some(_) if matches(new, CONTENT) => {
                new.set_text_content(None);
                for node in &siblings_until(used.old.first_child(), None) {
                    let _ = new.append_child(node);
                }
                self.selected.as_ref().filter(|_| has_focus).and_then(select);
                dispatch(new, "input");
            }
            Some(state) => self.visitor.enter(state, new),
            None => {}
        }
        if has_focus {
            copy_caret(&used.old, new);
        }
    }
}

impl Used {
    fn successor(&self, places: &Places) -> Option<Element> {
        let found = self.keys.iter().find_map(|key| places.find((*key)?));
        found.filter(|new| property(new, "tagName") == property(&self.old, "tagName"))
    }
}

fn read_selection() -> Option<Selected> {
    let selection = document().get_selection().ok()??;
    let end = |node, offset| {
        let node = property(&selection, node);
        node.is_object().then_some((node, property(&selection, offset).as_f64()? as u32))
    };
    Some([end("anchorNode", "anchorOffset")?, end("focusNode", "focusOffset")?])
}

fn select([(anchor, anchor_offset), (focus, focus_offset)]: &Selected) -> Option<()> {
    let selection = document().get_selection().ok()??;
    selection
        .set_base_and_extent(
            anchor.unchecked_ref(),
            *anchor_offset,
            focus.unchecked_ref(),
            *focus_offset,
        )
        .ok()
}
