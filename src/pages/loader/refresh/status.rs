//! The signals behind `PageLoader::is_refreshing` and `PageLoader::refresh_failure`.

use std::cell::{Cell, OnceCell};
use std::rc::{Rc, Weak};

use sycamore::prelude::*;

use crate::navigation::LoadRecord;
use crate::support::cell::RefCell;
use crate::support::internals::is_hydrating;
use crate::support::reactive::set_if_changed;

/// Gives the loads that have read one key of a cache.
pub(crate) type Readers = Box<dyn Fn() -> Vec<LoadRecord>>;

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
    /// One item for each stale cache value that is being fetched again, giving the loads that read
    /// it.
    revalidations: RefCell<Vec<Weak<Readers>>>,
    /// The values of `is_refreshing` and `refresh_failure` that were last published.
    current: Cell<(bool, Option<u16>)>,
    /// The status signals. They are created when the app first reads them, since `refresh` may be
    /// called where no signal can be created.
    signals: OnceCell<StatusSignals>,
}

impl RefreshStatus {
    /// The signals of the refresh status, which the first call creates in `scope`.
    pub(super) fn signals(&self, scope: NodeHandle) -> StatusSignals {
        let (is_refreshing, failure) = self.current.get();
        let create = || StatusSignals {
            is_refreshing: create_signal(is_refreshing),
            failure: create_signal(failure),
        };
        *self.signals.get_or_init(|| scope.run_in(create))
    }

    pub(super) fn add_revalidation(&self, readers: Weak<Readers>) {
        self.revalidations.borrow_mut().push(readers);
    }

    /// Whether a stale value that `shown` has read is being fetched again.
    fn is_revalidating(&self, shown: Option<&LoadRecord>) -> bool {
        let mut running = self.revalidations.borrow_mut();
        running.retain(|readers| readers.strong_count() > 0);
        let has_read = |readers: Rc<Readers>| shown.is_some_and(|shown| readers().contains(shown));
        running.iter().filter_map(Weak::upgrade).any(has_read)
    }

    /// Updates the `is_refreshing` and `refresh_failure` signals. `shown` is the load whose data is
    /// on screen.
    pub(super) fn publish(&self, is_refreshing: bool, shown: Option<&LoadRecord>) {
        // Set no signal during hydration, where a view that changes may panic. This is called again
        // after hydration.
        if is_hydrating() {
            return;
        }
        let is_refreshing = self.is_revalidating(shown) || is_refreshing;
        let failure = shown.and_then(LoadRecord::refresh_failure);
        self.current.set((is_refreshing, failure));
        if let Some(signals) = self.signals.get() {
            batch(|| {
                set_if_changed(signals.is_refreshing, is_refreshing);
                set_if_changed(signals.failure, failure);
            });
        }
    }
}
