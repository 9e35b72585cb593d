//! The course of a write, whatever its types: where it runs, and how long it is pending.

use std::cell::Cell;
use std::rc::Rc;

use sycamore::prelude::*;

use crate::bar::ProgressReport;
use crate::navigation::Navigator;
use crate::pages::loader::{Refreshed, RunningWrite};
use crate::support::reactive::{of_root, set_if_changed};
use crate::support::spare_scopes::SpareScopes;
use crate::support::stage::{Stage, StageTracker};

/// Where writes run, once for each root.
struct WriteScopes {
    scopes: SpareScopes,
    root: StageTracker,
}

/// All of an action that doesn't depend on its types.
pub(super) struct Runner {
    scope: NodeHandle,
    /// Ends with `scope`, or with the page that it is part of.
    owner: StageTracker,
    writes: Rc<WriteScopes>,
    is_writing: Cell<bool>,
    /// The runs that are writing, or waiting for their refresh.
    runs: Cell<u32>,
    is_pending: Signal<bool>,
}

impl Runner {
    pub(super) fn new() -> Rc<Self> {
        let scopes =
            || WriteScopes { scopes: SpareScopes::new(), root: StageTracker::of_current_scope() };
        Rc::new(Self {
            scope: use_current_scope(),
            owner: StageTracker::of_current_scope(),
            writes: of_root(|| Rc::new(scopes())),
            is_writing: Cell::new(false),
            runs: Cell::new(0),
            is_pending: create_signal(false),
        })
    }

    /// It sets no signal and makes no scope, so it is safe anywhere.
    pub(super) fn begin(self: &Rc<Self>) -> Option<Run> {
        if is_ssr!() || self.owner.stage() == Stage::Ended || self.is_writing.replace(true) {
            return None;
        }
        self.runs.update(|runs| runs + 1);
        let navigator = self.scope.run_in(Navigator::existing);
        Some(Run {
            runner: self.clone(),
            navigator: navigator.map(|navigator| (navigator.visits(), navigator)),
            write: self.scope.run_in(|| RunningWrite::new(self.owner.clone())),
            scope: None,
            refreshes: Vec::new(),
        })
    }

    pub(super) fn is_pending(&self) -> ReadSignal<bool> {
        *self.is_pending
    }

    fn has_root(&self) -> bool {
        self.writes.root.stage() != Stage::Ended
    }

    /// Runs `act` in the action's scope, if that is still there.
    pub(super) fn in_owner(&self, act: &mut dyn FnMut()) {
        if self.owner.stage() != Stage::Ended {
            self.scope.run_in(|| untrack(act));
        }
    }

    pub(super) fn publish_pending(&self) {
        set_if_changed(self.is_pending, self.runs.get() > 0);
    }

    pub(super) fn end_writing(&self, has_failed: bool) {
        self.is_writing.set(false);
        if has_failed && self.has_root() {
            self.writes.scopes.parent().run_in(ProgressReport::mark_failed);
        }
    }
}

/// One accepted call of [`Action::run`].
pub(super) struct Run {
    runner: Rc<Runner>,
    /// With the number of navigations that the visitor had begun at the call.
    navigator: Option<(u32, Navigator)>,
    write: RunningWrite,
    /// Holds what the write makes after its first `await`.
    scope: Option<NodeHandle>,
    /// Those that the write has caused so far.
    refreshes: Vec<Refreshed>,
}

impl Run {
    /// Runs one poll of the write.
    pub(super) fn step(&mut self, is_first: bool, poll: &mut dyn FnMut()) {
        let runner = &self.runner;
        if !runner.has_root() {
            return poll();
        }
        let own = *self.scope.get_or_insert_with(|| runner.writes.scopes.take());
        let scope =
            if is_first && runner.owner.stage() != Stage::Ended { runner.scope } else { own };
        scope.run_in(|| match &self.navigator {
            Some((visits, navigator)) => navigator.run_write(*visits, poll),
            None => poll(),
        });
        if runner.has_root() {
            self.refreshes.extend(own.run_in(|| self.write.caused_refresh()));
        }
    }

    /// The write has ended. Waits for the refreshes that it has caused.
    pub(super) async fn finish(self) {
        let Self { runner, write, scope, refreshes, .. } = self;
        drop(write);
        if let Some(scope) = scope.filter(|_| runner.has_root()) {
            runner.writes.scopes.give_back(scope);
        }
        for refresh in refreshes {
            refresh.await;
        }
        runner.runs.update(|runs| runs - 1);
        runner.in_owner(&mut || runner.publish_pending());
    }
}
