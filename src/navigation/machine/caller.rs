//! The rules that depend on which page's code asks for a navigation: whether that is a redirect, or
//! is ignored. The runtime's `Callers` works out which page it is.

use super::NavigationMachine;
use super::messages::Moment;
use super::phase::{Attempt, Phase};
use super::terms::Caller;
use crate::navigation::types::{Navigation, NavigationType};

const MAX_REDIRECTS: u8 = 20;

impl NavigationMachine {
    /// Whether a navigation is a redirect. One that the loading page asks for is. So is a `goto`
    /// from a new page's `on_mount`, and one that follows a redirect before that has begun to load.
    pub(super) fn is_redirect(&self, kind: NavigationType, caller: Caller) -> bool {
        caller == Caller::LoadingPage
            || kind == NavigationType::Goto
                && match &self.phase {
                    Phase::Landed(..) => true,
                    Phase::Requested(earlier) => earlier.is_redirect,
                    _ => false,
                }
    }

    /// Updates the count of redirects in a row, and returns whether `attempt` is a redirect.
    ///
    /// A `goto` that can't be traced to a page counts as a redirect if the newest page's code has
    /// run since that page began to load (`page_has_run`). Otherwise the `goto` comes from code
    /// that navigates faster than the server answers, such as a search box.
    pub(super) fn count_redirect(&mut self, attempt: &Attempt, page_has_run: bool) -> bool {
        let is_redirect = attempt.is_redirect
            || (attempt.navigation.kind == NavigationType::Goto && page_has_run);
        self.redirects = if is_redirect { self.redirects.saturating_add(1) } else { 0 };
        is_redirect
    }

    pub(super) fn is_looping(&self) -> bool {
        self.redirects >= MAX_REDIRECTS
    }

    /// Whether a `goto` from this part of the app (`caller`) must replace the current history
    /// entry, whatever its options say, so that Back never returns to a page that only redirects.
    pub(crate) fn goto_replaces(&self, caller: Caller) -> bool {
        let is_at_entry = self.phase.attempt().is_none_or(|attempt| attempt.entry.is_written());
        self.shown.is_none() || (caller == Caller::LoadingPage && is_at_entry)
    }

    /// Whether to ignore a `goto` because it comes from the page that is being left: a timer on
    /// that page must not undo the visitor's click. The `goto` does count if the visitor has
    /// clicked or typed since the navigation under way began. It also counts if that navigation
    /// keeps the path and was started by code or by a form, as with a search box.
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
