//! Tells whether a navigation that a guard has refused is still the visitor's latest choice of
//! destination.

use crate::navigation::types::{NavigationTarget, NavigationType};

/// Records the visitor's latest choice of destination at the time a navigation was requested, so
/// that a guard can't resume that navigation after a later choice.
#[derive(Clone, Copy, Default)]
pub(super) struct Choice {
    number: u32,
    /// Whether the visitor chose this navigation. `false` if the app started it on its own.
    is_visitors: bool,
}

#[derive(Default)]
pub(super) struct Choices {
    count: u32,
    /// Where the visitor last chose to go. `None` once the guards have allowed that navigation.
    open: Option<NavigationTarget>,
    /// The visitor has clicked or typed since they last chose a destination.
    has_visitor_acted: bool,
}

impl Choices {
    pub(super) fn note_visitor(&mut self) {
        self.has_visitor_acted = true;
    }

    /// Records a request to navigate from `page` to `to`. A `goto` counts as the visitor's own
    /// choice if it follows a click or a key and leads to another path, as a button's `goto` does.
    pub(super) fn note(
        &mut self,
        page: Option<&NavigationTarget>,
        to: &NavigationTarget,
        kind: NavigationType,
    ) -> Choice {
        let is_visitors = kind != NavigationType::Goto
            || (self.has_visitor_acted && page.is_none_or(|page| page.path() != to.path()));
        if is_visitors {
            self.has_visitor_acted = false;
            // A second click on the same link chooses no new destination, so it isn't counted.
            if self.open.replace(to.clone()).as_ref() != Some(to) {
                self.count = self.count.wrapping_add(1);
            }
        }
        Choice { number: self.count, is_visitors }
    }

    pub(super) fn note_carried_out(&mut self, choice: Choice) {
        if choice.is_visitors {
            self.open = None;
        }
    }

    /// Whether a navigation that a guard refused may still be resumed: the visitor has chosen no
    /// other destination since that navigation was asked for, and hasn't been taken to that
    /// destination already.
    pub(super) fn still_stands(&self, choice: Choice) -> bool {
        choice.number == self.count && (!choice.is_visitors || self.open.is_some())
    }
}
