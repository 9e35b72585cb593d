//! The methods of `PageLoader` that refresh a page, and report on that refresh.

use sycamore::prelude::*;

use super::refresher::Refresher;
use super::status::StatusSignals;
use crate::navigation::{LoadRecord, Outdated};
use crate::pages::data::{RefreshPromise, Refreshed};
use crate::pages::loader::driver::Driver;
use crate::pages::loader::handle::PageLoader;
use crate::support::browser::report_error;

impl PageLoader {
    /// Runs the load of the page on screen again, and drops the preloads. Awaiting the result is
    /// optional, and tells whether new data arrived.
    ///
    /// A refresh is not a navigation: the store, the history, the bar and the scroll position don't
    /// change. A [live page](crate::Loaded::live_page) takes the new data, and a plain page is
    /// built again in its place. A redirect is followed, if the guards allow it. If the load fails,
    /// the page stays.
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
    /// One refresh runs at a time, and one more follows if it was asked for meanwhile. During a
    /// navigation a refresh waits, and is dropped if the navigation ends on another path. On the
    /// server the result is `false`.
    pub fn refresh(self) -> Refreshed {
        let promise = RefreshPromise::default();
        let refreshed = promise.wait();
        let Some(driver) = self.driver().filter(|_| is_not_ssr!()) else {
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

    /// Drops the preloads, and refreshes the page on screen. Call it after a write, if your loads
    /// use no cache. Unlike [`refresh`](Self::refresh), it also reaches a page that is still
    /// loading, which is refreshed once it shows.
    ///
    /// Inside `load` and on the server, it does nothing.
    pub fn invalidate(self) {
        let Some(driver) = self.driver().filter(|_| is_not_ssr!()) else { return };
        if driver.navigator().calling_load().is_none() {
            self.forget_preloads();
            Refresher::of(&driver)
                .inspect(|refresher| refresher.outdate_all(&driver, Outdated::Invalidated));
        }
    }

    /// Whether the page on screen is being refreshed, as for a note that says "updating".
    pub fn is_refreshing(self) -> ReadSignal<bool> {
        *self.status().is_refreshing
    }

    /// The HTTP status of the latest refresh, if that refresh failed and so left the page as it
    /// was. The status stays until a refresh succeeds or another page shows.
    ///
    /// This gives only a status. If a page needs your app's own error, put a `Result` in the data
    /// of a [live page](crate::Loaded::live_page).
    ///
    /// A load that has only called [`mark_failed`](crate::NavigatingStore::mark_failed) counts as
    /// 500.
    pub fn refresh_failure(self) -> ReadSignal<Option<u16>> {
        *self.status().failure
    }

    fn status(self) -> StatusSignals {
        let of_loader = |driver: std::rc::Rc<Driver>| {
            Some(Refresher::of(&driver)?.status().signals(driver.function().scope()))
        };
        self.driver().and_then(of_loader).unwrap_or_else(StatusSignals::new)
    }
}

/// Marks `loads` as outdated, because data that they read has changed. If the page on screen shows
/// one of those loads, the page is refreshed.
pub(crate) fn outdate_loads(loads: Vec<LoadRecord>, how: Outdated) {
    if let Some(driver) = Driver::find() {
        Refresher::of(&driver).inspect(|refresher| refresher.note_change(&driver, loads, how));
    }
}
