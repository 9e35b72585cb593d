//! Makes Tab go from "Load more" to the first new row. The button keeps focus for the next press,
//! but comes after the new rows, so Tab would otherwise skip them.

use std::cell::Cell;
use std::rc::Rc;

use web_sys::{Element, Event};

use crate::support::browser::{ancestors, property};
use crate::support::keyboard::start_tabbing_at;

/// Remembers the last element before the newly loaded rows, from which Tab must continue.
#[derive(Clone, Default)]
pub(super) struct TabStop(Rc<Cell<Option<Element>>>);

impl TabStop {
    /// Remembers where the rows end now. Call this when "Load more" is pressed. After several
    /// presses, the position from the first press is kept.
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

    /// On Tab, moves the point that keyboard focus continues from to the element before the new
    /// rows. The browser's own handling of Tab then continues from that element.
    pub(super) fn on_key(&self, key: &Event) {
        if property(key, "key") == "Tab"
            && let Some(stop) = self.0.take().filter(|_| property(key, "shiftKey").is_falsy())
        {
            start_tabbing_at(&stop);
        }
    }
}
