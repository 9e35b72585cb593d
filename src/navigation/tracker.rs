//! The store's logic, with no signals and no browser.

use super::outcome::Ending;
use super::{Finished, Navigation, NavigationOutcome, NavigationTarget, NavigationType};
use crate::region::{Lifetime, Stage};

#[derive(Default)]
pub(super) struct Tracker {
    pub(super) navigation: Option<Navigation>,
    /// The page on screen.
    pub(super) page: Option<NavigationTarget>,
    /// The owner of each hold, once per hold.
    holds: Vec<Lifetime>,
}

impl Tracker {
    pub(super) fn start(
        &mut self,
        to: NavigationTarget,
        kind: NavigationType,
        delta: Option<i32>,
    ) -> Finished {
        self.end(NavigationOutcome::Superseded);
        let from = self.page.clone();
        self.navigation
            .insert(Navigation { from, to, kind, delta, ending: Ending::default() })
            .finished()
    }

    pub(super) fn end(&mut self, outcome: NavigationOutcome) {
        let Some(navigation) = self.navigation.take() else { return };
        navigation.ending.resolve(outcome);
        if outcome == NavigationOutcome::Completed {
            self.page = Some(navigation.to);
        }
    }

    pub(super) fn hold(&mut self, owner: Lifetime) {
        // A forgotten guard never releases.
        self.holds.retain(|owner| owner.stage() != Stage::Ended);
        self.holds.push(owner);
    }

    pub(super) fn release(&mut self, owner: &Lifetime) {
        if let Some(index) = self.holds.iter().position(|held| held.is(owner)) {
            self.holds.swap_remove(index);
        }
    }

    pub(super) fn is_busy(&self) -> bool {
        self.navigation.is_some() || self.holds.iter().any(|owner| owner.stage() != Stage::Ended)
    }
}
