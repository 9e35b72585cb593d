//! Carries what the visitor has done in the server's page over to the page that replaces it.

use std::rc::Rc;

use gloo_timers::callback::Timeout;
use sycamore::prelude::*;
use wasm_bindgen::JsCast;
use wasm_bindgen::prelude::Closure;
use web_sys::{Element, MutationObserver, MutationObserverInit, Node};

use super::control::{ControlState, FIELDS};
use super::places::Places;
use crate::support::browser::{call, dispatch, matches, siblings_until, warn};
use crate::support::cell::RefCell;
use crate::support::keyboard::{focus_for_editing, focused};
use crate::support::markers::Markers;
use crate::support::successor::{is_unique, only_like};

/// A control that appears after this long may be another record's, as in a dialog.
const PATIENCE_MS: u32 = 30_000;

enum Input {
    Field(ControlState),
    /// The old element has the edited nodes.
    Content,
    Folding {
        is_open: bool,
    },
    /// It only had focus.
    None,
}

/// One control of the old page that the visitor has used.
struct Used {
    old: Element,
    /// Its id or its name was unique.
    is_unique: bool,
    place_keys: Vec<i32>,
    input: Input,
    had_focus: bool,
}

/// Where the selection began and ended, as nodes and offsets.
type Selected = [(Node, u32); 2];

/// What has yet to find its control in the new page.
pub(crate) struct Replacement {
    markers: Markers,
    used: RefCell<Vec<Used>>,
    selected: Option<Selected>,
}

impl Replacement {
    /// Call it while the server's page is between `markers`.
    pub(crate) fn read(markers: &Markers) -> Rc<Self> {
        let (places, focus) = (Places::between(markers), focused());
        // Edited content has no default to compare with, but an edit of any kind can be undone.
        let may_be_edited =
            call(&document(), "queryCommandEnabled", &"undo".into()) == Some(true.into());
        let used = places.controls().filter_map(|old| {
            let had_focus = Some(old) == focus.as_ref();
            let input = if matches(old, FIELDS) {
                ControlState::if_edited(old).map_or(Input::None, Input::Field)
            } else if matches(old, "details") {
                Input::Folding { is_open: matches(old, "[open]") }
            } else if matches(old, "[contenteditable]:read-write") && (may_be_edited || had_focus) {
                Input::Content
            } else {
                Input::None
            };
            (had_focus || !matches!(input, Input::None)).then(|| Used {
                old: old.clone(),
                is_unique: is_unique(old),
                place_keys: places.keys_of(old),
                input,
                had_focus,
            })
        });
        let used = RefCell::new(used.collect());
        Rc::new(Self { markers: markers.clone(), used, selected: read_selection() })
    }

    /// Call it once the new page is there. If that has async parts, what finds no control waits for
    /// those, until the current scope ends.
    pub(crate) fn finish(self: Rc<Self>, has_async_parts: bool) {
        self.place_all();
        if has_async_parts && !self.used.borrow().is_empty() {
            self.place_late_ones();
        } else {
            self.give_up();
        }
    }

    fn place_late_ones(self: Rc<Self>) -> Option<()> {
        let (placing, options) = (self.clone(), MutationObserverInit::new());
        let callback = Closure::<dyn Fn()>::new(move || placing.place_all());
        let observer = MutationObserver::new(callback.as_ref().unchecked_ref()).ok()?;
        options.set_child_list(true);
        options.set_subtree(true);
        observer.observe_with_options(&self.markers.start().parent_node()?, &options).ok()?;
        let (ending, stopping) = (self.clone(), observer.clone());
        let patience = Timeout::new(PATIENCE_MS, move || {
            stopping.disconnect();
            ending.give_up();
        });
        on_cleanup(move || {
            observer.disconnect();
            drop((callback, patience));
        });
        Some(())
    }

    fn place_all(&self) {
        let waiting = self.used.take();
        if waiting.is_empty() {
            return;
        }
        // All are found first, since the app's handlers may change the markup.
        let places = Places::between(&self.markers);
        let found: Vec<_> = waiting.iter().map(|used| used.successor(&places)).collect();
        for (used, new) in waiting.into_iter().zip(found) {
            match new {
                // A page that has stayed has it all still.
                Some(new) if new == used.old => {}
                Some(new) => used.hand_to(&new, self.selected.as_ref()),
                None => self.used.borrow_mut().push(used),
            }
        }
    }

    fn give_up(&self) {
        if self
            .used
            .take()
            .iter()
            .any(|used| matches!(used.input, Input::Field(_) | Input::Content))
        {
            warn(
                "input in the server's page was dropped, because its control has no sure match in the page that replaced it. Give it an `id` that names its record.",
            );
        }
    }
}

impl Used {
    fn successor(&self, places: &Places) -> Option<Element> {
        let by_identity = self.is_unique.then(|| only_like(&self.old)).flatten();
        by_identity
            .or_else(|| self.place_keys.iter().find_map(|key| places.find(*key)))
            .filter(|new| new.tag_name() == self.old.tag_name())
    }

    fn hand_to(&self, new: &Element, selected: Option<&Selected>) {
        // The page's own code may have moved focus.
        let has_focus = self.had_focus && focused().is_none() && focus_for_editing(new);
        match &self.input {
            Input::Field(state) if !state.is_in(new) => state.enter_into(new),
            Input::Folding { is_open } => _ = new.toggle_attribute_with_force("open", *is_open),
            Input::Content if new.text_content() != self.old.text_content() => {
                new.set_text_content(None);
                for node in siblings_until(self.old.first_child(), None) {
                    let _ = new.append_child(&node);
                }
                selected.filter(|_| has_focus).and_then(select);
                dispatch(new, "input");
            }
            _ => {}
        }
        if has_focus {
            ControlState::of(&self.old).put_caret_into(new);
        }
    }
}

fn read_selection() -> Option<Selected> {
    let selection = document().get_selection().ok()??;
    let anchor = (selection.anchor_node()?, selection.anchor_offset());
    Some([anchor, (selection.focus_node()?, selection.focus_offset())])
}

fn select([(anchor, anchor_offset), (focus, focus_offset)]: &Selected) -> Option<()> {
    let selection = document().get_selection().ok()??;
    selection.set_base_and_extent(anchor, *anchor_offset, focus, *focus_offset).ok()
}
