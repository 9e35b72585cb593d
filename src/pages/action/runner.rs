//! Carries out the data machine's commands for one action, whatever the types of that action.

use std::cell::Cell;
use std::collections::LinkedList;
use std::future::poll_fn;
use std::rc::Rc;
use std::task::{Context, Poll};

use sycamore::futures::spawn_local;
use sycamore::prelude::*;

use super::run::{Run, WriteScopes, Writing};
use crate::bar::{BarWork, ProgressReport};
use crate::navigation::Navigator;
use crate::pages::data::{ActionCommand, ActionEvent, ActionId, ActionStatus, SharedMachine};
use crate::pages::loader::visit_around;
use crate::support::cell::RefCell;
use crate::support::reactive::set_if_changed;
use crate::support::stage::{Stage, StageTracker};
use crate::support::waiting::Wakers;

pub(super) struct Runner {
    scope: NodeHandle,
    /// Ends with `scope`, or with the page that `scope` is part of.
    owner: StageTracker,
    scopes: Rc<WriteScopes>,
    machine: Rc<SharedMachine>,
    /// The accepted runs whose write hasn't begun, oldest first. A `VecDeque` would add more code.
    waiting: RefCell<LinkedList<Run>>,
    /// One task does the action's work, from its first run until it is idle again.
    has_task: Cell<bool>,
    task: Wakers,
    /// Keeps the bar up while the action is pending.
    bar: RefCell<Option<BarWork>>,
    is_pending: Signal<bool>,
}

impl Runner {
    pub(super) fn new() -> Rc<Self> {
        Rc::new(Self {
            scope: use_current_scope(),
            owner: StageTracker::of_current_scope(),
            scopes: WriteScopes::of_root(),
            machine: SharedMachine::of_root(),
            waiting: RefCell::default(),
            has_task: Cell::new(false),
            task: Wakers::default(),
            bar: RefCell::default(),
            is_pending: create_signal(false),
        })
    }

    pub(super) fn is_pending(&self) -> ReadSignal<bool> {
        *self.is_pending
    }

    /// Has `writing` polled to its end, if the machine accepts the run. It sets no signal and makes no
    /// scope, so it is safe anywhere.
    pub(super) fn run(self: &Rc<Self>, writing: Writing) {
        if is_ssr!() || !self.has_owner() {
            return;
        }
        let (visit, navigator) =
            self.scope.run_in(|| (visit_around(&self.owner), Navigator::existing()));
        let Some(ActionCommand::Accept(number)) = self.send(ActionEvent::Run(visit)) else {
            return;
        };
        self.waiting.borrow_mut().push_back(Run::new(number, writing, navigator));
        self.task.wake_all();
        if !self.has_task.replace(true) {
            let (runner, mut current) = (self.clone(), None);
            spawn_local(poll_fn(move |context| runner.work(&mut current, context)));
        }
    }

    /// Call it as soon as the write has its result, so that `on_success` may run the action again.
    pub(super) fn end_write(&self, has_failed: bool) {
        self.send(ActionEvent::WriteEnded);
        if has_failed {
            self.scopes.root().inspect(|root| root.run_in(ProgressReport::mark_failed));
        }
    }

    /// Runs `act` in the action's scope, if that is still there.
    pub(super) fn in_owner(&self, act: &mut dyn FnMut()) {
        if self.has_owner() {
            self.scope.run_in(|| untrack(act));
        }
    }

    fn has_owner(&self) -> bool {
        self.owner.stage() != Stage::Ended
    }

    fn send(&self, event: ActionEvent) -> Option<ActionCommand> {
        self.machine.send_action_event(ActionId(std::ptr::from_ref(self).addr()), event)
    }

    /// One poll of the action's task. `current` is the run that is writing.
    fn work(&self, current: &mut Option<Run>, context: &mut Context<'_>) -> Poll<()> {
        self.task.register(context.waker());
        loop {
            let status = match self.send(ActionEvent::Turn) {
                Some(ActionCommand::Publish(status)) => status,
                Some(_) => {
                    *current = self.waiting.borrow_mut().pop_front();
                    continue;
                }
                None => {
                    self.has_task.set(false);
                    return Poll::Ready(());
                }
            };
            self.publish(status);
            if current.take_if(|run| self.poll_write(run, context)).is_none()
                && status.first_unshown.is_some()
            {
                // A change of an earlier run is waiting for its refresh.
                if status.first_unshown != current.as_ref().map(Run::number) {
                    self.machine.wake_after_refresh_event(context.waker());
                }
                return Poll::Pending;
            }
        }
    }

    fn publish(&self, status: ActionStatus) {
        let bar = self.bar.take();
        self.bar.replace(status.is_pending.then(|| bar.unwrap_or_else(BarWork::start)));
        self.in_owner(&mut || set_if_changed(self.is_pending, status.is_pending));
    }

    /// Returns whether the write has ended.
    fn poll_write(&self, run: &mut Run, context: &mut Context<'_>) -> bool {
        let (first_scope, mut has_ended) = (self.has_owner().then_some(self.scope), false);
        let changed = self.machine.run_write(&mut || {
            has_ended = run.poll(&self.scopes, first_scope, context).is_ready();
        });
        self.send(ActionEvent::Changed(run.number(), changed));
        has_ended
    }
}
