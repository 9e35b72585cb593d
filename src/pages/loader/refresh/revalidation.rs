//! What refreshing knows of a stale value that a cache is fetching again.

use std::rc::Rc;

use super::refresher::Refresher;
use super::status::{Readers, RefreshStatus};
use crate::pages::loader::driver::Driver;

/// The error of a cache has no status of its own.
const STALE_FAILURE: u16 = 503;

/// The pages that have read the value count as refreshing, until this is dropped.
pub(crate) struct Revalidation {
    readers: Rc<Readers>,
    /// `None` in an app with no loader.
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

    /// A flush follows, which publishes the status.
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
