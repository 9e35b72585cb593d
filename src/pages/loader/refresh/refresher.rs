//! Runs the loads that the queue asks for, and shows their answers.

use std::any::Any;
use std::rc::Rc;

use super::outcome::{RefreshPromise, Refreshed};
use super::pace::Pace;
use super::queue::{RefreshCommand, RefreshQueue, Screen};
use crate::navigation::Status;
use crate::pages::loader::driver::{Driver, Refreshes};
use crate::pages::loader::handle::PageLoader;
use crate::pages::loader::load::Load;
use crate::pages::loader::loaded::LoadAnswer;
use crate::support::browser::report_error;
use crate::support::cell::RefCell;
use crate::support::stage::Stage;

impl PageLoader {
    /// Runs the load of the page on screen again, and drops the preloads. Awaiting the result is
    /// optional, and tells whether new data arrived.
    ///
    /// It is no navigation: the store, the history and the bar don't change, and the position stays. A
    /// [live page](crate::Loaded::live_page) takes the new data, and any other is built again in
    /// its place. A redirect is followed, if the guards allow it. If the load fails, the page stays.
    ///
    /// ```
    /// # use sycamore::prelude::*;
    /// # use sycamore_loading_bar::{use_navigating, use_page_loader};
    /// #[component]
    /// fn Retry() -> View {
    ///     let (loader, navigating) = (use_page_loader(), use_navigating());
    ///     let retry = move |_| {
    ///         sycamore::futures::spawn_local(async move {
    ///             navigating.hold_during(loader.refresh()).await;
    ///         });
    ///     };
    ///     view! { button(on:click=retry) { "Try again" } }
    /// }
    /// ```
    ///
    /// One runs at a time, and one more follows if it was asked for meanwhile. During a navigation
    /// it waits, and is dropped if that ends on another path. On the server it resolves to `false`.
    pub fn refresh(self) -> Refreshed {
        let promise = RefreshPromise::default();
        let refreshed = promise.wait();
        let Some(driver) = self.driver().filter(|_| sycamore::web::is_not_ssr!()) else {
            return refreshed;
        };
        if driver.navigator().calling_load().is_some() {
            report_error("`load` called `refresh`, which would never end. Call it from the page.");
        } else {
            self.forget_preloads();
            Refresher::of(&driver).inspect(|refresher| refresher.ask(&driver, promise));
        }
        refreshed
    }
}

/// Asks for a flush, in which the page on screen is refreshed if its load is marked as outdated.
pub(crate) fn refresh_if_outdated() {
    if let Some(driver) = Driver::find() {
        Refresher::of(&driver);
        driver.navigator().schedule();
    }
}

struct Refresher {
    queue: RefCell<RefreshQueue<String, RefreshPromise>>,
    load: RefCell<Option<Load>>,
    pace: Pace,
}

impl Refresher {
    /// That of the loader, which the first call makes.
    fn of(driver: &Driver) -> Option<&Self> {
        let refreshes = driver.refreshes.get_or_init(|| {
            Rc::new(Self {
                queue: RefCell::new(RefreshQueue::new()),
                load: RefCell::new(None),
                pace: Pace::default(),
            })
        });
        (&**refreshes as &dyn Any).downcast_ref()
    }

    fn ask(&self, driver: &Driver, promise: RefreshPromise) {
        let page = driver.navigator().page().map(|page| page.path().to_owned());
        self.queue.borrow_mut().ask(page, promise);
        driver.navigator().schedule();
    }
}

impl Refreshes for Refresher {
    fn advance(&self, driver: &Rc<Driver>) {
        if self.pace.must_pause() && self.load.borrow().is_none() {
            return;
        }
        let (navigator, page) = (driver.navigator(), driver.navigator().page());
        let shown = driver.shown_load().map(|load| load.tracker().clone());
        let screen = match (navigator.status(), &page, shown) {
            (Status::AtRest, Some(page), Some(shown)) => {
                if shown.is_outdated() {
                    shown.set_outdated(false);
                    self.ask(driver, RefreshPromise::default());
                }
                Screen::Page(page.path().to_owned())
            }
            (Status::AtRest, ..) => Screen::Empty,
            (_, None, _) if !navigator.awaits_first_page() => Screen::Empty,
            _ => Screen::Changing,
        };
        let step = self.queue.borrow_mut().next_command(&screen);
        match step {
            Some(RefreshCommand::Start) => {
                self.pace.note_start(navigator);
                self.load.replace(page.map(|page| driver.function().start(page, Stage::Draft)));
            }
            Some(RefreshCommand::Abort) => self.load.take().map_or((), Load::end),
            None => _ = self.follow_answer(driver),
        }
    }
}

impl Refresher {
    fn follow_answer(&self, driver: &Rc<Driver>) -> Option<()> {
        let load = self.load.borrow_mut().take_if(|load| load.has_answer())?;
        let promises = self.queue.borrow_mut().finish();
        driver.navigator().schedule();
        match load.take_answer()? {
            LoadAnswer::Page(_) if load.has_failed() => load.end(),
            LoadAnswer::Page(page) => {
                driver.replace_page(page, load);
                promises.into_iter().for_each(RefreshPromise::fulfil);
            }
            LoadAnswer::Redirect(url) => {
                load.end();
                driver.navigator().redirect(&url);
            }
        }
        Some(())
    }
}
