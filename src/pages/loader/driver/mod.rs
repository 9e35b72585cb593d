//! A loader in the browser. `loading` runs the load that navigation is waiting for, `showing` puts
//! its page on screen, and `hosts` keeps the places where pages can go.

mod hosts;
mod loading;
mod parts;
mod showing;

use std::cell::OnceCell;
use std::rc::Rc;

use hosts::Hosts;
use loading::NavigationLoad;
pub(super) use parts::{LayoutData, Layouts, LivePages, Preloads, Refreshes};
use sycamore::prelude::*;
use web_sys::Node;

use super::load::{Load, LoadFunction};
use super::loaded::BuildPage;
use crate::navigation::{Hydration, Navigator, PageSource, Status};
use crate::support::browser::report_error;
use crate::support::cell::RefCell;
use crate::support::internals::{CAN_HYDRATE, is_hydrating};
use crate::support::stage::Stage;

pub(super) struct Driver {
    navigator: Navigator,
    function: LoadFunction,
    loading: RefCell<Option<NavigationLoad>>,
    /// A page that has loaded and is next to show, and which waits for a `LoadedPage` to be built
    /// in.
    unbuilt: RefCell<Option<(BuildPage, Load)>>,
    hosts: Hosts,
    // The next five fields are the loader's optional parts. Each is set by the first call that
    // needs it, so that an app links only the parts that it uses.
    pub(super) preloads: OnceCell<Rc<dyn Preloads>>,
    pub(super) refreshes: OnceCell<Rc<dyn Refreshes>>,
    pub(super) layout_data: OnceCell<Rc<dyn LayoutData>>,
    pub(super) layouts: OnceCell<Rc<dyn Layouts>>,
    pub(super) live_pages: OnceCell<&'static dyn LivePages>,
    /// A signal whose `is_alive` tells whether the scope that created the loader still exists.
    lifetime: Signal<()>,
}

impl Driver {
    pub(super) fn new(function: LoadFunction) -> Rc<Self> {
        Rc::new(Self {
            navigator: Navigator::of_root(),
            function,
            loading: RefCell::new(None),
            unbuilt: RefCell::new(None),
            hosts: Hosts::default(),
            preloads: OnceCell::new(),
            refreshes: OnceCell::new(),
            layout_data: OnceCell::new(),
            layouts: OnceCell::new(),
            live_pages: OnceCell::new(),
            lifetime: create_signal(()),
        })
    }

    /// The state of the current reactive root's loader, if the app has created one.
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

    /// Makes this loader the source of the app's pages until the current scope ends. Returns
    /// `false` if the app already has another loader.
    pub(super) fn start(self: Rc<Self>) -> bool {
        if is_not_ssr!() && !self.navigator.load_first() {
            report_error("an app has one page loader. Pass its handle around: it is `Copy`.");
            return false;
        }
        if cfg!(debug_assertions) && is_not_ssr!() {
            self.clone().expect_host();
        }
        self.navigator.add_source(self.clone());
        true
    }
}

impl PageSource for Driver {
    fn advance_background(self: Rc<Self>) {
        self.preloads.get().inspect(|preloads| preloads.advance(&self));
        self.refreshes.get().inspect(|refreshes| refreshes.advance(&self));
    }

    fn advance(self: Rc<Self>) {
        if self.navigator.due_load().is_none() && self.navigator.status() != Status::MovedOn {
            self.stop_loading();
        }
        self.run_load();
        if !self.build() {
            self.reload_if_lost();
        }
    }

    fn is_waiting(&self) -> bool {
        self.navigator.due_load().is_some_and(|due| !self.has_followed(due.number))
    }

    fn has_page_run(&self) -> bool {
        self.running_load().is_some_and(|load| load.has_answer())
    }

    fn abandon(&self) {
        self.stop_loading();
        self.each_host(|host, _| host.set_stage(Stage::Shown));
    }

    fn clear_page(&self) {
        self.each_host(|host, driver| {
            if driver.next_load().is_none_or(|next| driver.keeper_of(host, &next).is_none()) {
                host.dispose_content();
            }
        });
        self.layouts.get().inspect(|layouts| layouts.clear(self));
    }

    fn join_route(&self) {
        self.layout_data.get().inspect(|data| data.publish(self));
    }

    fn shows_failure(&self) -> bool {
        self.shown_load().is_some_and(|load| load.is_failure())
    }

    fn hydration(&self) -> Hydration {
        match self.hosts.active().filter(|_| CAN_HYDRATE) {
            Some(host) if host.server_page.is_filling_in() => Hydration::FillingIn,
            Some(host) if host.lacks_page() && is_hydrating() => Hydration::Outgrown,
            _ => Hydration::Complete,
        }
    }

    fn place(&self) -> Option<Node> {
        self.hosts.active().map(|host| host.markers.start())
    }
}
