//! The `LoadedPage`s that are mounted, and what happens when they come and go.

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
    /// Oldest first. There are two while a layout changes.
    mounted: RefCell<Vec<Rc<Host>>>,
    /// Pages in a row that were lost with their layout as soon as they were built.
    reloads: Cell<u8>,
    /// Runs in a debug build, until a `LoadedPage` is mounted.
    missing_host: Cell<Option<Timeout>>,
}

impl Hosts {
    /// The host that gets the next page.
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

    /// Counts a page that was lost with its layout. Returns whether to load it again.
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

    /// Shows pages in `host` until the current scope ends.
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

    /// The host that gets the next page.
    pub(crate) fn active_host(&self) -> Option<Rc<Host>> {
        self.hosts.active()
    }

    /// Has `new` get the pages that `old` would have got, or with `None` no host. A layout's slot takes
    /// the place of the host that the layout is in, for as long as the layout is there.
    pub(crate) fn swap_host(&self, old: &Rc<Host>, new: Option<Rc<Host>>) {
        let mut mounted = self.hosts.mounted.borrow_mut();
        match (mounted.iter_mut().find(|host| Rc::ptr_eq(host, old)), new) {
            (Some(place), Some(new)) => *place = new,
            _ => mounted.retain(|host| !Rc::ptr_eq(host, old)),
        }
    }

    /// Hosts may come and go while `act` runs the app's code.
    pub(super) fn each_host(&self, act: fn(&Host, &Self)) {
        let hosts = self.hosts.mounted.borrow().clone();
        hosts.iter().for_each(|host| act(host, self));
    }

    /// Loads the page again if a layout has disposed of it, by mounting `LoadedPage` anew outside a
    /// navigation.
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
