//! Navigations that the session learns of afterwards: Back, Forward and the router's functions.

use std::rc::Rc;

use sycamore::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Event, PageTransitionEvent};

use super::{Due, Session};
use crate::browser::listen;
use crate::navigation::NavigationType;
use crate::navigation::history::current_url;
use crate::navigation::landing::Landing;
use crate::navigation::scroll::Scroll;

impl Session {
    pub(super) fn listen(self: &Rc<Self>) {
        let on = |event: &'static str, handler: fn(&Self, &Event)| {
            let session = self.clone();
            listen(event, Box::new(move |event| handler(&session, event)));
        };
        on("click", Self::on_click);
        on("popstate", |session, _| session.on_popstate());
        on("pageshow", Self::on_pageshow);
        if let Some(scroll) = &self.lander.scroll {
            scroll.resume();
            on("scroll", |session, _| session.record_position());
            on("pagehide", |session, _| session.with_scroll(Scroll::suspend));
            // A phone may discard a hidden tab without `pagehide`.
            on("visibilitychange", |session, _| session.with_scroll(Scroll::store));
        }
        let session = self.clone();
        self.router.watch(move |caller| session.on_foreign_route_change(caller));
    }

    fn with_scroll(&self, act: fn(&Scroll)) {
        if let Some(scroll) = &self.lander.scroll {
            act(scroll);
        }
    }

    fn on_popstate(&self) {
        let left = self.entry.get();
        let entry = self.look_at_entry();
        let to = self.base.locate(&current_url());
        self.entry_unseen.set(false);
        if self.hub.is_navigating() || !self.address().is_same_page(to.url()) {
            self.with_scroll(|scroll| _ = scroll.record());
            let delta = entry.index.zip(left.index).map(|(to, from)| to.saturating_sub(from));
            let delta = delta.filter(|delta| *delta != 0);
            self.begin(to, NavigationType::Popstate, delta, Landing::Restore);
            return;
        }
        // Only the hash differs. The browser scrolls a new entry, but won't restore an old one.
        if let Some(scroll) = &self.lander.scroll {
            let is_return = entry.key != left.key && scroll.saved(entry.key).is_some();
            if is_return {
                scroll.record();
                self.lander.scroll_to(Landing::Restore, entry.key, to.hash());
            }
            scroll.entry.set(Some(entry.key));
        }
        self.stay_on_page(to);
    }

    fn on_pageshow(&self, event: &Event) {
        if !event.unchecked_ref::<PageTransitionEvent>().persisted() {
            return;
        }
        self.with_scroll(Scroll::resume);
        // Leaving may have cut the page's requests off for good.
        if self.hub.is_navigating() {
            let to = self.base.locate(&current_url());
            self.begin(to, NavigationType::Popstate, None, Landing::Restore);
        }
    }

    /// `navigate` or its like has written the history, scrolled to the top and set the route.
    fn on_foreign_route_change(&self, caller: NodeHandle) {
        self.with_scroll(Scroll::jump_to_last_seen);
        if caller.run_in(|| self.stop_if_looping()) {
            return;
        }
        let left = self.entry.get();
        let entry = self.look_at_entry();
        let to = self.base.locate(&current_url());
        let wrote_history = entry != left || to != self.address();
        if wrote_history {
            self.entry_unseen.set(entry.index > left.index);
        }
        self.begin(to, NavigationType::Goto, None, Landing::Fresh);
        // The router took the URL as it was typed, which may not match: it gets the real path.
        // After `refresh` or `navigate_no_history`, the address is no guide to the route.
        if !wrote_history {
            self.due.set(Due::Publish);
        }
    }
}
