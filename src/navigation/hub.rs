//! Joins the router session, the outlets and the store's signals, once per reactive root.
//!
//! A navigation can start anywhere: in an effect, in a page that is rendering, in a task of the
//! page that it replaces. So starting one only changes the tracker, and a microtask, the flush,
//! does everything that runs the app's code.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use sycamore::prelude::*;
use sycamore::web::queue_microtask;

use super::diagnostics::Diagnostics;
use super::hydration::end_hydration;
use super::page_slot::PageSlot;
use super::session::Session;
use super::tracker::Tracker;
use super::{Navigation, NavigationTarget};
use crate::browser::is_hydrating;
use crate::region::{Lifetime, Stage};

#[derive(Clone, Copy, Debug)]
pub(super) struct Signals {
    pub(super) navigation: Signal<Option<Navigation>>,
    pub(super) page: Signal<Option<NavigationTarget>>,
    /// There is work for the bar to show.
    pub(super) busy: Signal<bool>,
    /// Notifies when the outlets have caught up with their routes.
    pub(super) arrived: Signal<()>,
}

pub(super) struct Hub {
    root: NodeHandle,
    lifetime: Lifetime,
    pub(super) signals: Signals,
    pub(super) tracker: RefCell<Tracker>,
    pub(super) session: RefCell<Option<Rc<Session>>>,
    /// Outer ones come before those nested in their pages.
    pub(super) outlets: RefCell<Vec<Rc<PageSlot>>>,
    pub(super) diagnostics: Diagnostics,
    /// Each is called in every flush, until it returns `true`.
    waiters: RefCell<Vec<Box<dyn FnMut() -> bool>>>,
    pub(super) arrival_due: Cell<bool>,
    flush_due: Cell<bool>,
    flushing: Cell<bool>,
}

impl Hub {
    /// The signal lets a `Copy` handle reach the hub.
    pub(super) fn handle() -> Signal<Rc<Self>> {
        let root = use_global_scope();
        root.run_in(|| use_context_or_else(|| create_signal(Rc::new(Self::new(root)))))
    }

    pub(super) fn of_root() -> Rc<Self> {
        Self::handle().get_clone_untracked()
    }

    fn new(root: NodeHandle) -> Self {
        Self {
            root,
            lifetime: Lifetime::of_current_scope(),
            signals: Signals {
                navigation: create_signal(None),
                page: create_signal(None),
                busy: create_signal(false),
                arrived: create_signal(()),
            },
            tracker: RefCell::default(),
            session: RefCell::default(),
            outlets: RefCell::default(),
            diagnostics: Diagnostics::default(),
            waiters: RefCell::default(),
            arrival_due: Cell::new(false),
            flush_due: Cell::new(false),
            flushing: Cell::new(false),
        }
    }

    pub(super) fn session(&self) -> Option<Rc<Session>> {
        self.session.borrow().clone()
    }

    pub(super) fn is_navigating(&self) -> bool {
        self.tracker.borrow().navigation.is_some()
    }

    pub(super) fn outlets(&self) -> Vec<Rc<PageSlot>> {
        self.outlets.borrow().clone()
    }

    pub(super) fn any_outlet(&self, test: fn(&PageSlot) -> bool) -> bool {
        self.outlets.borrow().iter().any(|outlet| test(outlet))
    }

    pub(super) fn wait(self: &Rc<Self>, waiter: Box<dyn FnMut() -> bool>) {
        self.waiters.borrow_mut().push(waiter);
        self.schedule();
    }

    /// Touches no signal, so it is safe in `Drop`, where Sycamore may have its graph borrowed.
    pub(super) fn schedule(self: &Rc<Self>) {
        if is_ssr!() || self.flush_due.replace(true) || self.flushing.get() {
            return;
        }
        let hub = self.clone();
        queue_microtask(move || {
            hub.flush_due.set(false);
            hub.flushing.set(true);
            if hub.lifetime.stage() != Stage::Ended {
                hub.root.run_in(|| hub.flush());
            }
            hub.flushing.set(false);
            // Queued only now, the next flush comes after the `on_mount` of the pages just built.
            if hub.flush_due.take() {
                hub.schedule();
            }
        });
    }

    fn flush(self: &Rc<Self>) {
        if is_hydrating() && (self.is_navigating() || self.any_outlet(PageSlot::needs_new_nodes)) {
            end_hydration();
        }
        self.diagnostics.check(self);
        for mut waiter in self.waiters.take() {
            if !waiter() {
                self.waiters.borrow_mut().push(waiter);
            }
        }
        if let Some(session) = self.session() {
            session.before_outlets();
        }
        for outlet in self.outlets() {
            outlet.advance();
        }
        self.settle();
    }

    /// Ends the navigation if every outlet is ready.
    pub(super) fn settle(&self) {
        if let Some(session) = self.session() {
            session.after_outlets();
        }
        self.publish();
    }

    /// Brings the signals up to date with the tracker, in one batch.
    pub(super) fn publish(&self) {
        // A view that makes an element during hydration panics.
        if is_hydrating() || self.lifetime.stage() == Stage::Ended {
            return;
        }
        let Signals { navigation, page, busy, arrived } = self.signals;
        let waiting = self.any_outlet(PageSlot::is_waiting);
        self.root.run_in(|| {
            batch(|| {
                let tracker = self.tracker.borrow();
                set_if_changed(navigation, &tracker.navigation);
                set_if_changed(page, &tracker.page);
                set_if_changed(busy, &(tracker.is_busy() || waiting));
                if !waiting && tracker.navigation.is_none() && self.arrival_due.take() {
                    arrived.set(());
                }
            });
        });
    }
}

fn set_if_changed<T: Clone + PartialEq>(signal: Signal<T>, value: &T) {
    if signal.with_untracked(|current| current != value) {
        signal.set(value.clone());
    }
}
