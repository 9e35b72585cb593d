//! The state of one action, from which `DataMachine` decides when it writes and is pending.

use super::messages::{ActionId, ActionStatus, Departure, Overlap, RunNumber};
use crate::navigation::{LoadRecord, VisitId};

pub(super) struct ActionState {
    pub(super) id: ActionId,
    /// Identifies the visitor's stay on the action's page. `None` for an action of the root layout.
    visit: Option<VisitId>,
    /// The runs that haven't ended, oldest first.
    unfinished: std::ops::Range<RunNumber>,
    /// Whether the oldest unfinished run has begun its write.
    has_write_begun: bool,
    missed: Vec<MissedChange>,
    departure: Departure,
}

/// A load that read its data before the action changed that data.
struct MissedChange {
    load: LoadRecord,
    /// The oldest run whose change the load lacks.
    run: RunNumber,
    /// Whether the action stays pending for this change. `false` once the change's refresh has
    /// failed.
    is_awaited: bool,
}

impl ActionState {
    pub(super) fn new(id: ActionId, visit: Option<VisitId>) -> Self {
        Self {
            id,
            visit,
            unfinished: 0..0,
            has_write_begun: false,
            missed: Vec::new(),
            departure: Departure::No,
        }
    }

    /// Accepts a new run, and returns its number. `None` if `overlap` says to ignore the run.
    pub(super) fn accept_run(&mut self, overlap: Overlap) -> Option<RunNumber> {
        match (overlap, self.unfinished.len()) {
            (Overlap::Ignore, count) if count > 0 || self.departure == Departure::UnderWay => {
                return None;
            }
            // One run is writing and one is waiting. The new run replaces the waiting one, and
            // reuses its number.
            (Overlap::LatestOnly, 2..) => {}
            _ => self.unfinished.end += 1,
        }
        Some(self.unfinished.end - 1)
    }

    pub(super) fn set_departure(&mut self, departure: Departure) {
        self.departure = departure;
    }

    /// Marks the oldest run's write as begun. Returns `false` if no run waits, or one is writing.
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

    /// Whether the action is part of the page shown during `visit`, one stay of the visitor on a
    /// page, and has changed data after `load` read it.
    pub(super) fn is_missed_in(&self, visit: VisitId, load: Option<&LoadRecord>) -> bool {
        self.visit == Some(visit) && self.is_missed_by(load)
    }

    fn is_missed_by(&self, load: Option<&LoadRecord>) -> bool {
        self.missed.iter().any(|missed| Some(&missed.load) == load)
    }

    pub(super) fn note_change(&mut self, run: RunNumber, load: LoadRecord) {
        match self.missed.iter_mut().find(|missed| missed.load == load) {
            Some(missed) => missed.is_awaited = true,
            None => self.missed.push(MissedChange { load, run, is_awaited: true }),
        }
    }

    /// Forgets which of this action's changes a load lacks, for every load other than `loads`,
    /// since no other load will be on screen again.
    pub(super) fn keep_only(&mut self, loads: [Option<&LoadRecord>; 2]) {
        self.missed.retain(|missed| loads.contains(&Some(&missed.load)));
    }

    /// Called when a refresh has ended without showing a page. The action stops waiting for its
    /// changes, unless one came too late for that refresh's `load`, and so gets another refresh.
    pub(super) fn note_refresh_lost(&mut self, load: Option<&LoadRecord>) {
        let came_too_late = self.is_missed_by(load);
        self.missed.iter_mut().for_each(|missed| missed.is_awaited &= came_too_late);
    }

    pub(super) fn status(&self) -> ActionStatus {
        let is_writing = !self.unfinished.is_empty();
        let (mut is_working, mut first_unshown) = (is_writing, self.unfinished.clone().next());
        for missed in &self.missed {
            is_working |= missed.is_awaited;
            first_unshown = Some(missed.run.min(first_unshown.unwrap_or(missed.run)));
        }
        let is_pending = is_working || self.departure != Departure::No;
        ActionStatus { is_writing, is_working, is_pending, first_unshown }
    }
}
