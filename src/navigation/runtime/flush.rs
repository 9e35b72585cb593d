//! The flush: the microtask in which the crate runs the app's code, such as guards, loads and
//! pages.

use std::rc::Rc;

use sycamore::prelude::*;

use super::{PageSource, Runtime};
use crate::navigation::machine::Event;
use crate::support::browser::defer;
use crate::support::internals::is_hydrating;

/// A step of [`Runtime::flush`], the microtask that runs the app's code, to which other modules can
/// add tasks. To find those modules, look up the references to a variant.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum FlushStep {
    /// Reads the current history entry, which another script may have pushed or replaced.
    ObserveHistory,
    /// Asks the app's guards about a navigation that is waiting for their permission.
    AskGuards,
    /// Carries out a `goto` that a preload made, once the visitor has clicked the preloaded link.
    PreloadedGoto,
    /// Tells Sycamore's router of a change of hash or path that it has missed.
    UpdateRouter,
    /// Sets scroll and focus on the server's page, and drops the values that the server handed over
    /// once the first load is over.
    FirstLoad,
    /// Passes reported progress and failure on to the loading bars.
    ReportToBar,
    /// Runs callbacks, such as those of `on_page_shown`, that wait for their page to be shown or
    /// left.
    PageShown,
    /// Lets a view transition take its snapshot of the new page.
    EndTransition,
}

pub(super) struct Task {
    step: FlushStep,
    /// The task's work. It returns `true` when it is done, or `false` to run again in the runtime's
    /// next microtask.
    run: Box<dyn FnMut() -> bool>,
}

impl Runtime {
    /// Calls `run` at `step` of each flush (the microtask that runs the app's code) from the next
    /// one on, until it returns `true`.
    pub(crate) fn add_task(self: &Rc<Self>, step: FlushStep, run: Box<dyn FnMut() -> bool>) {
        self.tasks.borrow_mut().push(Task { step, run });
        self.schedule();
    }

    /// Queues the microtask that runs the app's code, unless it is queued already. This touches no
    /// signal, so it is safe in `Drop`, where Sycamore may have its reactive graph borrowed.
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
            // If this microtask has asked for another, that is queued only now, so that it runs
            // after the `on_mount` callbacks of the pages that were just built.
            if runtime.flush_due.take() {
                runtime.schedule();
            }
        }));
    }

    fn flush(self: &Rc<Self>) {
        self.callers.end_mounting();
        self.check_parts();
        // Only tasks added before this point run in this microtask. Later ones wait for the next,
        // and so run after `on_mount`.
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

    /// Runs the waiting tasks of `step` right now, when the running microtask has already passed
    /// that step.
    pub(crate) fn repeat_step(&self, step: FlushStep) {
        let mut others = self.tasks.take();
        self.run_step(step, &mut others);
        self.tasks.borrow_mut().append(&mut others);
    }

    /// Tells the machine that the app's code may run now. The machine then has the store updated,
    /// and the route too if that is due.
    fn give_machine_its_turn(self: &Rc<Self>) {
        self.send(Event::Turn { page_has_run: self.any_source(|source| source.has_page_run()) });
    }

    /// Records that `source`, a loader or an outlet, is replacing its page. An outlet calls this
    /// just before the swap, and the loader just after.
    pub(crate) fn note_swap(self: &Rc<Self>, source: &dyn PageSource) {
        if self.is_navigating() {
            self.changed_places.borrow_mut().extend(source.place());
        }
        self.send(Event::Swapping);
        self.arrival_due.set(Some(true));
    }

    /// Updates `shown_route` and page hooks such as `use_page_address` now, before the navigation
    /// ends, so that a layout which depends on them is in place when the new page is built.
    pub(crate) fn publish_arrival(&self) {
        self.arrival_due.set(Some(true));
        self.publish_store(true);
    }

    /// Ends the navigation, unless a loader or an outlet is still waiting for its page.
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

    /// Updates the store's signals and the bar's busy state from the machine, in one batch.
    pub(super) fn publish(&self) {
        // Signals stay unchanged during hydration: a view that reacted by creating an element would
        // panic.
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
