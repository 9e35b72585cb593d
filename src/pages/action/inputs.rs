//! The inputs of the runs whose change the page doesn't show yet.

use std::any::Any;
use std::cell::Cell;

use sycamore::prelude::*;

use super::runner::StatusObserver;
use crate::pages::data::{ActionStatus, RunNumber};
use crate::support::cell::RefCell;
use crate::support::internals::is_hydrating;
use crate::support::stage::{Stage, StageTracker};

pub(super) struct PendingInputs<Input: 'static> {
    /// `Input::clone`, so that only an app which asks for the inputs needs that bound.
    copy: fn(&Input) -> Input,
    signal: Signal<Vec<Input>>,
    /// The run of each input in `signal`.
    runs: RefCell<Vec<RunNumber>>,
    /// What has yet to enter `signal`. `run` may be called where no signal can be set.
    added: RefCell<Vec<(RunNumber, Input)>>,
    /// The run whose input has yet to leave `signal`.
    failed: Cell<Option<RunNumber>>,
    /// Ends with the action's scope, or with the page around that.
    owner: StageTracker,
}

impl<Input> PendingInputs<Input> {
    pub(super) fn new(copy: fn(&Input) -> Input) -> Self {
        Self {
            copy,
            signal: create_signal(Vec::new()),
            runs: RefCell::default(),
            added: RefCell::default(),
            failed: Cell::new(None),
            owner: StageTracker::of_current_scope(),
        }
    }

    pub(super) fn signal(&self) -> ReadSignal<Vec<Input>> {
        *self.signal
    }
}

/// What an action tells its [`PendingInputs`]. Behind this trait, other apps link none of that.
pub(super) trait InputList<Input>: Any {
    fn add(&self, run: RunNumber, input: &Input);
    fn note_failure(&self, run: RunNumber);
}

impl<Input> InputList<Input> for PendingInputs<Input> {
    fn add(&self, run: RunNumber, input: &Input) {
        let input = (self.copy)(input);
        self.added.borrow_mut().push((run, input));
    }

    fn note_failure(&self, run: RunNumber) {
        self.failed.set(Some(run));
    }
}

impl<Input> StatusObserver for PendingInputs<Input> {
    fn follow(&self, status: ActionStatus) {
        if is_hydrating() {
            return;
        }
        let (added, mut runs) = (self.added.take(), self.runs.borrow_mut());
        let failed = self.failed.take().and_then(|failed| runs.binary_search(&failed).ok());
        let shown = status
            .first_unshown
            .map_or(runs.len(), |first| runs.partition_point(|run| *run < first));
        if self.owner.stage() == Stage::Ended
            || (added.is_empty() && failed.is_none() && shown == 0)
        {
            return;
        }
        let mut inputs = self.signal.take_silent();
        if let Some(index) = failed.filter(|index| *index >= shown) {
            runs.remove(index);
            inputs.remove(index);
        }
        runs.drain(..shown);
        inputs.drain(..shown);
        for (run, input) in added {
            // Under `latest_only`, a run has the number of the one that it replaces.
            if runs.pop_if(|last| *last == run).is_some() {
                inputs.pop();
            }
            runs.push(run);
            inputs.push(input);
        }
        drop(runs);
        self.signal.set(inputs);
    }
}
