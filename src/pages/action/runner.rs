//! Carries out the commands of `DataMachine` for one action. This code isn't generic, so it is
//! compiled once for all actions.

use std::cell::Cell;
use std::collections::LinkedList;
use std::future::poll_fn;
use std::rc::Rc;
use std::task::{Context, Poll};

use gloo_timers::callback::Timeout;
use sycamore::futures::spawn_local;
use sycamore::prelude::*;

use super::diagnostics::LossWatch;
use super::run::{Origin, Run, WriteScopes, Writing};
use crate::bar::{BarWork, ProgressReport};
use crate::navigation::{FlushStep, Status};
use crate::pages::data::{
    ActionCommand, ActionEvent, ActionId, ActionStatus, Departure, Overlap, RunNumber,
    SharedMachine,
};
use crate::pages::loader::visit_around;
use crate::support::cell::RefCell;
use crate::support::internals::{is_hydrating, look_again_soon};
use crate::support::reactive::set_if_changed;
use crate::support::stage::{Stage, StageTracker};
use crate::support::waiting::Wakers;

/// Receives an action's status. `PendingInputs` and `ClosePrompt` implement this trait, so that an
/// app links each only if it uses the feature.
pub(super) trait StatusObserver {
    /// Takes the action's current status. Called inside a batch, unless the action's scope has
    /// ended or the app is hydrating.
    fn follow(&self, status: ActionStatus);
}

pub(super) struct Runner {
    scope: NodeHandle,
    /// Tells whether the action's scope, or the page around that scope, has ended.
    owner: StageTracker,
    scopes: Rc<WriteScopes>,
    machine: Rc<SharedMachine>,
    overlap: Cell<Overlap>,
    observers: RefCell<Vec<Rc<dyn StatusObserver>>>,
    /// The accepted runs whose write hasn't begun, oldest first. A `VecDeque` would add more code.
    waiting: RefCell<LinkedList<Run>>,
    /// Whether the action's task is running. One task does all of the action's work, from a first
    /// run until the action is idle again.
    has_task: Cell<bool>,
    task: Wakers,
    hydration_timer: Cell<Option<Timeout>>,
    /// Keeps the bar up while the action is working.
    bar: RefCell<Option<BarWork>>,
    is_pending: Signal<bool>,
    loss_watch: LossWatch,
}

impl Runner {
    pub(super) fn new() -> Rc<Self> {
        Rc::new(Self {
            scope: use_current_scope(),
            owner: StageTracker::of_current_scope(),
            scopes: WriteScopes::of_root(),
            machine: SharedMachine::of_root(),
            overlap: Cell::new(Overlap::Ignore),
            observers: RefCell::default(),
            loss_watch: LossWatch::default(),
            waiting: RefCell::default(),
            has_task: Cell::new(false),
            task: Wakers::default(),
            hydration_timer: Cell::new(None),
            bar: RefCell::default(),
            is_pending: create_signal(false),
        })
    }

    pub(super) fn is_pending(&self) -> ReadSignal<bool> {
        *self.is_pending
    }

    pub(super) fn overlap(&self) -> Overlap {
        self.overlap.get()
    }

    pub(super) fn set_overlap(&self, overlap: Overlap) {
        self.overlap.set(overlap);
    }

    pub(super) fn add_observer(&self, observer: Rc<dyn StatusObserver>) {
        self.observers.borrow_mut().push(observer);
    }

    pub(super) fn has_waiting_run(&self) -> bool {
        !self.waiting.borrow().is_empty()
    }

    /// Asks `DataMachine` to accept a new run, and returns the run's number if it does. Then call
    /// [`Self::enqueue`] at once. Neither method sets a signal or creates a scope, so both are safe
    /// to call anywhere.
    pub(super) fn ask_for_run(&self) -> Option<RunNumber> {
        (is_not_ssr!() && self.has_owner()).then_some(())?;
        let visit = self.scope.run_in(|| visit_around(&self.owner));
        match self.send(ActionEvent::Run(self.overlap(), visit))? {
            ActionCommand::Accept(number) => Some(number),
            _ => None,
        }
    }

    /// Queues an accepted run. The action's task polls `writing` to its end, after all earlier
    /// runs.
    pub(super) fn enqueue(self: &Rc<Self>, number: RunNumber, writing: Writing) {
        let is_replacement = self.waiting.borrow().back().is_some_and(|run| run.number() == number);
        let _replaced = is_replacement.then(|| self.waiting.borrow_mut().pop_back());
        let origin = self.scope.run_in(Origin::now);
        self.waiting.borrow_mut().push_back(Run::new(number, writing, origin));
        self.task.wake_all();
        if !self.has_task.replace(true) {
            let (runner, mut current) = (self.clone(), None);
            spawn_local(poll_fn(move |context| runner.work(&mut current, context)));
        }
    }

    /// Tells `DataMachine` that the write has ended, and marks the bar as failed if it failed. Call
    /// it before `on_success`, so that the callback may run the action again.
    pub(super) fn end_write(&self, has_failed: bool, has_on_success: bool) {
        self.loss_watch.note_end(has_failed || (has_on_success && !self.has_owner()));
        self.send(ActionEvent::WriteEnded);
        if has_failed {
            self.scopes.root().inspect(|root| root.run_in(ProgressReport::mark_failed));
        }
    }

    /// Runs `act` in the scope that created the action. Does nothing if that scope has ended.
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
    fn work(self: &Rc<Self>, current: &mut Option<Run>, context: &mut Context<'_>) -> Poll<()> {
        self.task.register(context.waker());
        // The action's signals aren't set during hydration, where a view that changes may panic.
        // Poll again soon, to set them once hydration has ended.
        if is_hydrating() {
            let waker = context.waker().clone();
            self.hydration_timer.set(Some(look_again_soon(Box::new(|| waker.wake()))));
        }
        loop {
            let status = match self.send(ActionEvent::Turn) {
                Some(ActionCommand::Publish(status)) => status,
                Some(_) => {
                    *current = self.waiting.borrow_mut().pop_front();
                    self.loss_watch.note_start();
                    continue;
                }
                None => {
                    self.has_task.set(false);
                    return Poll::Ready(());
                }
            };
            self.publish(status);
            if current.take_if(|run| self.poll_write(run, context)).is_none() && !status.is_idle() {
                // An earlier run's change isn't on screen yet, so wake this task when the refresh
                // progresses.
                if status.first_unshown != current.as_ref().map(Run::number) {
                    self.machine.wake_after_refresh_event(context.waker());
                }
                return Poll::Pending;
            }
        }
    }

    fn publish(&self, status: ActionStatus) {
        let bar = self.bar.take();
        self.bar.replace(status.is_working.then(|| bar.unwrap_or_else(BarWork::start)));
        let follow = || self.observers.borrow().iter().for_each(|observer| observer.follow(status));
        if self.has_owner() && !is_hydrating() {
            // The app's effects run only after the batch, when all of the status is in place.
            self.in_owner(&mut || {
                batch(|| {
                    follow();
                    set_if_changed(self.is_pending, status.is_pending);
                })
            });
        } else {
            follow();
        }
        if cfg!(debug_assertions) && !status.is_working {
            self.scopes.root().inspect(|root| root.run_in(|| self.loss_watch.check(&self.owner)));
        }
    }

    /// Polls the write of `run` once, and tells `DataMachine` what data it changed. Returns whether
    /// the write has ended.
    fn poll_write(self: &Rc<Self>, run: &mut Run, context: &mut Context<'_>) -> bool {
        // The action's scope may be gone, as when the click that ran it also closed its dialog. The
        // write then starts in the nearest surviving scope, to still see the page's contexts.
        let first_scope =
            if self.has_owner() { Some(self.scope) } else { self.owner.nearest_scope() };
        let (has_ended, changed) = run.step(&self.machine, &self.scopes, first_scope, context);
        if cfg!(debug_assertions) && !changed.is_empty() {
            self.scopes
                .root()
                .inspect(|root| root.run_in(|| self.loss_watch.note_change(&self.owner)));
        }
        self.send(ActionEvent::Changed(run.number(), changed));
        if has_ended
            && self.overlap() == Overlap::Ignore
            && let Some(origin) = run.origin()
        {
            self.clone().follow_departure(origin);
        }
        has_ended
    }

    /// Keeps the action pending for as long as a `goto` of the write that has just ended takes the
    /// visitor away from the action's page.
    fn follow_departure(self: Rc<Self>, origin: Origin) {
        self.send(ActionEvent::Departure(Departure::Possible));
        let (navigator, mut is_own) = (origin.navigator.clone(), false);
        navigator.clone().add_task(
            FlushStep::PageShown,
            Box::new(move || {
                // Wait for the microtask that starts the requested navigation: only then is it
                // known which page is being left.
                if navigator.status() == Status::MovedOn {
                    navigator.schedule();
                    return false;
                }
                is_own |= origin.has_app_navigated();
                let is_leaving =
                    is_own && self.owner.stage() == Stage::Leaving && navigator.is_changing_path();
                self.send(ActionEvent::Departure(if is_leaving {
                    Departure::UnderWay
                } else {
                    Departure::No
                }));
                self.task.wake_all();
                !is_leaving
            }),
        );
    }
}
