//! Runs the loads that the queue allows.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo_timers::callback::Timeout;
use sycamore::prelude::*;

use super::queue::Queue;
use crate::navigation::machine::Caller;
use crate::navigation::runtime::Runtime;
use crate::navigation::types::NavigationTarget;
use crate::pages::loader::driver::Driver;
use crate::pages::loader::handle::PageLoader;
use crate::pages::loader::load::Load;
use crate::support::alarm::now;
use crate::support::browser::property;
use crate::support::reactive::{cleanup, effect};
use crate::support::stage::Stage;

pub(super) struct Preloader {
    runtime: Rc<Runtime>,
    loader: PageLoader,
    queue: RefCell<Queue<NavigationTarget, Load>>,
    expiry: Cell<Option<Timeout>>,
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
            runtime: Runtime::of_root(),
            loader,
            queue: RefCell::new(Queue::new(Load::has_answer)),
            expiry: Cell::new(None),
        });
        driver.set_head_start(|driver, to| {
            driver.function().scope().run_in(try_use_context::<Rc<Self>>)?.take(to)
        });
        let (watching, ending) = (preloader.clone(), preloader.clone());
        let mut was_navigating = false;
        effect(move || {
            let is_navigating = watching.runtime.signals().navigation.with(Option::is_some);
            if std::mem::replace(&mut was_navigating, is_navigating) && !is_navigating {
                watching.forget();
            }
        });
        cleanup(move || ending.forget());
        // A flush follows every answer, and every wish.
        let advancing = Rc::downgrade(&preloader);
        preloader.runtime.wait(Box::new(move || advancing.upgrade().map(Self::advance).is_none()));
        preloader
    }

    pub(super) fn preload(&self, href: &str) {
        let Some((_, Some(to))) = self.runtime.resolve(href, Caller::App) else { return };
        let is_here = self.runtime.ask(|machine| {
            let destination = machine.navigation().map(|navigation| &navigation.to);
            machine.page().into_iter().chain(destination).any(|page| page.is_same_page(&to))
        });
        if is_here == Some(false) && !saves_data() {
            self.queue.borrow_mut().wish(to);
            self.runtime.schedule();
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
        let expire = || self.queue.borrow_mut().expire(now());
        std::iter::from_fn(expire).for_each(Load::end);
        // A navigation that has just been requested goes first.
        let next = || self.queue.borrow_mut().next();
        while !self.runtime.has_moved_on()
            && let Some(to) = next()
        {
            let load = driver.function().start(to.clone(), Stage::Preloading);
            let evicted = self.queue.borrow_mut().add(to, load, now());
            evicted.into_iter().for_each(Load::end);
        }
        let runtime = self.runtime.clone();
        let wait = self.queue.borrow().deadline().map(|deadline| (deadline - now()).ceil() as u32);
        self.expiry.set(wait.map(|wait| Timeout::new(wait, move || runtime.schedule())));
    }

    /// All other loads are dropped.
    fn take(&self, to: &NavigationTarget) -> Option<Load> {
        let load = self.queue.borrow_mut().take(to, now());
        self.forget();
        load.inspect(|load| {
            load.set_stage(Stage::Draft);
            // A `goto` that it has put off comes ahead of its page.
            self.runtime.run_waiters();
        })
    }
}
