//! The microtask in which the app's code runs.

use std::rc::Rc;

use sycamore::prelude::*;

use super::{PageSource, Runtime};
use crate::navigation::machine::Event;
use crate::support::browser::defer;
use crate::support::internals::is_hydrating;

/// A step of [`Runtime::flush`] that other parts add tasks to. Its references show which do.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum FlushStep {
    /// Looks at an entry that another script has written.
    ObserveHistory,
    /// Puts a request that waits at the gate to the app's guards.
    AskGuards,
    /// Carries out the `goto` of a preload that has been clicked.
    PreloadedGoto,
    /// Tells the router of a hash or a path that it has missed.
    UpdateRouter,
    /// Lands on the server's page, and drops the server's values once that is over.
    FirstLoad,
    /// Tells the bars of progress and failure.
    ReportToBar,
    /// Runs what waits for its page to be on screen, or to be left.
    PageShown,
    /// Lets a view transition take its new snapshot.
    EndTransition,
}

pub(super) struct Task {
    step: FlushStep,
    /// Returns whether it is done. If not, it runs again in the next flush.
    run: Box<dyn FnMut() -> bool>,
}

impl Runtime {
    /// Calls `run` at `step` of each flush from the next one on, until it returns `true`.
    pub(crate) fn add_task(self: &Rc<Self>, step: FlushStep, run: Box<dyn FnMut() -> bool>) {
        self.tasks.borrow_mut().push(Task { step, run });
        self.schedule();
    }

    /// Touches no signal, so it is safe in `Drop`, where Sycamore may have its graph borrowed.
    pub(crate) fn schedule(self: &Rc<Self>) {
        if is_ssr!() || self.flush_due.replace(true) || self.flushing.get() {
            return;
        }
        let runtime = self.clone();
        defer(Box::new(move || {
            runtime.flush_due.set(false);
            runtime.flushing.set(true);
            if runtime.is_alive() {
                runtime.root.run_in(|| runtime.flush());
            }
            runtime.flushing.set(false);
            // Queued only now, the next flush comes after the `on_mount` of the pages just built.
            if runtime.flush_due.take() {
                runtime.schedule();
            }
        }));
    }

    fn flush(self: &Rc<Self>) {
        self.callers.end_mounting();
        self.check_parts();
        // A task that is added from here on waits for the next flush, and so for `on_mount`.
        let due = &mut self.tasks.take();
        self.run_step(FlushStep::ObserveHistory, due);
        self.run_step(FlushStep::AskGuards, due);
        self.run_step(FlushStep::PreloadedGoto, due);
        self.run_step(FlushStep::UpdateRouter, due);
        self.run_step(FlushStep::FirstLoad, due);
        self.run_step(FlushStep::ReportToBar, due);
        self.run_step(FlushStep::PageShown, due);
        self.run_step(FlushStep::EndTransition, due);
        if !self.advance_first_load() {
            return;
        }
        self.each_source(|source| source.advance_background());
        self.callers.run_pages(self.is_navigating(), &mut || {
            self.give_machine_its_turn();
            self.each_source(|source| source.advance());
        });
        self.settle_and_check();
        self.deliver_early_input();
    }

    /// Takes the tasks of `step` out of `due`, and runs them.
    fn run_step(&self, step: FlushStep, due: &mut Vec<Task>) {
        for mut task in std::mem::take(due) {
            if task.step != step {
                due.push(task);
            } else if !(task.run)() {
                self.tasks.borrow_mut().push(task);
            }
        }
    }

    /// Runs one step again, in the midst of a flush.
    pub(crate) fn repeat_step(&self, step: FlushStep) {
        let mut others = self.tasks.take();
        self.run_step(step, &mut others);
        self.tasks.borrow_mut().append(&mut others);
    }

    /// The machine may now have the app's code run: it sets the store, and the route if that is due.
    fn give_machine_its_turn(self: &Rc<Self>) {
        self.send(Event::Turn { page_has_run: self.any_source(|source| source.has_page_run()) });
    }

    /// Notes that the page of `source` changes. An outlet calls it just before, and the loader just after.
    pub(crate) fn note_swap(self: &Rc<Self>, source: &dyn PageSource) {
        if self.is_navigating() {
            self.changed_places.borrow_mut().extend(source.place());
        }
        self.send(Event::Swapping);
        self.arrival_due.set(Some(true));
    }

    /// Notifies `shown_route` and the hooks of pages without waiting for `settle`, so that a layout
    /// chosen from them is there for the page.
    pub(crate) fn publish_arrival(&self) {
        self.arrival_due.set(Some(true));
        self.publish_store(true);
    }

    /// Ends the navigation if nothing holds a page back.
    pub(crate) fn settle(self: &Rc<Self>) {
        if self.any_source(|source| source.is_waiting()) {
            self.send(Event::Waiting);
        } else if !self.is_first_page_filling_in() {
            self.send(Event::Settled);
        }
        self.publish();
    }

    fn publish_store(&self, have_pages_caught_up: bool) {
        self.store.get().inspect(|store| store.publish(self, have_pages_caught_up));
    }

    /// Brings the signals up to date with the machine, in one batch.
    pub(super) fn publish(&self) {
        // A view that makes an element during hydration panics.
        if is_hydrating() || !self.is_alive() {
            return;
        }
        let is_loading = self.is_navigating() || self.any_source(|source| source.is_waiting());
        let is_held = self.holds.borrow_mut().any();
        self.root.run_in(|| {
            batch(|| {
                self.publish_store(!is_loading);
                self.activity.set_busy((is_loading && !self.options().no_bar) || is_held);
            });
        });
    }
}
