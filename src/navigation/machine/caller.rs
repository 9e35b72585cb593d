//! What follows from who asks for a navigation: whether it is a redirect, or is ignored. The
//! runtime's `Callers` says who that is.

use super::NavigationMachine;
use super::messages::Moment;
use super::phase::{Attempt, Phase};
use super::terms::Caller;
use crate::navigation::types::{Navigation, NavigationType};

const MAX_REDIRECTS: u8 = 20;

impl NavigationMachine {
    /// Code that navigates from `on_mount` redirects too, as does code that follows a redirect
    /// before the app has heard of that.
    pub(super) fn is_redirect(&self, kind: NavigationType, caller: Caller) -> bool {
        caller == Caller::LoadingPage
            || kind == NavigationType::Goto
                && match &self.phase {
                    Phase::Landed(..) => true,
                    Phase::Requested(earlier) => earlier.is_redirect,
                    _ => false,
                }
    }

    /// Returns whether the attempt proves to be a redirect. A call that can't be traced to a page
    /// is one if the newest page has run since it began to load. Otherwise it comes from code that
    /// outruns the server, such as a search box.
    pub(super) fn count_redirect(&mut self, attempt: &Attempt, page_has_run: bool) -> bool {
        let is_redirect = attempt.is_redirect
            || (attempt.navigation.kind == NavigationType::Goto && page_has_run);
        self.redirects = if is_redirect { self.redirects.saturating_add(1) } else { 0 };
        is_redirect
    }

    pub(super) fn is_looping(&self) -> bool {
        self.redirects >= MAX_REDIRECTS
    }

    /// Whether a `goto` takes the place of the current entry, whatever its options say. Back must
    /// not return to a page that only redirects.
    pub(crate) fn goto_replaces(&self, caller: Caller) -> bool {
        let is_at_entry = self.phase.attempt().is_none_or(|attempt| attempt.entry.is_written());
        self.shown.is_none() || (caller == Caller::LoadingPage && is_at_entry)
    }

    /// A timer of the old page must not undo a click. But that page may act for the visitor, and
    /// may refine a navigation of its own, as a search box does.
    pub(crate) fn ignores(&self, caller: Caller) -> bool {
        let Some(attempt) = self.phase.attempt() else { return false };
        let Navigation { from, to, kind, .. } = &attempt.navigation;
        let is_refinement = matches!(kind, NavigationType::Goto | NavigationType::Form)
            && from.as_ref().is_some_and(|from| from.path() == to.path());
        caller == Caller::PageBeingLeft && !attempt.has_visitor_acted && !is_refinement
    }

    pub(super) fn note_visitor(&mut self) {
        self.tell(Moment::VisitorActed);
        self.redirects = 0;
        if let Some(attempt) = self.phase.attempt_mut() {
            attempt.has_visitor_acted = true;
        }
    }
}
