//! A loader in the browser: runs the load that the machine is waiting for, and changes the pages.

use std::any::Any;
use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use gloo_timers::callback::Timeout;
use sycamore::prelude::*;
use web_sys::Node;

use super::host::Host;
use super::load::{Load, LoadFunction};
use super::loaded::{BuildPage, LoadAnswer};
use super::refreshed::Refreshed;
use crate::navigation::{DueLoad, Hydration, NavigationTarget, Navigator, PageSource, Status};
use crate::support::browser::{report_error, warn};
use crate::support::cell::RefCell;
use crate::support::internals::{CAN_HYDRATE, is_hydrating};
use crate::support::reactive::cleanup;
use crate::support::stage::{Stage, StageTracker};

const MAX_RELOADS: u8 = 4;
/// A layout may itself be loading, so a missing `LoadedPage` is reported only after this long.
const HOST_PATIENCE_MS: u32 = 3000;

/// Loads that begin ahead of their navigation: `preload::preloader::Preloader`.
pub(super) trait Preloads: Any {
    /// Starts and ends those that are due. Called in every flush.
    fn advance(&self, driver: &Driver);

    /// Hands over the load of `to`, if one has begun. All others are dropped.
    fn take(&self, to: &NavigationTarget) -> Option<Load>;

    /// Drops them all, in the next flush.
    fn forget(&self);
}

/// Loads of the page on screen, outside any navigation: `refresh::refresher::Refresher`.
pub(super) trait Refreshes: Any {
    /// Starts one that is due, or shows its answer. Called in every flush.
    fn advance(&self, driver: &Rc<Driver>);

    /// The refresh of what has changed since the last flush, if anything has. It asks for none.
    fn follow_latest_change(&self) -> Option<Refreshed>;
}

/// What the layout knows of the page: `page_data::Published`.
pub(super) trait LayoutData: Any {
    /// Gives the layout the data of the page that is about to show.
    fn publish(&self, driver: &Driver);

    /// The layout has disposed of the page of `host`. The data may hold signals of its loads, so
    /// those end only with the next [`Self::publish`].
    fn keep_loads_of(&self, host: &Host);
}

/// Keeps a page for the next answer: `live::Keeper`.
pub(super) trait LivePages {
    /// Whether the page of `host` would stay, and only take the data of `next`.
    fn stays_for(&self, host: &Host, next: &Load) -> bool;

    fn update(&self, host: &Host, next: &Load);
}

/// The load that the machine has asked for last.
struct Job {
    /// That of its [`DueLoad`].
    number: u32,
    /// `None` once its answer has been followed.
    load: Option<Load>,
}

pub(super) struct Driver {
    navigator: Navigator,
    function: LoadFunction,
    job: RefCell<Option<Job>>,
    /// A page that is committed, and waits for a place.
    unbuilt: RefCell<Option<(BuildPage, Load)>>,
    /// The mounted `LoadedPage`s, oldest first. There are two while a layout changes.
    hosts: RefCell<Vec<Rc<Host>>>,
    /// Pages in a row that were lost with their layout as soon as they were built.
    reloads: Cell<u8>,
    // Each of these four is set by the first call that needs it, so an app links only what it calls.
    pub(super) preloads: OnceCell<Rc<dyn Preloads>>,
    pub(super) refreshes: OnceCell<Rc<dyn Refreshes>>,
    pub(super) layout_data: OnceCell<Rc<dyn LayoutData>>,
    pub(super) live_pages: OnceCell<&'static dyn LivePages>,
    /// It is alive for as long as the scope that made the loader.
    lifetime: Signal<()>,
    /// Runs in a debug build, until a `LoadedPage` is mounted.
    missing_host: Cell<Option<Timeout>>,
}

impl Driver {
    pub(super) fn new(function: LoadFunction) -> Rc<Self> {
        Rc::new(Self {
            navigator: Navigator::of_root(),
            function,
            job: RefCell::new(None),
            unbuilt: RefCell::new(None),
            hosts: RefCell::default(),
            reloads: Cell::new(0),
            preloads: OnceCell::new(),
            refreshes: OnceCell::new(),
            layout_data: OnceCell::new(),
            live_pages: OnceCell::new(),
            lifetime: create_signal(()),
            missing_host: Cell::new(None),
        })
    }

    /// That of the current root.
    pub(super) fn find() -> Option<Rc<Self>> {
        Navigator::existing()?.find_source()
    }

    pub(super) fn lifetime(&self) -> Signal<()> {
        self.lifetime
    }

    pub(super) fn navigator(&self) -> &Navigator {
        &self.navigator
    }

    pub(super) fn function(&self) -> &LoadFunction {
        &self.function
    }

    /// Loads the app's pages until the current scope ends. Returns `false` if another does.
    pub(super) fn start(self: Rc<Self>) -> bool {
        if is_not_ssr!() && !self.navigator.load_first() {
            report_error("an app has one page loader. Pass its handle around: it is `Copy`.");
            return false;
        }
        if cfg!(debug_assertions) && is_not_ssr!() {
            self.missing_host.set(Some(Timeout::new(HOST_PATIENCE_MS, || {
                warn("the page loader has nowhere to show a page. In the Router's view, put `LoadedPage(loader=loader)`.");
            })));
            let ending = self.clone();
            cleanup(move || drop(ending.missing_host.take()));
        }
        self.navigator.add_source(self.clone());
        true
    }

    /// Shows pages in `host` until the current scope ends.
    pub(super) fn add_host(self: &Rc<Self>, host: Rc<Host>) {
        if cfg!(debug_assertions) {
            self.missing_host.take();
            if self.host().is_some() {
                warn("two `LoadedPage`s are mounted, and only the later one gets pages. Keep one.");
            }
        }
        self.hosts.borrow_mut().push(host.clone());
        self.navigator.schedule();
        let driver = self.clone();
        cleanup(move || {
            driver.hosts.borrow_mut().retain(|other| !Rc::ptr_eq(other, &host));
            driver.layout_data.get().inspect(|data| data.keep_loads_of(&host));
            host.dispose_content();
            driver.navigator.schedule();
        });
    }

    fn host(&self) -> Option<Rc<Host>> {
        self.hosts.borrow().iter().rfind(|host| host.is_active()).cloned()
    }

    fn each_host(&self, act: fn(&Host, &Self)) {
        let hosts = self.hosts.borrow().clone();
        hosts.iter().for_each(|host| act(host, self));
    }

    /// Gives a host that has just been mounted its page, if that needs no waiting. Returns whether
    /// it has one, or will before anything is painted.
    pub(super) fn fill(self: &Rc<Self>, host: &Host) -> bool {
        if self.navigator.is_routing() {
            return self.unbuilt.borrow().is_some();
        }
        if self.navigator.awaits_first_page() {
            self.run_load();
        }
        self.build();
        host.newest_load().is_some()
    }

    /// Starts the load that navigation is waiting for, unless that is running, and follows its answer.
    pub(super) fn run_load(&self) {
        let Some(DueLoad { number, to }) = self.navigator.due_load() else { return };
        if self.job.borrow().as_ref().is_none_or(|job| job.number != number) {
            self.end_job();
            if self.navigator.status() == Status::Loading {
                self.each_host(|host, _| host.set_stage(Stage::Leaving));
            }
            let early = self.preloads.get().and_then(|preloads| preloads.take(&to));
            let load = Some(early.unwrap_or_else(|| self.function.start(to, Stage::Draft)));
            self.job.replace(Some(Job { number, load }));
        }
        // The function itself may have navigated.
        if self.navigator.due_load().is_some_and(|due| due.number == number) {
            self.follow_answer();
        }
    }

    /// Commits a page, or follows a redirect. `None` while neither is due.
    fn follow_answer(&self) -> Option<()> {
        let is_due =
            |load: &mut Load| load.has_answer() && (!load.has_page() || self.navigator.may_swap());
        let load = self.job.borrow_mut().as_mut()?.load.take_if(is_due)?;
        match load.take_answer()? {
            LoadAnswer::Page(page) => {
                self.set_unbuilt(Some((page, load)));
                if !self.navigator.commit() {
                    self.set_unbuilt(None);
                }
            }
            LoadAnswer::Redirect(url) => {
                load.end();
                // If this leads nowhere, asking again would only do the same.
                self.each_host(|host, _| host.stop_asking_for_page());
                self.navigator.redirect(&url);
            }
        }
        Some(())
    }

    fn set_unbuilt(&self, page: Option<(BuildPage, Load)>) {
        if let Some((_, load)) = self.unbuilt.replace(page) {
            load.end();
        }
    }

    /// The load of the page that is committed, and waits for a place.
    pub(super) fn next_load(&self) -> Option<Load> {
        Some(self.unbuilt.borrow().as_ref()?.1.clone())
    }

    /// Whether the page on screen would stay for `next`, and only take its data.
    pub(super) fn stays_for(&self, next: &Load) -> bool {
        self.host().is_some_and(|host| self.keeper_of(&host, next).is_some())
    }

    /// `Some` if the page of `host` stays for `next`.
    fn keeper_of(&self, host: &Host, next: &Load) -> Option<&dyn LivePages> {
        self.live_pages.get().copied().filter(|pages| pages.stays_for(host, next))
    }

    /// The load whose data the page on screen shows.
    pub(super) fn shown_load(&self) -> Option<Load> {
        self.host()?.newest_load()
    }

    /// The load that navigation is waiting for.
    pub(super) fn running_load(&self) -> Option<Load> {
        self.job.borrow().as_ref()?.load.clone()
    }

    /// The stage of the page on screen, which all that is made in it lies within.
    pub(super) fn page_tracker(&self) -> Option<StageTracker> {
        self.host()?.page_tracker()
    }

    /// Hands over the page that is committed, for the caller to build.
    pub(super) fn take_next_page(
        &self,
        is_meant: impl FnOnce(&Load) -> bool,
    ) -> Option<(BuildPage, Load)> {
        let has_moved_on = self.navigator.status() == Status::MovedOn;
        self.unbuilt.borrow_mut().take_if(|(_, load)| !has_moved_on && is_meant(load))
    }

    /// Whether the load that navigation asked for last has yet to answer.
    pub(super) fn is_loading(&self) -> bool {
        self.job.borrow().as_ref().is_some_and(|job| job.load.is_some())
    }

    /// Shows a page outside any navigation, and keeps the reader's place.
    pub(super) fn replace_page(self: &Rc<Self>, page: BuildPage, load: Load) {
        let stays = self.stays_for(&load);
        self.set_unbuilt(Some((page, load)));
        // In a page that stays, the browser keeps the place better than a number does.
        if stays {
            self.build();
        } else {
            self.navigator.swap_in_place(|| _ = self.build());
        }
    }

    /// Shows the page that is committed, unless an effect on the route has turned away from it.
    /// Returns whether it did.
    fn build(self: &Rc<Self>) -> bool {
        // That may mount the layout anew, and with it the host.
        self.join_route();
        if self.navigator.status() != Status::MovedOn
            && !is_hydrating()
            && !self.is_waiting()
            && let Some(host) = self.host()
            && let Some((page, load)) = self.unbuilt.take()
        {
            match self.keeper_of(&host, &load) {
                Some(live_pages) => live_pages.update(&host, &load),
                None => host.show(page, Some(load)),
            }
            self.navigator.note_swap(&**self);
            self.navigator.schedule();
            return true;
        }
        false
    }

    /// A layout that mounts `LoadedPage` anew, outside a navigation, has disposed of the page.
    fn reload_if_lost(&self) {
        let Some(host) = self.host().filter(|_| self.navigator.status() == Status::AtRest) else {
            return;
        };
        if !host.lacks_page() {
            return self.reloads.set(0);
        }
        host.stop_asking_for_page();
        if self.reloads.replace(self.reloads.get().saturating_add(1)) < MAX_RELOADS {
            self.navigator.reload();
        } else {
            report_error(
                "a page keeps remounting its `LoadedPage`. Choose the layout from the route.",
            );
        }
    }

    fn end_job(&self) {
        if let Some(load) = self.job.take().and_then(|job| job.load) {
            load.end();
        }
    }
}

impl PageSource for Driver {
    fn advance_background(self: Rc<Self>) {
        self.preloads.get().inspect(|preloads| preloads.advance(&self));
        self.refreshes.get().inspect(|refreshes| refreshes.advance(&self));
    }

    fn advance(self: Rc<Self>) {
        if self.navigator.due_load().is_none() && self.navigator.status() != Status::MovedOn {
            self.end_job();
        }
        self.run_load();
        if !self.build() {
            self.reload_if_lost();
        }
    }

    fn is_waiting(&self) -> bool {
        let is_answered = |due| {
            self.job.borrow().as_ref().is_some_and(|job| job.number == due && job.load.is_none())
        };
        self.navigator.due_load().is_some_and(|due| !is_answered(due.number))
    }

    fn has_page_run(&self) -> bool {
        self.job
            .borrow()
            .as_ref()
            .is_some_and(|job| job.load.as_ref().is_some_and(Load::has_answer))
    }

    fn abandon(&self) {
        self.end_job();
        self.each_host(|host, _| host.set_stage(Stage::Shown));
    }

    fn clear_page(&self) {
        self.each_host(|host, driver| {
            if driver.next_load().is_none_or(|next| driver.keeper_of(host, &next).is_none()) {
                host.dispose_content();
            }
        });
    }

    fn join_route(&self) {
        self.layout_data.get().inspect(|data| data.publish(self));
    }

    fn hydration(&self) -> Hydration {
        match self.host().filter(|_| CAN_HYDRATE) {
            Some(host) if host.server_page.is_filling_in() => Hydration::FillingIn,
            Some(host) if host.lacks_page() && is_hydrating() => Hydration::Outgrown,
            _ => Hydration::Complete,
        }
    }

    fn place(&self) -> Option<Node> {
        self.host().map(|host| host.markers.start())
    }
}
