//! The microtask in which the app's code runs.

use std::rc::Rc;

use sycamore::prelude::*;

use super::{Hydration, PageSource, Runtime};
use crate::navigation::machine::{Event, NavigationMachine};
use crate::support::browser::defer;
use crate::support::internals::{CAN_HYDRATE, end_hydration, is_hydrating};

impl Runtime {
    pub(crate) fn wait(self: &Rc<Self>, waiter: Box<dyn FnMut() -> bool>) {
        self.waiters.borrow_mut().push(waiter);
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
        if is_hydrating()
            && (self.is_navigating()
                || self.any_source(|source| source.hydration() == Hydration::Outgrown))
        {
            end_hydration();
        }
        self.check_parts();
        self.run_waiters();
        self.run_as(self.is_navigating().then(|| self.flushed_page.clone()), &mut || {
            self.send(Event::Turn {
                page_has_run: self.any_source(|source| source.has_page_run()),
            });
            self.each_source(|source| source.advance());
        });
        self.settle_and_check();
    }

    pub(crate) fn run_waiters(&self) {
        for mut waiter in self.waiters.take() {
            if !waiter() {
                self.waiters.borrow_mut().push(waiter);
            }
        }
    }

    /// Call it just before a page that was built from the route goes on screen.
    pub(crate) fn before_swap(self: &Rc<Self>, source: &dyn PageSource) {
        if self.is_navigating() {
            self.changed_places.borrow_mut().extend(source.place());
        }
        self.send(Event::Swapping);
        self.arrival_due.set(Some(true));
    }

    /// Tells `shown_route` ahead of the end, so that a layout chosen from it is there for the page.
    pub(crate) fn announce_arrival(&self) {
        self.arrival_due.set(Some(true));
        self.hooks.publish_store.get()(self, true);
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

    fn is_first_page_filling_in(&self) -> bool {
        is_hydrating()
            || (CAN_HYDRATE
                && self.ask(NavigationMachine::is_hydrating) == Some(true)
                && self.any_source(|source| source.hydration() != Hydration::Complete))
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
                self.hooks.publish_store.get()(self, !is_loading);
                self.activity.set_busy((is_loading && !self.options().no_bar) || is_held);
            });
        });
    }
}
