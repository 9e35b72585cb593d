//! One mounted router: how its navigations begin and end.

mod events;
mod redirects;
mod visit;

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use sycamore::prelude::*;

use self::redirects::RedirectGuard;
use super::base::Base;
use super::history::{Entry, History, current_base, current_url};
use super::hub::Hub;
use super::hydration::flush_after_hydration;
use super::landing::{Lander, Landing};
use super::page_slot::PageSlot;
use super::router_feed::{RouterFeed, router_path};
use super::{Finished, NavigationOutcome, NavigationTarget, NavigationType};
use crate::browser::is_hydrating;

/// What the next flush has to do.
#[derive(Clone, Copy, PartialEq)]
enum Due {
    Nothing,
    /// Publish a navigation that the router knows of already.
    Publish,
    /// Publish a navigation, and give the router its path.
    Feed,
    /// Return the router to the page on screen, without building that again.
    Revert,
}

pub(super) struct Session {
    hub: Rc<Hub>,
    base: Base,
    router: RouterFeed,
    history: History,
    lander: Lander,
    redirects: RedirectGuard,
    /// Where the latest navigation went.
    address: RefCell<NavigationTarget>,
    /// The history entry that was current at the last look.
    entry: Cell<Entry>,
    /// That entry was pushed for a page that hasn't been shown.
    entry_unseen: Cell<bool>,
    due: Cell<Due>,
    /// The first page came from the server, and hasn't been scrolled to yet.
    hydrated: Cell<bool>,
}

impl Session {
    /// Runs until the current scope, which is the router's, ends.
    pub(super) fn start(
        pathname: Rc<RefCell<Option<String>>>,
        reread: Box<dyn FnMut()>,
        manage_scroll: bool,
        manage_focus: bool,
    ) {
        let (hub, base, history) = (Hub::of_root(), current_base(), History::new());
        let address = base.locate(&current_url());
        if is_hydrating() {
            hub.tracker.borrow_mut().page = Some(address.clone());
            flush_after_hydration(hub.clone());
        }
        let session = Rc::new(Self {
            hub: hub.clone(),
            base,
            router: RouterFeed::new(pathname, reread),
            entry: Cell::new(history.current()),
            history,
            lander: Lander::new(manage_scroll, manage_focus),
            redirects: RedirectGuard::new(),
            address: RefCell::new(address),
            entry_unseen: Cell::new(false),
            due: Cell::new(Due::Nothing),
            hydrated: Cell::new(is_hydrating()),
        });
        session.listen();
        hub.session.replace(Some(session.clone()));
        hub.schedule();
        on_cleanup(move || session.stop());
    }

    fn stop(&self) {
        self.hub.session.take();
        let mut tracker = self.hub.tracker.borrow_mut();
        tracker.end(NavigationOutcome::Cancelled);
        tracker.page = None;
        self.hub.schedule();
        if let Some(scroll) = &self.lander.scroll {
            scroll.suspend();
        }
        if let Some(focus) = &self.lander.focus {
            focus.remove_announcer();
        }
    }

    fn address(&self) -> NavigationTarget {
        self.address.borrow().clone()
    }

    fn shown_page(&self) -> Option<NavigationTarget> {
        self.hub.tracker.borrow().page.clone()
    }

    /// The history must be at `to` already.
    fn begin(
        &self,
        to: NavigationTarget,
        kind: NavigationType,
        delta: Option<i32>,
        landing: Landing,
    ) -> Finished {
        self.address.replace(to.clone());
        self.due.set(Due::Feed);
        self.hydrated.set(false);
        self.lander.depart(if self.shown_page().is_some() { landing } else { Landing::First });
        self.hub.schedule();
        self.hub.tracker.borrow_mut().start(to, kind, delta)
    }

    /// The pages that are loading belong to a navigation that has just been superseded.
    pub(super) fn has_moved_on(&self) -> bool {
        self.due.get() != Due::Nothing
    }

    pub(super) fn before_outlets(&self) {
        let due = self.due.replace(Due::Nothing);
        let kind = self.hub.tracker.borrow().navigation.as_ref().map(|navigation| navigation.kind);
        if due != Due::Nothing || kind.is_none() {
            self.redirects.count(kind);
        }
        let address = self.address();
        match due {
            Due::Nothing if is_hydrating() => {}
            Due::Nothing => self.lander.finish_landing(address.hash()),
            Due::Publish => self.hub.publish(),
            Due::Feed | Due::Revert => {
                self.router.feed(router_path(&self.base, &address), || self.hub.publish());
            }
        }
        if due == Due::Revert {
            self.hub.outlets().iter().for_each(|outlet| outlet.give_up());
        }
    }

    pub(super) fn before_swap(&self) {
        if self.hub.is_navigating() {
            self.lander.before_swap();
        }
    }

    pub(super) fn after_outlets(&self) {
        if self.has_moved_on() || is_hydrating() {
            return;
        }
        let is_first = self.shown_page().is_none() && !self.redirects.has_stopped_a_loop();
        let is_navigating = self.hub.is_navigating();
        if self.hub.any_outlet(PageSlot::is_waiting) {
            if is_first && !is_navigating {
                self.hub.tracker.borrow_mut().start(self.address(), NavigationType::Enter, None);
            }
        } else if is_first || is_navigating {
            self.arrive();
        } else if self.hydrated.get() && !self.hub.any_outlet(PageSlot::is_filling_in) {
            self.scroll_hydrated_page();
        }
    }

    fn arrive(&self) {
        let address = self.address();
        let mut tracker = self.hub.tracker.borrow_mut();
        tracker.end(NavigationOutcome::Completed);
        tracker.page = Some(address.clone());
        drop(tracker);
        self.entry_unseen.set(false);
        self.hub.arrival_due.set(true);
        // Layout that depends on the store must be in place before scrolling.
        self.hub.publish();
        if !self.has_moved_on() {
            self.lander.land(self.look_at_entry().key, address.hash());
        }
        self.hub.schedule();
    }

    fn scroll_hydrated_page(&self) {
        self.hydrated.set(false);
        // The browser or the visitor may have scrolled while the app was starting.
        let moved = window().scroll_y().is_ok_and(|y| y != 0.0);
        let plan = if moved { Landing::Keep } else { Landing::First };
        self.lander.scroll_to(plan, self.look_at_entry().key, self.address().hash());
    }

    fn look_at_entry(&self) -> Entry {
        self.entry.set(self.history.current());
        self.entry.get()
    }

    /// Saves the position of the page on screen.
    fn record_position(&self) {
        // At rest, that page is the current entry's, even if another script has pushed the entry.
        let at_rest = !self.hub.is_navigating();
        let entry = if at_rest { self.look_at_entry() } else { self.entry.get() };
        if let Some(scroll) = &self.lander.scroll {
            if at_rest && !self.hydrated.get() {
                scroll.entry.set(Some(entry.key));
            }
            scroll.record();
        }
    }
}
