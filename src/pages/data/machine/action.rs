//! What the data machine knows of one action.

use super::messages::{ActionId, ActionStatus, RunNumber};
use crate::navigation::{LoadRecord, VisitId};

pub(super) struct ActionState {
    pub(super) id: ActionId,
    /// The visit of the page that the action is part of. `None` for one of the layout.
    visit: Option<VisitId>,
    /// The runs that haven't ended, oldest first.
    unfinished: std::ops::Range<RunNumber>,
    /// Whether the write of the oldest of those has begun.
    has_write_begun: bool,
    missed: Vec<MissedChange>,
}

/// A load that read its data before the action changed that data.
struct MissedChange {
    load: LoadRecord,
    /// The oldest run whose change the load lacks.
    run: RunNumber,
    /// `false` once the refresh for the change has failed.
    is_awaited: bool,
}

impl ActionState {
    pub(super) fn new(id: ActionId, visit: Option<VisitId>) -> Self {
        Self { id, visit, unfinished: 0..0, has_write_begun: false, missed: Vec::new() }
    }

    /// `None` if the run is ignored.
    pub(super) fn accept_run(&mut self) -> Option<RunNumber> {
        let run = self.unfinished.is_empty().then_some(self.unfinished.end)?;
        self.unfinished.end += 1;
        Some(run)
    }

    /// Returns whether a write was due.
    pub(super) fn begin_write(&mut self) -> bool {
        !self.unfinished.is_empty() && !std::mem::replace(&mut self.has_write_begun, true)
    }

    pub(super) fn end_write(&mut self) {
        self.unfinished.start += 1;
        self.has_write_begun = false;
    }

    pub(super) fn is_writing_in(&self, visit: VisitId) -> bool {
        self.visit == Some(visit) && !self.unfinished.is_empty()
    }

    pub(super) fn note_change(&mut self, run: RunNumber, load: LoadRecord) {
        match self.missed.iter_mut().find(|missed| missed.load == load) {
            Some(missed) => missed.is_awaited = true,
            None => self.missed.push(MissedChange { load, run, is_awaited: true }),
        }
    }

    /// Forgets all loads but these, since no other will be on screen again.
    pub(super) fn keep_only(&mut self, loads: [Option<&LoadRecord>; 2]) {
        self.missed.retain(|missed| loads.contains(&Some(&missed.load)));
    }

    /// A refresh has ended with no page. The action waits on only for a change that came too late
    /// for the load of that refresh.
    pub(super) fn note_refresh_lost(&mut self, load: Option<&LoadRecord>) {
        let came_too_late = self.missed.iter().any(|missed| Some(&missed.load) == load);
        self.missed.iter_mut().for_each(|missed| missed.is_awaited &= came_too_late);
    }

    pub(super) fn status(&self) -> ActionStatus {
        let mut status = ActionStatus {
            is_pending: !self.unfinished.is_empty(),
            first_unshown: self.unfinished.clone().next(),
        };
        for missed in &self.missed {
            status.is_pending |= missed.is_awaited;
            status.first_unshown = Some(missed.run.min(status.first_unshown.unwrap_or(missed.run)));
        }
        status
    }
}
