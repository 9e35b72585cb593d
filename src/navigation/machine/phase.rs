//! The states of the navigation machine.

use super::terms::{Landing, Timing};
use crate::navigation::types::{Ending, GotoOptions, Navigation};

pub(super) enum Phase {
    /// No page has been shown, and none is known to be loading.
    Starting,
    /// The first page came from the server, and its hydration has yet to finish.
    Hydrating,
    AtRest,
    /// A navigation was requested. The store and the route are updated in a microtask.
    Requested(Box<Attempt>),
    /// The new page is loading, and the old page is still on screen, untouched.
    Loading(Box<Attempt>),
    /// The new page has begun to replace the old one, so the old page can no longer be kept.
    Committed(Box<Attempt>),
    /// The new page is on screen. Focus is set in a later microtask, so that the page's `on_mount`
    /// can move it first.
    Landed(Landing, GotoOptions),
    /// The navigation was cancelled. In a microtask, the route returns to that of the page on
    /// screen.
    Reverting,
}

/// One navigation under way.
pub(super) struct Attempt {
    pub(super) navigation: Navigation,
    /// Resolve the `Finished` futures of this navigation, and of later clicks or `goto`s to the
    /// same address.
    pub(super) endings: Vec<Ending>,
    pub(super) landing: Landing,
    pub(super) timing: Timing,
    pub(super) entry: EntryState,
    /// The key of the current history entry when the navigation began. The key changes if the
    /// loading page rewrites the address.
    pub(super) first_key: i32,
    /// Whether this navigation is known to be a redirect, requested by the newest page.
    pub(super) is_redirect: bool,
    /// Set for a restart (`sycamore_router::refresh`) and for `navigate_no_history`. The router has
    /// set the route already, and the route must not be derived from the address.
    pub(super) keeps_route: bool,
    /// The options of the link or the `goto`. A redirect also inherits some from the navigation
    /// that it continues.
    pub(super) options: GotoOptions,
    /// The options of the navigation that was under way, or still setting scroll and focus, when
    /// this one began.
    pub(super) earlier: Option<GotoOptions>,
    /// Whether the visitor has clicked or typed since the latest click or `goto` that asked for
    /// this navigation.
    pub(super) has_visitor_acted: bool,
}

/// Whether a navigation has its history entry yet, and how it got or will get one.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum EntryState {
    ToPush,
    ToReplace,
    /// The navigation will replace the current history entry, which was pushed for a page that
    /// never showed.
    ToReuse,
    /// The current history entry belongs to this navigation, and was pushed for it or for a
    /// navigation that it superseded.
    Pushed,
    /// The current history entry belongs to this navigation, and existed before it, as after Back.
    Existing,
}

/// What the machine does next, once a history entry that it asked for has been written.
pub(super) enum AfterWrite {
    Begin(Box<Attempt>),
    Commit,
    /// Keep the page on screen. Only the hash of its address has changed.
    Stay(Landing),
    /// Keep the page on screen. A navigation was given up, and its history entry now has that
    /// page's address.
    Revert,
}

impl Attempt {
    /// Marks this navigation as a redirect. It inherits `no_transition`, `no_bar` and
    /// `keep_position` from the navigation that it continues.
    pub(super) fn continue_earlier(&mut self) {
        self.is_redirect = true;
        let Some(earlier) = self.earlier else { return };
        self.options.no_transition |= earlier.no_transition;
        self.options.no_bar |= earlier.no_bar;
        if earlier.keep_position {
            self.landing = Landing::Keep;
        }
    }

    /// This navigation's options as a redirect would inherit them, including an inherited
    /// `keep_position`.
    pub(super) fn lasting_options(&self) -> GotoOptions {
        self.options.keep_position(self.landing == Landing::Keep)
    }
}

impl EntryState {
    pub(super) fn is_written(self) -> bool {
        matches!(self, Self::Pushed | Self::Existing)
    }

    /// Whether the current history entry was pushed for a page that never showed.
    pub(super) fn is_unseen(self) -> bool {
        matches!(self, Self::ToReuse | Self::Pushed)
    }
}

impl Phase {
    pub(super) fn attempt(&self) -> Option<&Attempt> {
        match self {
            Self::Requested(attempt) | Self::Loading(attempt) | Self::Committed(attempt) => {
                Some(attempt)
            }
            _ => None,
        }
    }

    pub(super) fn attempt_mut(&mut self) -> Option<&mut Attempt> {
        match self {
            Self::Requested(attempt) | Self::Loading(attempt) | Self::Committed(attempt) => {
                Some(attempt)
            }
            _ => None,
        }
    }

    pub(super) fn into_attempt(self) -> Option<Box<Attempt>> {
        match self {
            Self::Requested(attempt) | Self::Loading(attempt) | Self::Committed(attempt) => {
                Some(attempt)
            }
            _ => None,
        }
    }
}
