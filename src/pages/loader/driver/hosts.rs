//! Tracks the mounted `LoadedPage`s, and handles their mounting and unmounting.

use std::cell::Cell;
use std::rc::Rc;

use gloo_timers::callback::Timeout;

use super::Driver;
use crate::navigation::Status;
use crate::pages::loader::host::Host;
use crate::support::browser::{report_error, warn};
use crate::support::cell::RefCell;
use crate::support::reactive::cleanup;

const MAX_RELOADS: u8 = 4;
/// A layout may itself be loading, so a missing `LoadedPage` is reported only after this long.
const HOST_PATIENCE_MS: u32 = 3000;

#[derive(Default)]
pub(super) struct Hosts {
    /// The mounted `LoadedPage`s, oldest first. There are two while one layout replaces another.
    mounted: RefCell<Vec<Rc<Host>>>,
    /// How many pages in a row were disposed with their layout as soon as they were built. The
    /// count stops an endless loop of loads.
    reloads: Cell<u8>,
    /// The timer that warns of a missing `LoadedPage`. It runs only in a debug build, until a
    /// `LoadedPage` is mounted.
    missing_host: Cell<Option<Timeout>>,
}

impl Hosts {
    /// The newest mounted `LoadedPage`, or place of a layout's `children`, that isn't being left.
    /// It gets the next page.
    pub(super) fn active(&self) -> Option<Rc<Host>> {
        self.mounted.borrow().iter().rfind(|host| host.is_active()).cloned()
    }

    fn add(&self, host: Rc<Host>) {
        if cfg!(debug_assertions) {
            self.missing_host.take();
            if self.active().is_some() {
                warn("two `LoadedPage`s are mounted, and only the later one gets pages. Keep one.");
            }
        }
        self.mounted.borrow_mut().push(host);
    }

    fn remove(&self, host: &Rc<Host>) {
        self.mounted.borrow_mut().retain(|other| !Rc::ptr_eq(other, host));
    }

    /// Counts a page that was disposed with its layout. Returns whether to load the page again,
    /// which is `false` after `MAX_RELOADS` such pages in a row.
    fn note_lost_page(&self) -> bool {
        self.reloads.replace(self.reloads.get().saturating_add(1)) < MAX_RELOADS
    }
}

impl Driver {
    /// Warns if no `LoadedPage` is mounted soon, unless the current scope ends first.
    pub(super) fn expect_host(self: Rc<Self>) {
        self.hosts.missing_host.set(Some(Timeout::new(HOST_PATIENCE_MS, || {
            warn("the page loader has nowhere to show a page. In the Router's view, put `LoadedPage(loader=loader)`.");
        })));
        cleanup(move || drop(self.hosts.missing_host.take()));
    }

    /// Registers `host` as a place where the loader shows pages, until the current scope ends.
    pub(crate) fn add_host(self: &Rc<Self>, host: Rc<Host>) {
        self.hosts.add(host.clone());
        self.navigator.schedule();
        let driver = self.clone();
        cleanup(move || {
            driver.hosts.remove(&host);
            driver.layout_data.get().inspect(|data| data.keep_loads_of(&host));
            host.dispose_content();
            driver.navigator.schedule();
        });
    }

    /// Where the next page goes: a `LoadedPage`, or the place of a layout's `children`.
    pub(crate) fn active_host(&self) -> Option<Rc<Host>> {
        self.hosts.active()
    }

    /// Replaces `old` with `new` among the places that get pages, or removes `old` if `new` is
    /// `None`. While a layout is on screen, the place of its `children` replaces the place that
    /// contains the layout.
    pub(crate) fn swap_host(&self, old: &Rc<Host>, new: Option<Rc<Host>>) {
        let mut mounted = self.hosts.mounted.borrow_mut();
        match (mounted.iter_mut().find(|host| Rc::ptr_eq(host, old)), new) {
            (Some(place), Some(new)) => *place = new,
            _ => mounted.retain(|host| !Rc::ptr_eq(host, old)),
        }
    }

    /// Calls `act` for each place that gets pages. It iterates over a copy of the list, because
    /// `act` may run app code that mounts or unmounts a `LoadedPage`.
    pub(super) fn each_host(&self, act: fn(&Host, &Self)) {
        let hosts = self.hosts.mounted.borrow().clone();
        hosts.iter().for_each(|host| act(host, self));
    }

    /// Loads the current page again if a layout has disposed of that page, which happens when the
    /// layout mounts `LoadedPage` anew outside a navigation.
    pub(super) fn reload_if_lost(&self) {
        let is_at_rest = self.navigator.status() == Status::AtRest;
        let Some(host) = self.hosts.active().filter(|_| is_at_rest) else { return };
        if !host.lacks_page() {
            return self.hosts.reloads.set(0);
        }
        host.stop_asking_for_page();
        if self.hosts.note_lost_page() {
            self.navigator.reload();
        } else {
            report_error(
                "a page keeps remounting its `LoadedPage`. Choose the layout from the route.",
            );
        }
    }
}
