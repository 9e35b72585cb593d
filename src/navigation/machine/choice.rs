//! Tells whether a navigation that a guard has refused is still the visitor's latest choice.

use crate::navigation::types::{NavigationTarget, NavigationType};

/// The choice that was the visitor's latest when a navigation was asked for.
#[derive(Clone, Copy, Default)]
pub(super) struct Choice {
    number: u32,
    /// The navigation is that choice itself, and not one that the app has added.
    is_visitors: bool,
}

#[derive(Default)]
pub(super) struct Choices {
    count: u32,
    /// Where the latest choice leads, until it has been carried out.
    open: Option<NavigationTarget>,
    /// The visitor has clicked or typed since the latest choice.
    has_visitor_acted: bool,
}

impl Choices {
    pub(super) fn note_visitor(&mut self) {
        self.has_visitor_acted = true;
    }

    /// Notes a navigation from `page` to `to`. A `goto` counts as the visitor's choice when it leads
    /// to another path after a click or a key, as that of a button does.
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
            // A second click on one link is the same choice.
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

    /// Whether the visitor has chosen nothing else since, and hasn't been taken there already.
    pub(super) fn still_stands(&self, choice: Choice) -> bool {
        choice.number == self.count && (!choice.is_visitors || self.open.is_some())
    }
}
