//! How a link or a call asks to navigate.

/// How [`goto_with`](crate::NavigatingStore::goto_with) navigates. Everything is off by default.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct GotoOptions {
    pub(crate) replace: bool,
    pub(crate) keep_position: bool,
    pub(crate) no_transition: bool,
    pub(crate) no_bar: bool,
    pub(crate) reload: bool,
    /// Whether a navigation to the address on screen loads that page again, instead of staying on
    /// it.
    pub(crate) repeats: bool,
}

impl GotoOptions {
    /// Replaces the current history entry instead of adding one. On a link: `data-nav-replace`.
    pub fn replace(self, replace: bool) -> Self {
        Self { replace, ..self }
    }

    /// Leaves scroll and focus where they are. On a link: `data-nav-keep`.
    pub fn keep_position(self, keep_position: bool) -> Self {
        Self { keep_position, ..self }
    }

    /// Changes the pages with no [view transition](crate::enable_view_transitions). On a link:
    /// `data-nav-no-transition`.
    pub fn no_transition(self, no_transition: bool) -> Self {
        Self { no_transition, ..self }
    }

    /// Doesn't show the bar for this navigation and its redirects, as for a search as you type. The
    /// store and holds work as usual. On a link or a form: `data-nav-no-bar`.
    pub fn no_bar(self, no_bar: bool) -> Self {
        Self { no_bar, ..self }
    }

    /// Makes the browser do a full page load. On a link: `data-nav-reload`.
    pub fn reload(self, reload: bool) -> Self {
        Self { reload, ..self }
    }
}
