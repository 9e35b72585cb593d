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
    /// Gives a host that has just been mounted its page, if that needs no waiting. Returns whether
    /// it has one, or will before anything is painted.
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

    /// The load of the page that is committed, and waits for a place.
    pub(crate) fn next_load(&self) -> Option<Load> {
        Some(self.unbuilt.borrow().as_ref()?.1.clone())
    }

    /// Whether the page on screen would stay for `next`, and only take its data.
    pub(crate) fn stays_for(&self, next: &Load) -> bool {
        self.hosts.active().is_some_and(|host| self.keeper_of(&host, next).is_some())
    }

    /// `Some` if the page of `host` stays for `next`.
    pub(super) fn keeper_of(&self, host: &Host, next: &Load) -> Option<&dyn LivePages> {
        self.live_pages.get().copied().filter(|pages| pages.stays_for(self, host, next))
    }

    /// The load whose data the page on screen shows.
    pub(crate) fn shown_load(&self) -> Option<Load> {
        self.hosts.active()?.newest_load()
    }

    /// The stage of the page on screen, which all that is made in it lies within.
    pub(crate) fn page_tracker(&self) -> Option<StageTracker> {
        self.hosts.active()?.page_tracker()
    }

    /// Hands over the page that is committed, for the caller to build.
    pub(crate) fn take_next_page(
        &self,
        is_meant: impl FnOnce(&Load) -> bool,
    ) -> Option<(BuildPage, Load)> {
        let has_moved_on = self.navigator.status() == Status::MovedOn;
        self.unbuilt.borrow_mut().take_if(|(_, load)| !has_moved_on && is_meant(load))
    }

    /// Shows a page outside any navigation, and keeps the reader's place.
    pub(crate) fn replace_page(self: &Rc<Self>, page: BuildPage, load: Load) {
        let stays = self.stays_for(&load);
        self.set_unbuilt(Some((page, load)));
        // In a page that stays, the browser keeps the place better than a number does.
        if stays {
            self.build();
        } else {
            self.navigator.swap_in_place(|| {
                self.layouts.get().inspect(|layouts| layouts.clear(self));
                self.build();
            });
        }
    }

    /// Gives the live page of `host` the data of `load` if it stays, and else builds `page` in its place.
    pub(crate) fn show_in(&self, host: &Host, page: BuildPage, load: Load) {
        match self.keeper_of(host, &load) {
            Some(live_pages) => live_pages.update(host, &load),
            None => host.show(page, Some(load)),
        }
    }

    /// Shows the page that is committed, unless an effect on the route has turned away from it.
    /// Returns whether it did.
    pub(super) fn build(self: &Rc<Self>) -> bool {
        // That may mount the layout anew, and with it the host.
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
