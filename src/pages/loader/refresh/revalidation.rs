//! Reports a cache's background request for a stale value through the loader's `is_refreshing` and
//! `refresh_failure`.

use std::rc::Rc;

use super::refresher::Refresher;
use super::status::{Readers, RefreshStatus};
use crate::pages::loader::driver::Driver;

/// The HTTP status to report when fetching a stale value fails. A cache's errors have no status.
const STALE_FAILURE: u16 = 503;

/// A cache's background request for a stale value. Until this is dropped, a page that has read the
/// value counts as refreshing.
pub(crate) struct Revalidation {
    readers: Rc<Readers>,
    /// The loader to report this request to. `None` in an app with no loader.
    driver: Option<Rc<Driver>>,
}

impl Revalidation {
    pub(crate) fn start(readers: Readers) -> Self {
        let revalidation = Self { readers: Rc::new(readers), driver: Driver::find() };
        revalidation.tell(|status| status.add_revalidation(Rc::downgrade(&revalidation.readers)));
        revalidation
    }

    pub(crate) fn fail(self) {
        (self.readers)().iter().for_each(|load| load.note_refresh_failure(STALE_FAILURE));
    }

    /// Applies `change` to the loader's refresh status, whose signals follow in a microtask.
    fn tell(&self, change: impl FnOnce(&RefreshStatus)) {
        if let Some(driver) = &self.driver {
            Refresher::of(driver).map(Refresher::status).map(change);
            driver.navigator().schedule();
        }
    }
}

impl Drop for Revalidation {
    fn drop(&mut self) {
        self.tell(|_| {});
    }
}
