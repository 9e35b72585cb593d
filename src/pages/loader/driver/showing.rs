//! Puts a page that has loaded on screen.

use std::rc::Rc;

use super::{Driver, LivePages};
use crate::navigation::{PageSource, Status};
use crate::pages::loader::host::Host;
use crate::pages::loader::load::Load;
use crate::pages::loader::loaded::BuildPage;
use crate::support::internals::is_hydrating;
use crate::support::stage::StageTracker;

impl Driver {
    /// Shows the page in `host`, a newly mounted `LoadedPage`, if the page needs no waiting.
    /// Returns whether `host` has a page, or will have one before the browser paints, and so needs
    /// no fallback.
    pub(crate) fn fill(self: &Rc<Self>, host: &Host) -> bool {
        if self.navigator.is_routing() {
            return self.unbuilt.borrow().is_some();
        }
        if self.navigator.awaits_first_page() {
            self.run_load();
        }
        self.build();
        host.newest_load().is_some()
    }

    pub(super) fn set_unbuilt(&self, page: Option<(BuildPage, Load)>) {
        if let Some((_, load)) = self.unbuilt.replace(page) {
            load.end();
        }
    }

    /// The load of the page that is next to show, but hasn't been built yet.
    pub(crate) fn next_load(&self) -> Option<Load> {
        Some(self.unbuilt.borrow().as_ref()?.1.clone())
    }

    /// Whether the page on screen is a live page that would stay, and take the data of `next`.
    pub(crate) fn stays_for(&self, next: &Load) -> bool {
        self.hosts.active().is_some_and(|host| self.keeper_of(&host, next).is_some())
    }

    /// The code that updates live pages, if the page in `host` is a live page that stays for
    /// `next`. `None` if a new page must be built.
    pub(super) fn keeper_of(&self, host: &Host, next: &Load) -> Option<&dyn LivePages> {
        self.live_pages.get().copied().filter(|pages| pages.stays_for(self, host, next))
    }

    /// The load whose data the page on screen shows.
    pub(crate) fn shown_load(&self) -> Option<Load> {
        self.hosts.active()?.newest_load()
    }

    /// Tells whether the page on screen is shown, being left or ended. The tracker of anything made
    /// in that page is nested within this one.
    pub(crate) fn page_tracker(&self) -> Option<StageTracker> {
        self.hosts.active()?.page_tracker()
    }

    /// Takes the page that has loaded and waits to be built. Returns `None` if `is_meant` rejects
    /// its load, or a newer navigation has been requested.
    pub(crate) fn take_next_page(
        &self,
        is_meant: impl FnOnce(&Load) -> bool,
    ) -> Option<(BuildPage, Load)> {
        let has_moved_on = self.navigator.status() == Status::MovedOn;
        self.unbuilt.borrow_mut().take_if(|(_, load)| !has_moved_on && is_meant(load))
    }

    /// Shows the page of a refresh, outside any navigation, and keeps the scroll position.
    pub(crate) fn replace_page(self: &Rc<Self>, page: BuildPage, load: Load) {
        let stays = self.stays_for(&load);
        self.set_unbuilt(Some((page, load)));
        // When a live page stays, the browser keeps the visitor's place better than a saved scroll
        // offset would.
        if stays {
            self.build();
        } else {
            self.navigator.swap_in_place(|| {
                self.layouts.get().inspect(|layouts| layouts.clear(self));
                self.build();
            });
        }
    }

    /// Shows the answer of `load` in `host`. A live page that stays takes the new data. Otherwise
    /// `page` is built in place of the old page.
    pub(crate) fn show_in(&self, host: &Host, page: BuildPage, load: Load) {
        match self.keeper_of(host, &load) {
            Some(live_pages) => live_pages.update(host, &load),
            None => host.show(page, Some(load)),
        }
    }

    /// Shows the page that waits to be built, unless an effect on the route has navigated elsewhere
    /// meanwhile. Returns whether the page was shown.
    pub(super) fn build(self: &Rc<Self>) -> bool {
        // Publish the page's data before choosing where the page goes: the data may make the layout
        // mount `LoadedPage` anew.
        self.join_route();
        if self.navigator.status() != Status::MovedOn
            && !is_hydrating()
            && !self.is_waiting()
            && let Some(host) = self.hosts.active()
            && let Some((page, load)) = self.unbuilt.take()
        {
            match self.layouts.get() {
                Some(layouts) => layouts.show(self, page, load),
                None => self.show_in(&host, page, load),
            }
            self.navigator.note_swap(&**self);
            self.navigator.schedule();
            return true;
        }
        false
    }
}
