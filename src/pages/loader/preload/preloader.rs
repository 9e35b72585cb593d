//! Runs the loads that the queue allows.

use std::any::Any;
use std::cell::Cell;
use std::rc::Rc;

use gloo_timers::callback::Timeout;
use sycamore::prelude::*;

use super::queue::Queue;
use crate::navigation::{NavigationTarget, Navigator, Outdated, Status, VisitId};
use crate::pages::loader::driver::{Driver, Preloads};
use crate::pages::loader::handle::PageLoader;
use crate::pages::loader::load::Load;
use crate::support::alarm::now_through_sleep;
use crate::support::browser::property;
use crate::support::cell::RefCell;
use crate::support::stage::Stage;

/// Only the flush starts and ends loads, so the rest is safe to call from anywhere.
pub(super) struct Preloader {
    navigator: Navigator,
    queue: RefCell<Queue<NavigationTarget, Load>>,
    /// Loads that no click may use any more.
    dropped: RefCell<Vec<Load>>,
    /// Asks for a flush when the oldest load is due to be dropped.
    expiry: Cell<Option<Timeout>>,
    /// A navigation was under way in the last flush.
    was_navigating: Cell<bool>,
}

fn is_spoiled(load: &Load) -> bool {
    load.record().failure().is_some() || load.record().outdated() != Outdated::No
}

fn saves_data() -> bool {
    property(&property(&property(&window(), "navigator"), "connection"), "saveData").is_truthy()
}

impl Preloader {
    /// That of the loader, which the first call makes. `None` on the server.
    pub(super) fn of(loader: PageLoader) -> Option<Rc<Self>> {
        let driver = loader.driver().filter(|_| is_not_ssr!())?;
        let preloads = driver.preloads.get_or_init(|| Rc::new(Self::new(&driver)));
        (preloads.clone() as Rc<dyn Any>).downcast().ok()
    }

    fn new(driver: &Driver) -> Self {
        Self {
            navigator: driver.navigator().clone(),
            queue: RefCell::new(Queue::new(Load::has_answer)),
            dropped: RefCell::default(),
            expiry: Cell::new(None),
            was_navigating: Cell::new(false),
        }
    }

    /// A wish `in_passing` makes way for the next of its kind.
    pub(super) fn preload(&self, href: &str, in_passing: bool) {
        if let Some(to) = self.navigator.other_page(href).filter(|_| !saves_data()) {
            let mut queue = self.queue.borrow_mut();
            if in_passing {
                self.dropped.borrow_mut().extend(queue.wish_in_passing(to));
            } else {
                queue.wish(to);
            }
            self.navigator.schedule();
        }
    }

    fn drop_started(&self, is_meant: fn(&Load) -> bool) {
        self.dropped.borrow_mut().append(&mut self.queue.borrow_mut().remove_started(is_meant));
        self.dropped.take().into_iter().for_each(Load::end);
    }
}

impl Preloads for Preloader {
    fn forget(&self) {
        self.dropped.borrow_mut().append(&mut self.queue.borrow_mut().clear());
        self.navigator.schedule();
    }

    /// The queue isn't borrowed while a load starts or ends, since the app's code may come back in.
    fn advance(&self, driver: &Driver) {
        // What was loaded during a navigation may be as old as the page that was left.
        let is_navigating = matches!(self.navigator.status(), Status::Loading | Status::MovedOn);
        let has_ended = self.was_navigating.replace(is_navigating) && !is_navigating;
        self.drop_started(if has_ended { |_| true } else { is_spoiled });
        let expire = || self.queue.borrow_mut().expire(now_through_sleep());
        std::iter::from_fn(expire).for_each(Load::end);
        // A navigation that has just been requested goes first.
        let next = || self.queue.borrow_mut().next();
        while self.navigator.status() != Status::MovedOn
            && let Some(to) = next()
        {
            let load =
                driver.function().start(to.clone(), Stage::Preloading, VisitId::fresh(), false);
            let evicted = self.queue.borrow_mut().add(to, load, now_through_sleep());
            evicted.into_iter().for_each(Load::end);
        }
        let navigator = self.navigator.clone();
        let wait = self
            .queue
            .borrow()
            .deadline()
            .map(|deadline| (deadline - now_through_sleep()).ceil() as u32);
        self.expiry.set(wait.map(|wait| Timeout::new(wait, move || navigator.schedule())));
    }

    fn take(&self, to: &NavigationTarget) -> Option<Load> {
        self.drop_started(is_spoiled);
        let load = self.queue.borrow_mut().take(to, now_through_sleep());
        self.forget();
        self.drop_started(|_| true);
        load.inspect(|load| {
            load.record().tracker().set(Stage::Draft);
            self.navigator.continue_visit(load.record().visit());
            // A `goto` that it has put off comes ahead of its page.
            self.navigator.catch_up();
        })
    }
}
