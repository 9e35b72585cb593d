//! Starts and ends preloads, within the limits that `Queue` sets.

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

/// Runs the loader's preloads. They start and end only in a later microtask, so the methods that
/// ask for a preload or forget one are safe to call from anywhere.
pub(super) struct Preloader {
    navigator: Navigator,
    queue: RefCell<Queue<NavigationTarget, Load>>,
    /// Preloads that no click may use any more. The next call of `advance` ends them.
    dropped: RefCell<Vec<Load>>,
    /// The timer that has `advance` called when the oldest preload expires.
    expiry: Cell<Option<Timeout>>,
    /// Whether a navigation was under way at the previous call of `advance`, to detect when it
    /// ends.
    was_navigating: Cell<bool>,
}

fn is_spoiled(load: &Load) -> bool {
    load.record().failure().is_some() || load.record().outdated() != Outdated::No
}

fn saves_data() -> bool {
    property(&property(&property(&window(), "navigator"), "connection"), "saveData").is_truthy()
}

impl Preloader {
    /// The preloader of `loader`, which the first call creates. `None` on the server.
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

    /// Asks for a preload of `href`. `in_passing` means that the pointer or focus merely rests on a
    /// link, so resting on another link cancels this preload if it is unfinished.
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

    /// Ends the unusable preloads, and starts the waiting ones. The queue isn't borrowed while a
    /// load starts or ends, since the app's code may then call back into the preloader.
    fn advance(&self, driver: &Driver) {
        // Drop every preload when a navigation ends: its data may be as old as the page just left.
        let is_navigating = matches!(self.navigator.status(), Status::Loading | Status::MovedOn);
        let has_ended = self.was_navigating.replace(is_navigating) && !is_navigating;
        self.drop_started(if has_ended { |_| true } else { is_spoiled });
        let expire = || self.queue.borrow_mut().expire(now_through_sleep());
        std::iter::from_fn(expire).for_each(Load::end);
        // Start no preload while a newly requested navigation has yet to start its own load.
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
            // If the preload called `goto`, that call was deferred. Run it before the page shows.
            self.navigator.catch_up();
        })
    }
}
