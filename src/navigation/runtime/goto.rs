//! Turns the URL of a `goto` or a redirect into a request for the navigation machine, or hands the
//! URL to the browser for a full page load.

use std::rc::Rc;

use sycamore::prelude::*;

use super::callers::Verdict;
use super::{FlushStep, Runtime};
use crate::navigation::history::{
    current_url, join, keep_on_origin, leave_to_browser, resolve, resolve_redirect,
};
use crate::navigation::machine::{Caller, Event, Request};
use crate::navigation::types::{
    Ending, GotoOptions, NavigationOutcome, NavigationTarget, NavigationType,
};
use crate::support::browser::report_error;
use crate::support::stage::{Stage, StageTracker};

impl Runtime {
    /// The URL against which a relative `goto` is resolved: that of the page whose code made the
    /// call, which the browser's address may already have left.
    pub(crate) fn base_url(&self, caller: Caller) -> String {
        let page = self.ask(|machine| {
            let is_away = self.guards.get().is_some_and(|guards| guards.hides_traversal());
            let page = machine.base_for(caller).or(machine.page().filter(|_| is_away));
            page.map(|page| page.url().to_owned())
        });
        page.flatten().unwrap_or_else(current_url)
    }

    /// Resolves `href` against the URL of the page whose code gave it. Returns the absolute URL,
    /// and its target if the URL is inside the app. `None` if the URL is invalid or no router is
    /// mounted.
    pub(crate) fn resolve(
        &self,
        href: &str,
        caller: Caller,
    ) -> Option<(String, Option<NavigationTarget>)> {
        let connection = self.connection()?;
        let page = self.base_url(caller);
        let url = match caller {
            Caller::LoadingPage => resolve_redirect(href, &page)?,
            _ => resolve(href, &page)?,
        };
        let target = connection.history().base().inside(&url);
        Some((url, target))
    }

    /// Navigates to `href`, or postpones or ignores the call, depending on which page makes it.
    /// `owner` is the page, layout or load that called `use_navigating()`, or `None` outside any
    /// page.
    pub(crate) fn goto(
        self: &Rc<Self>,
        href: &str,
        options: GotoOptions,
        owner: Option<StageTracker>,
        ending: Ending,
    ) {
        // A `goto` from an effect on the route waits until all such effects have run, because only
        // then is it known whether the calling page is being left.
        if self.is_routing() {
            let (runtime, href) = (self.clone(), href.to_owned());
            let goto = move || runtime.goto(&href, options, owner, ending);
            return self.after_routing(Box::new(goto));
        }
        match self.callers.of_goto(owner) {
            Verdict::Now(caller) => self.request(href, options, caller, ending),
            Verdict::AfterClick(preload) => {
                self.goto_after_click(href.to_owned(), options, preload, ending)
            }
            Verdict::Never => ending.resolve(NavigationOutcome::Cancelled),
        }
    }

    fn goto_after_click(
        self: &Rc<Self>,
        href: String,
        options: GotoOptions,
        preload: StageTracker,
        ending: Ending,
    ) {
        let runtime = self.clone();
        let goto_if_due = move || {
            let is_due = preload.stage() != Stage::Preloading;
            if is_due {
                runtime.goto(&href, options, Some(preload.clone()), ending.clone());
            }
            is_due
        };
        self.add_task(FlushStep::PreloadedGoto, Box::new(goto_if_due));
    }

    fn request(self: &Rc<Self>, href: &str, options: GotoOptions, caller: Caller, ending: Ending) {
        match self.target_of_goto(href, options, caller) {
            Some(to) => {
                self.look(Event::Observed);
                self.send(Event::Requested(Request {
                    to,
                    kind: NavigationType::Goto,
                    options,
                    caller,
                    ending,
                }));
            }
            None => ending.resolve(NavigationOutcome::Cancelled),
        }
    }

    /// Navigates to `href`, because a load has answered with a redirect to it.
    pub(crate) fn redirect(self: &Rc<Self>, href: &str) {
        // A load that redirects has given no page, so the target must load even if it is the same
        // address.
        let mut options = GotoOptions { repeats: true, ..GotoOptions::default() };
        let mut caller = Caller::LoadingPage;
        // Unlike a link, a load's redirect is resolved against the loading page's URL, ignoring
        // `<base>`.
        let absolute = join(&self.base_url(caller), &keep_on_origin(href));
        let resolved = absolute.and_then(|url| self.resolve(&url, caller));
        if !matches!(resolved, Some((_, Some(_)))) {
            // The redirect leads out of the app, but the browser may stay on this document, as it
            // does for a download. So end the navigation first.
            options.replace = self.ask(|machine| machine.goto_replaces(caller)) == Some(true);
            caller = Caller::App;
            self.send(Event::GaveUp);
        }
        self.request(
            resolved.as_ref().map_or(href, |(url, _)| url),
            options,
            caller,
            Ending::default(),
        );
    }

    /// The address inside the app that a `goto` to `href` should navigate to. `None` if the URL was
    /// refused, or was handed to the browser for a full page load.
    fn target_of_goto(
        &self,
        href: &str,
        options: GotoOptions,
        caller: Caller,
    ) -> Option<NavigationTarget> {
        let Some(connection) = self.connection() else {
            report_error(
                "goto needs a mounted `Router(integration=NavigatingIntegration::new())`.",
            );
            return None;
        };
        let resolved = self.resolve(href, caller);
        let Some((url, to)) = resolved.filter(|(url, _)| !url.starts_with("javascript:")) else {
            report_error("goto was given an invalid or `javascript:` URL. Pass one like \"/a?b\".");
            return None;
        };
        match to {
            Some(to) if !options.reload => return Some(to),
            _ if connection.machine().ignores(caller) => {}
            // The browser would treat this URL as a mere change of hash and load nothing, so write
            // the URL and reload explicitly.
            Some(to) if to.is_same_page(&connection.history().base().locate(&current_url())) => {
                connection.history().write(&url, true);
                let _ = window().location().reload();
            }
            _ => {
                let replace = options.replace || connection.machine().goto_replaces(caller);
                leave_to_browser(&url, replace);
            }
        }
        None
    }
}
