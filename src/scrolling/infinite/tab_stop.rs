//! Has Tab go from "Load more" to the first new row. The button keeps focus, for the next press,
//! but has moved on past those rows.

use std::cell::Cell;
use std::rc::Rc;

use web_sys::{Element, Event};

use crate::support::browser::{ancestors, property};
use crate::support::keyboard::start_tabbing_at;

/// The last element ahead of the rows that the keyboard hasn't been through.
#[derive(Clone, Default)]
pub(super) struct TabStop(Rc<Cell<Option<Element>>>);

impl TabStop {
    /// Call it when the button is pressed. Of several presses, the first counts.
    pub(super) fn note(&self, loader: &Element) {
        let last_leaf = || {
            let before =
                ancestors(Some(loader.clone())).iter().find_map(Element::previous_element_sibling);
            std::iter::successors(before, Element::last_element_child).last()
        };
        self.0.set(self.0.take().filter(|earlier| earlier.is_connected()).or_else(last_leaf));
    }

    pub(super) fn forget(&self) {
        self.0.take();
    }

    /// The browser's own Tab then goes on from there.
    pub(super) fn on_key(&self, key: &Event) {
        if property(key, "key") == "Tab"
            && let Some(stop) = self.0.take().filter(|_| property(key, "shiftKey").is_falsy())
        {
            start_tabbing_at(&stop);
        }
    }
}
