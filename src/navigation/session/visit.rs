//! Navigations that the session starts itself: links and `goto`.

use sycamore::prelude::*;
use web_sys::Event;

use super::Session;
use crate::browser::report_error;
use crate::navigation::history::{current_url, leave_to_browser, resolve};
use crate::navigation::landing::Landing;
use crate::navigation::link::followed_link;
use crate::navigation::router_feed::router_path;
use crate::navigation::{
    Finished, GotoOptions, NavigationOutcome, NavigationTarget, NavigationType,
};

impl Session {
    pub(super) fn on_click(&self, event: &Event) {
        self.redirects.count(None);
        let Some(link) = followed_link(event) else { return };
        let Some(to) = self.resolve(&link.href).and_then(|url| self.base.inside(&url)) else {
            return;
        };
        if self.is_showing(&to) && !to.hash().is_empty() && link.options == GotoOptions::default() {
            return self.record_position();
        }
        event.prevent_default();
        self.visit(to, NavigationType::Link, link.options);
    }

    pub(in crate::navigation) fn goto(
        &self,
        href: &str,
        mut options: GotoOptions,
        is_redirect: bool,
    ) -> Finished {
        let cancelled = Finished::already(NavigationOutcome::Cancelled);
        let url =
            if is_redirect { resolve(href, self.address().url()) } else { self.resolve(href) };
        let Some(url) = url.filter(|url| !url.starts_with("javascript:")) else {
            report_error("goto was given an invalid or `javascript:` URL. Pass one like \"/a?b\".");
            return cancelled;
        };
        if self.stop_if_looping() {
            return cancelled;
        }
        // Back must not return to a page that only redirects.
        options.replace |= is_redirect || self.shown_page().is_none();
        match self.base.inside(&url) {
            Some(to) if !options.reload => return self.visit(to, NavigationType::Goto, options),
            // To the browser, this would be a mere change of hash.
            Some(to) if to.is_same_page(&current_url()) => {
                self.history.write(&url, true);
                let _ = window().location().reload();
            }
            _ => leave_to_browser(&url, options.replace),
        }
        cancelled
    }

    /// While a page loads, the address is ahead of the links on screen.
    fn resolve(&self, href: &str) -> Option<String> {
        let shown = self.shown_page().filter(|_| self.hub.is_navigating());
        resolve(href, &shown.map_or_else(current_url, |page| page.url().to_owned()))
    }

    /// Whether `to` differs from the page at rest in its hash at most.
    fn is_showing(&self, to: &NavigationTarget) -> bool {
        !self.hub.is_navigating()
            && self.address().is_same_page(to.url())
            && to.is_same_page(&current_url())
    }

    fn visit(&self, to: NavigationTarget, kind: NavigationType, options: GotoOptions) -> Finished {
        if let Some(navigation) = &self.hub.tracker.borrow().navigation
            && navigation.to == to
        {
            return navigation.finished();
        }
        self.record_position();
        let landing = if options.keep_position { Landing::Keep } else { Landing::Fresh };
        if self.is_showing(&to) {
            self.visit_same_page(to, options.replace, landing);
            return Finished::already(NavigationOutcome::Completed);
        }
        let replace = options.replace || self.entry_unseen.get() || to.url() == current_url();
        if !self.write_history(&to, replace) {
            return Finished::already(NavigationOutcome::Cancelled);
        }
        self.entry_unseen.set(self.entry_unseen.get() || !replace);
        self.begin(to, kind, None, landing)
    }

    fn visit_same_page(&self, to: NavigationTarget, replace: bool, landing: Landing) {
        if !to.hash().is_empty() && landing == Landing::Fresh {
            leave_to_browser(to.url(), replace);
        } else if to.url() == current_url() {
            // After `navigate_no_history`, the router is showing another page than the address.
            self.offer_path_later(router_path(&self.base, &to));
        } else if self.write_history(&to, replace) {
            self.lander.scroll_to(landing, self.entry.get().key, "");
            self.stay_on_page(to);
            // The router's `use_location_hash` listens for this.
            self.hub.wait(Box::new(|| {
                let _ = Event::new("hashchange").and_then(|event| window().dispatch_event(&event));
                true
            }));
        }
    }

    fn offer_path_later(&self, mut path: String) {
        let hub = self.hub.clone();
        self.hub.wait(Box::new(move || {
            if let Some(session) = hub.session().filter(|_| !hub.is_navigating()) {
                session.router.offer(std::mem::take(&mut path));
            }
            true
        }));
    }

    /// If the browser refuses, a full load keeps the page and the address in step.
    fn write_history(&self, to: &NavigationTarget, replace: bool) -> bool {
        let written = self.history.write(to.url(), replace);
        if written {
            self.look_at_entry();
        } else {
            leave_to_browser(to.url(), replace);
        }
        written
    }

    pub(super) fn stay_on_page(&self, to: NavigationTarget) {
        if let Some(page) = &mut self.hub.tracker.borrow_mut().page {
            *page = to.clone();
        }
        self.address.replace(to);
        self.hub.schedule();
    }
}
