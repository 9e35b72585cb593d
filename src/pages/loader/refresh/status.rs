//! What the app can know of refreshing.

use std::cell::{Cell, OnceCell};
use std::rc::Weak;

use sycamore::prelude::*;

use crate::support::cell::RefCell;
use crate::support::reactive::set_if_changed;
use crate::support::stage::{Stage, StageTracker};

/// The error of a cache has no status of its own.
const STALE_FAILURE: u16 = 503;

/// Gives the loads that have read one key of a cache.
pub(crate) type Readers = Box<dyn Fn() -> Vec<StageTracker>>;

#[derive(Clone, Copy)]
pub(super) struct StatusSignals {
    pub(super) is_refreshing: Signal<bool>,
    pub(super) failure: Signal<Option<u16>>,
}

impl StatusSignals {
    pub(super) fn new() -> Self {
        Self { is_refreshing: create_signal(false), failure: create_signal(None) }
    }
}

#[derive(Default)]
pub(super) struct RefreshStatus {
    /// With the load whose data it left on screen. It counts only while that is still there.
    failure: RefCell<Option<(u16, StageTracker)>>,
    /// For each stale value that is being fetched again.
    revalidations: RefCell<Vec<Weak<Readers>>>,
    /// Loads that have read a value which stays stale. Each counts as a failure once it is on screen.
    stale_loads: RefCell<Vec<StageTracker>>,
    /// What was last published.
    current: Cell<(bool, Option<u16>)>,
    /// Made by the first reader, since a refresh may be asked for where no signal can be made.
    signals: OnceCell<StatusSignals>,
}

impl RefreshStatus {
    /// They last as long as `scope`.
    pub(super) fn signals(&self, scope: NodeHandle) -> StatusSignals {
        let (is_refreshing, failure) = self.current.get();
        let create = || StatusSignals {
            is_refreshing: create_signal(is_refreshing),
            failure: create_signal(failure),
        };
        *self.signals.get_or_init(|| scope.run_in(create))
    }

    pub(super) fn note_failure(&self, status: u16, shown: StageTracker) {
        self.failure.replace(Some((status, shown)));
    }

    pub(super) fn add_revalidation(&self, readers: Weak<Readers>) {
        self.revalidations.borrow_mut().push(readers);
    }

    pub(super) fn note_stale(&self, mut loads: Vec<StageTracker>) {
        self.stale_loads.borrow_mut().append(&mut loads);
    }

    /// Returns whether a value that `shown` has read is being fetched again.
    fn follow_revalidations(&self, shown: Option<&StageTracker>) -> bool {
        let has_shown = |loads: &[StageTracker]| {
            shown.is_some_and(|shown| loads.iter().any(|load| load.is(shown)))
        };
        self.stale_loads.borrow_mut().retain(|load| load.stage() != Stage::Ended);
        if let Some(shown) = shown.filter(|_| has_shown(&self.stale_loads.borrow())) {
            self.stale_loads.borrow_mut().retain(|load| !load.is(shown));
            self.note_failure(STALE_FAILURE, shown.clone());
        }
        let mut running = self.revalidations.borrow_mut();
        running.retain(|readers| readers.strong_count() > 0);
        running.iter().filter_map(Weak::upgrade).any(|readers| has_shown(&readers()))
    }

    /// `shown` is the load whose data is on screen.
    pub(super) fn publish(&self, is_refreshing: bool, shown: Option<&StageTracker>) {
        let is_refreshing = self.follow_revalidations(shown) || is_refreshing;
        self.failure.borrow_mut().take_if(|(_, load)| shown.is_none_or(|shown| !shown.is(load)));
        let failure = self.failure.borrow().as_ref().map(|(status, _)| *status);
        self.current.set((is_refreshing, failure));
        if let Some(signals) = self.signals.get() {
            batch(|| {
                set_if_changed(signals.is_refreshing, is_refreshing);
                set_if_changed(signals.failure, failure);
            });
        }
    }
}
