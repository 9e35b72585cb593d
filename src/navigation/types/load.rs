//! What is known of one call of the app's `load` function.

use std::cell::Cell;
use std::rc::Rc;

use super::{NavigationTarget, VisitId};
use crate::support::stage::{Stage, StageTracker};

/// Whether data that a load has read has changed since. A greater value includes a lesser one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Outdated {
    No,
    /// A cache has fetched a stale value again, and has the new one.
    Revalidated,
    /// The app has put the new value into a cache.
    Replaced,
    /// The new value has to be fetched.
    Invalidated,
}

/// Why a load counts as failed.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum LoadFailure {
    /// The load has called `mark_failed`.
    Marked,
    /// The load has answered with a `Loaded::failure`.
    Answered,
}

/// The one place that holds a load's failure and freshness. Its clones share them. It touches no
/// signal, so it is safe to use anywhere.
#[derive(Clone)]
pub(crate) struct LoadRecord(Rc<Facts>);

struct Facts {
    tracker: StageTracker,
    to: NavigationTarget,
    visit: VisitId,
    takes_old_values: bool,
    failure: Cell<Option<LoadFailure>>,
    outdated: Cell<Outdated>,
    refresh_failure: Cell<Option<u16>>,
}

impl PartialEq for LoadRecord {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl LoadRecord {
    pub(crate) fn new(
        tracker: StageTracker,
        to: NavigationTarget,
        visit: VisitId,
        takes_old_values: bool,
    ) -> Self {
        Self(Rc::new(Facts {
            tracker,
            to,
            visit,
            takes_old_values,
            failure: Cell::new(None),
            outdated: Cell::new(Outdated::No),
            refresh_failure: Cell::new(None),
        }))
    }

    pub(crate) fn tracker(&self) -> &StageTracker {
        &self.0.tracker
    }

    pub(crate) fn has_ended(&self) -> bool {
        self.tracker().stage() == Stage::Ended
    }

    pub(crate) fn to(&self) -> &NavigationTarget {
        &self.0.to
    }

    /// The visit that the load's page belongs to, if that page is built.
    pub(crate) fn visit(&self) -> VisitId {
        self.0.visit
    }

    /// Whether the load only has to show a value that was put into a cache. It then makes no request
    /// for a value that a cache holds, however old that is.
    pub(crate) fn takes_old_values(&self) -> bool {
        self.0.takes_old_values
    }

    pub(crate) fn failure(&self) -> Option<LoadFailure> {
        self.0.failure.get()
    }

    pub(crate) fn fail(&self, failure: LoadFailure) {
        if self.failure() != Some(LoadFailure::Answered) {
            self.0.failure.set(Some(failure));
        }
    }

    pub(crate) fn outdated(&self) -> Outdated {
        self.0.outdated.get()
    }

    pub(crate) fn outdate(&self, how: Outdated) {
        self.0.outdated.set(self.outdated().max(how));
    }

    /// Clears the mark, for the refresh that is about to see to it.
    pub(crate) fn take_outdated(&self) -> Outdated {
        self.0.outdated.replace(Outdated::No)
    }

    /// The status with which the latest attempt to renew this load's data has failed.
    pub(crate) fn refresh_failure(&self) -> Option<u16> {
        self.0.refresh_failure.get()
    }

    pub(crate) fn note_refresh_failure(&self, status: u16) {
        self.0.refresh_failure.set(Some(status));
    }
}
