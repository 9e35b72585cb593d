//! A loader in the browser: runs the load that the machine is waiting for, and changes the pages.

use std::cell::Cell;
use std::rc::Rc;

use gloo_timers::callback::Timeout;
use sycamore::prelude::*;
use web_sys::Node;

use super::handle::PageLoader;
use super::hooks::Hooks;
use super::host::Host;
use super::load::{Load, LoadFunction};
use super::loaded::{BuildPage, LoadAnswer};
use crate::navigation::{DueLoad, Hydration, Navigator, PageSource, Status};
use crate::support::browser::{report_error, warn};
use crate::support::cell::RefCell;
use crate::support::internals::{CAN_HYDRATE, is_hydrating};
use crate::support::reactive::cleanup;
use crate::support::stage::Stage;
use crate::support::values::Values;

const MAX_RELOADS: u8 = 4;
/// A layout may itself be loading, so a missing `LoadedPage` is reported only after this long.
const HOST_PATIENCE_MS: u32 = 3000;

/// The load that the machine has asked for last.
struct Job {
    number: u32,
    /// `None` once it has answered.
    load: Option<Load>,
}

pub(super) struct Driver {
    navigator: Navigator,
    function: LoadFunction,
    job: RefCell<Option<Job>>,
    /// A page that is committed, and waits for a place.
    unbuilt: RefCell<Option<(BuildPage, Load)>>,
    hosts: RefCell<Vec<Rc<Host>>>,
    /// Pages in a row that were lost with their layout as soon as they were built.
    reloads: Cell<u8>,
    pub(super) hooks: Hooks,
    /// The state of preloading, of refreshing and of the layout's data, once the app uses them.
    pub(super) parts: Values,
    handle: PageLoader,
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
            hooks: Hooks::default(),
            parts: Values::default(),
            handle: PageLoader::new(),
            missing_host: Cell::new(None),
        })
    }

    /// That of the current root.
    pub(super) fn find() -> Option<Rc<Self>> {
        Navigator::existing()?.find_source()
    }

    pub(super) fn handle(&self) -> PageLoader {
        self.handle
    }

    /// Calls `advance` at the start of every flush, for as long as the loader lasts.
    pub(super) fn in_each_flush(&self, advance: impl Fn(&Rc<Self>) + 'static) {
        let handle = self.handle;
        self.navigator
            .wait(Box::new(move || handle.driver().map(|driver| advance(&driver)).is_none()));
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
            host.dispose_content();
        });
    }

    pub(super) fn host(&self) -> Option<Rc<Host>> {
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
        host.has_content()
    }

    pub(super) fn run_load(&self) {
        let Some(DueLoad { number, to }) = self.navigator.due_load() else { return };
        if self.job.borrow().as_ref().is_none_or(|job| job.number != number) {
            self.end_job();
            if self.navigator.status() == Status::Loading {
                self.each_host(|host, _| host.set_stage(Stage::Leaving));
            }
            let early = self.hooks.head_start.get()(self, &to);
            let load = Some(early.unwrap_or_else(|| self.function.start(to, Stage::Draft)));
            self.job.replace(Some(Job { number, load }));
        }
        // The function itself may have navigated.
        if self.navigator.due_load().is_some_and(|due| due.number == number) {
            self.follow_answer();
        }
    }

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

    /// Looks at the load of the page that is committed, and waits for a place.
    pub(super) fn with_next_load<T>(&self, look: impl FnOnce(&Load) -> Option<T>) -> Option<T> {
        look(&self.unbuilt.borrow().as_ref()?.1)
    }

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

    /// Shows a page outside any navigation.
    pub(super) fn replace_page(self: &Rc<Self>, page: BuildPage, load: Load) {
        self.set_unbuilt(Some((page, load)));
        self.build();
    }

    /// An effect on the route may have turned away from the page, which then isn't built. Returns
    /// whether it was.
    fn build(self: &Rc<Self>) -> bool {
        // That may mount the layout anew, and with it the host.
        self.join_route();
        if self.navigator.status() != Status::MovedOn
            && !is_hydrating()
            && !self.is_waiting()
            && let Some(host) = self.host()
            && let Some((page, load)) = self.unbuilt.take()
        {
            self.hooks.show_page.get()(&host, page, load);
            self.navigator.before_swap(&**self);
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
        self.each_host(self.hooks.clear_page.get());
    }

    fn join_route(&self) {
        self.hooks.publish_data.get()(self);
    }

    fn hydration(&self) -> Hydration {
        match self.host().filter(|_| CAN_HYDRATE) {
            Some(host) if host.is_filling_in() => Hydration::FillingIn,
            Some(host) if host.lacks_page() && is_hydrating() => Hydration::Outgrown,
            _ => Hydration::Complete,
        }
    }

    fn place(&self) -> Option<Node> {
        self.host().map(|host| host.place())
    }
}
