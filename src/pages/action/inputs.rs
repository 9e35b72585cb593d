//! The list behind `Action::pending_inputs`: the input of each run whose change isn't on screen
//! yet.

use std::any::Any;
use std::cell::Cell;

use sycamore::prelude::*;

use super::runner::StatusObserver;
use crate::pages::data::{ActionStatus, RunNumber};
use crate::support::cell::RefCell;
use crate::support::internals::is_hydrating;
use crate::support::stage::{Stage, StageTracker};

pub(super) struct PendingInputs<Input: 'static> {
    /// `Input::clone`, stored here so that only callers of `pending_inputs` need `Input: Clone`.
    copy: fn(&Input) -> Input,
    signal: Signal<Vec<Input>>,
    /// The run number of each input in `signal`, in the same order.
    runs: RefCell<Vec<RunNumber>>,
    /// New inputs that have yet to be added to `signal`. They wait here because `Action::run` may
    /// be called where no signal can be set.
    added: RefCell<Vec<(RunNumber, Input)>>,
    /// A run whose write has failed, and whose input has yet to be removed from `signal`.
    failed: Cell<Option<RunNumber>>,
    /// Tells whether the action's scope, or the page around that scope, has ended.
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

/// How an action reports runs to its [`PendingInputs`]. It is a trait so that an app which never
/// calls `pending_inputs` doesn't link that code.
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
            // Under `latest_only`, a new run reuses the number of the run it replaces. Drop the old
            // input.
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
