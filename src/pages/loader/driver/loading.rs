//! Runs the load that a navigation is waiting for. Then commits its page, which moves the history
//! and the route to it, or follows its redirect.

use super::Driver;
use crate::navigation::{DueLoad, Status};
use crate::pages::loader::load::Load;
use crate::pages::loader::loaded::LoadAnswer;
use crate::support::stage::Stage;

/// The most recent load that a navigation has asked for.
pub(super) struct NavigationLoad {
    /// The number of the [`DueLoad`] that this load was started for.
    number: u32,
    /// The load itself. `None` once its page is handed on to be built, or its redirect followed.
    load: Option<Load>,
}

impl Driver {
    /// Starts the load that the navigation is waiting for, unless it is already running. If the
    /// load has answered, moves the history and the route to its page, or follows its redirect.
    pub(crate) fn run_load(&self) {
        let Some(DueLoad { number, to }) = self.navigator.due_load() else { return };
        if self.loading.borrow().as_ref().is_none_or(|loading| loading.number != number) {
            self.stop_loading();
            if self.navigator.status() == Status::Loading {
                self.each_host(|host, _| host.set_stage(Stage::Leaving));
            }
            let early = self.preloads.get().and_then(|preloads| preloads.take(&to));
            let start =
                || self.function.start(to, Stage::Draft, self.navigator.newest_visit(), false);
            let load = Some(early.unwrap_or_else(start));
            self.loading.replace(Some(NavigationLoad { number, load }));
        }
        // Check that this load is still wanted, since the app's `load` may itself have navigated.
        if self.navigator.due_load().is_some_and(|due| due.number == number) {
            self.follow_answer();
        }
    }

    /// Moves the history and the route to the page that the navigation's load has answered, or
    /// follows its redirect. Returns `None` if there is no answer yet, or the page must wait for a
    /// view transition.
    fn follow_answer(&self) -> Option<()> {
        let is_due =
            |load: &mut Load| load.has_answer() && (!load.has_page() || self.navigator.may_swap());
        let load = self.loading.borrow_mut().as_mut()?.load.take_if(is_due)?;
        match load.take_answer()? {
            LoadAnswer::Page(page) => {
                self.set_unbuilt(Some((page, load)));
                if !self.navigator.commit() {
                    self.set_unbuilt(None);
                }
            }
            LoadAnswer::Redirect(url) => {
                load.end();
                // Stop an empty `LoadedPage` from asking for a page: if the redirect leads nowhere,
                // loading this address again would only redirect again.
                self.each_host(|host, _| host.stop_asking_for_page());
                self.navigator.redirect(&url);
            }
        }
        Some(())
    }

    /// The load of the latest navigation, until its page is handed on to be built or its redirect
    /// followed.
    pub(crate) fn running_load(&self) -> Option<Load> {
        self.loading.borrow().as_ref()?.load.clone()
    }

    /// Whether the load with this number has had its page handed on to be built, or its redirect
    /// followed.
    pub(super) fn has_followed(&self, number: u32) -> bool {
        let loading = self.loading.borrow();
        loading.as_ref().is_some_and(|loading| loading.number == number && loading.load.is_none())
    }

    pub(super) fn stop_loading(&self) {
        if let Some(load) = self.loading.take().and_then(|loading| loading.load) {
            load.end();
        }
    }
}
