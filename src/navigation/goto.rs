//! Navigating from code.

use super::{Finished, NavigatingStore, NavigationOutcome};
use crate::browser::report_error;
use crate::region::Stage;

/// How [`NavigatingStore::goto_with`] navigates. Everything is off by default.
///
/// ```
/// use sycamore_loading_bar::GotoOptions;
///
/// let search_as_you_type = GotoOptions::default().replace(true).keep_position(true);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct GotoOptions {
    pub(super) replace: bool,
    pub(super) keep_position: bool,
    pub(super) reload: bool,
}

impl GotoOptions {
    /// Replaces the current history entry instead of adding one. On a link: `data-nav-replace`.
    ///
    /// ```
    /// let options = sycamore_loading_bar::GotoOptions::default().replace(true);
    /// ```
    pub fn replace(self, replace: bool) -> Self {
        Self { replace, ..self }
    }

    /// Leaves scroll and focus where they are. On a link: `data-nav-keep`.
    ///
    /// ```
    /// let options = sycamore_loading_bar::GotoOptions::default().keep_position(true);
    /// ```
    pub fn keep_position(self, keep_position: bool) -> Self {
        Self { keep_position, ..self }
    }

    /// Has the browser load the whole page. On a link: `data-nav-reload`.
    ///
    /// ```
    /// let options = sycamore_loading_bar::GotoOptions::default().reload(true);
    /// ```
    pub fn reload(self, reload: bool) -> Self {
        Self { reload, ..self }
    }
}

impl NavigatingStore {
    /// Navigates as a link to `url` would. Awaiting the result is optional.
    ///
    /// ```
    /// # use sycamore::prelude::*;
    /// # fn component() -> View {
    /// let navigating = sycamore_loading_bar::use_navigating();
    /// view! { button(on:click=move |_| { navigating.goto("/inbox?unread"); }) { "Inbox" } }
    /// # }
    /// ```
    ///
    /// Called by a page that is loading, it is a redirect, and replaces that page's history entry.
    /// A URL outside the app is left to the browser, and a `javascript:` one is refused.
    ///
    /// On the server, it does nothing and resolves as [`NavigationOutcome::Cancelled`].
    pub fn goto(self, url: &str) -> Finished {
        self.goto_with(url, GotoOptions::default())
    }

    /// [`goto`](Self::goto) with options.
    ///
    /// ```
    /// # use sycamore_loading_bar::{GotoOptions, NavigatingStore};
    /// # fn example(navigating: NavigatingStore) {
    /// navigating.goto_with("/issues?sort=new", GotoOptions::default().keep_position(true));
    /// # }
    /// ```
    pub fn goto_with(self, url: &str, options: GotoOptions) -> Finished {
        let caller = self.owner().map_or(Stage::Shown, |owner| owner.stage());
        // A page that has lost, but can't be disposed yet, must not steer the app.
        if sycamore::web::is_ssr!() || caller == Stage::Ended {
            return Finished::already(NavigationOutcome::Cancelled);
        }
        let Some(session) = self.hub().and_then(|hub| hub.session()) else {
            report_error(
                "goto needs a mounted `Router(integration=NavigatingIntegration::new())`.",
            );
            return Finished::already(NavigationOutcome::Cancelled);
        };
        session.goto(url, options, caller == Stage::Draft)
    }
}
