//! What is known of one call of the app's `load` function.

use std::cell::Cell;
use std::rc::Rc;

use super::{NavigationTarget, VisitId};
use crate::support::stage::{Stage, StageTracker};

/// Whether data that a load has read has changed after that read, and how. Of several changes, the
/// greatest variant counts, because its refresh covers the lesser ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Outdated {
    No,
    /// A cache has fetched a stale value again, and already holds the new value.
    Revalidated,
    /// The app has put the new value into a cache.
    Replaced,
    /// The app has invalidated a cached value, so the new value has to be fetched.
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

/// The state of one load: whether it has failed, and whether its data is outdated. That state is
/// kept nowhere else, and clones share it. A record touches no signal, so it is safe to use
/// anywhere.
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

    /// The id of the visitor's stay on this load's page, if the page gets built.
    pub(crate) fn visit(&self) -> VisitId {
        self.0.visit
    }

    /// Whether this load runs only to show a value that was put into a cache. Such a load takes any
    /// value that a cache holds, however old, and makes no request for it.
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

    /// Returns how outdated this load is, and resets that to `No`, because a refresh is about to
    /// load the data again.
    pub(crate) fn take_outdated(&self) -> Outdated {
        self.0.outdated.replace(Outdated::No)
    }

    /// The status code of the latest failed refresh of this load's data, if one has failed.
    pub(crate) fn refresh_failure(&self) -> Option<u16> {
        self.0.refresh_failure.get()
    }

    pub(crate) fn note_refresh_failure(&self, status: u16) {
        self.0.refresh_failure.set(Some(status));
    }
}
