//! Runs the loads that the queue allows.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo_timers::callback::Timeout;
use sycamore::prelude::*;

use super::queue::Queue;
use crate::navigation::NavigationTarget;
use crate::navigation::{Navigator, Status};
use crate::pages::loader::driver::Driver;
use crate::pages::loader::handle::PageLoader;
use crate::pages::loader::load::Load;
use crate::support::alarm::now;
use crate::support::browser::property;
use crate::support::reactive::cleanup;
use crate::support::stage::Stage;

pub(super) struct Preloader {
    navigator: Navigator,
    loader: PageLoader,
    queue: RefCell<Queue<NavigationTarget, Load>>,
    expiry: Cell<Option<Timeout>>,
    was_navigating: Cell<bool>,
}

fn saves_data() -> bool {
    property(&property(&property(&window(), "navigator"), "connection"), "saveData").is_truthy()
}

impl Preloader {
    /// That of the loader, which the first call makes. `None` on the server.
    pub(super) fn of(loader: PageLoader) -> Option<Rc<Self>> {
        let driver = loader.driver().filter(|_| is_not_ssr!())?;
        let scope = driver.function().scope();
        Some(scope.run_in(|| untrack(|| use_context_or_else(|| Self::start(loader, &driver)))))
    }

    fn start(loader: PageLoader, driver: &Driver) -> Rc<Self> {
        let preloader = Rc::new(Self {
            navigator: Navigator::of_root(),
            loader,
            queue: RefCell::new(Queue::new(Load::has_answer)),
            expiry: Cell::new(None),
            was_navigating: Cell::new(false),
        });
        driver.hooks.head_start.set(|driver, to| {
            driver.function().scope().run_in(try_use_context::<Rc<Self>>)?.take(to)
        });
        let ending = preloader.clone();
        cleanup(move || ending.forget());
        // A flush follows every answer, and every wish.
        let advancing = Rc::downgrade(&preloader);
        preloader
            .navigator
            .wait(Box::new(move || advancing.upgrade().map(Self::advance).is_none()));
        preloader
    }

    pub(super) fn preload(&self, href: &str) {
        if let Some(to) = self.navigator.other_page(href).filter(|_| !saves_data()) {
            self.queue.borrow_mut().wish(to);
            self.navigator.schedule();
        }
    }

    pub(super) fn forget(&self) {
        self.expiry.take();
        let loads = self.queue.borrow_mut().clear();
        loads.into_iter().for_each(Load::end);
    }

    /// The queue isn't borrowed while a load starts or ends, since the app's code may come back in.
    fn advance(self: Rc<Self>) {
        let Some(driver) = self.loader.driver() else { return };
        // What was loaded during a navigation may be as old as the page that was left.
        let is_navigating = matches!(self.navigator.status(), Status::Loading | Status::MovedOn);
        if self.was_navigating.replace(is_navigating) && !is_navigating {
            let loads = self.queue.borrow_mut().drop_started();
            loads.into_iter().for_each(Load::end);
        }
        let expire = || self.queue.borrow_mut().expire(now());
        std::iter::from_fn(expire).for_each(Load::end);
        // A navigation that has just been requested goes first.
        let next = || self.queue.borrow_mut().next();
        while self.navigator.status() != Status::MovedOn
            && let Some(to) = next()
        {
            let load = driver.function().start(to.clone(), Stage::Preloading);
            let evicted = self.queue.borrow_mut().add(to, load, now());
            evicted.into_iter().for_each(Load::end);
        }
        let navigator = self.navigator.clone();
        let wait = self.queue.borrow().deadline().map(|deadline| (deadline - now()).ceil() as u32);
        self.expiry.set(wait.map(|wait| Timeout::new(wait, move || navigator.schedule())));
    }

    /// All other loads are dropped.
    fn take(&self, to: &NavigationTarget) -> Option<Load> {
        let load = self.queue.borrow_mut().take(to, now());
        self.forget();
        load.inspect(|load| {
            load.set_stage(Stage::Draft);
            // A `goto` that it has put off comes ahead of its page.
            self.navigator.catch_up();
        })
    }
}
