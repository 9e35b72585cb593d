//! Warns, in a debug build, of a write whose own change has built its page again.

use std::cell::Cell;

use crate::navigation::{Navigator, VisitId};
use crate::pages::loader::visit_around;
use crate::support::browser::warn;
use crate::support::stage::StageTracker;

/// What is known of an action's latest write. A release build leaves it empty.
#[derive(Default)]
pub(super) struct LossWatch {
    /// The visit of the action's page, if the write changed data while that page was on screen.
    changed_visit: Cell<Option<VisitId>>,
    /// The write has failed, or has an `on_success` that couldn't run.
    needs_page: Cell<bool>,
}

impl LossWatch {
    pub(super) fn note_start(&self) {
        if cfg!(debug_assertions) {
            self.changed_visit.set(None);
        }
    }

    pub(super) fn note_change(&self, owner: &StageTracker) {
        self.changed_visit.update(|visit| visit.or_else(|| visit_around(owner)));
    }

    pub(super) fn note_end(&self, needs_page: bool) {
        if cfg!(debug_assertions) {
            self.needs_page.set(needs_page);
        }
    }

    /// Call it when the write and its refresh are over.
    pub(super) fn check(&self, owner: &StageTracker) {
        let Some(visit) = self.changed_visit.take().filter(|_| self.needs_page.get()) else {
            return;
        };
        let is_same_visit =
            Navigator::existing().and_then(|navigator| navigator.visit()) == Some(visit);
        if is_same_visit && visit_around(owner).is_none() {
            warn(
                "a write changed data that its own page had read, so the page was built again, and the write's error or `on_success` was lost. Make the page a `Loaded::live_page`.",
            );
        }
    }
}
