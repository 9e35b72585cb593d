//! What the app can know of refreshing.

use std::cell::{Cell, OnceCell};

use sycamore::prelude::*;

use crate::support::cell::RefCell;
use crate::support::reactive::set_if_changed;
use crate::support::stage::StageTracker;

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

    /// `shown` is the load whose data is on screen.
    pub(super) fn publish(&self, is_refreshing: bool, shown: Option<&StageTracker>) {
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
