//! Warns, in a debug build, when a write's change rebuilds the action's own page, which loses the
//! write's error or `on_success`.

use std::cell::Cell;

use crate::navigation::{Navigator, VisitId};
use crate::pages::loader::visit_around;
use crate::support::browser::warn;
use crate::support::stage::StageTracker;

/// Watches an action's latest write, to warn if a rebuilt page lost the write's error or
/// `on_success`. A release build records nothing.
#[derive(Default)]
pub(super) struct LossWatch {
    /// Identifies the visitor's stay on the action's page, if the write changed data during it.
    changed_visit: Cell<Option<VisitId>>,
    /// Whether the write's result needed the action's page: the write failed, or its `on_success`
    /// couldn't run.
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

    /// Warns if the write's own change rebuilt its page, and so lost its error or `on_success`.
    /// Call it once the write and its refresh are over.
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
