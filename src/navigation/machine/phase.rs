//! The states of the machine.

use super::terms::{Landing, Timing};
use crate::navigation::types::{Ending, GotoOptions, Navigation};

pub(super) enum Phase {
    /// No page has been shown, and none is known to be loading.
    Starting,
    /// The first page came from the server, and hasn't landed yet.
    Hydrating,
    AtRest,
    /// The app hears of it in the next turn.
    Requested(Box<Attempt>),
    /// The old page is whole, and on screen.
    Loading(Box<Attempt>),
    /// The pages have begun to change, and there is no way back.
    Committed(Box<Attempt>),
    /// The page is on screen. Focus waits a turn, so that `on_mount` can move it first.
    Landed(Landing, GotoOptions),
    /// The navigation is cancelled. In the next turn, the router returns to the page on screen.
    Reverting,
}

/// One navigation under way.
pub(super) struct Attempt {
    pub(super) navigation: Navigation,
    /// Its own, and those of later requests for the same address.
    pub(super) endings: Vec<Ending>,
    pub(super) landing: Landing,
    pub(super) timing: Timing,
    pub(super) entry: EntryState,
    /// The key that the current entry had at the start. Its page may rewrite the address.
    pub(super) first_key: i32,
    /// The newest page is known to have asked for it.
    pub(super) is_redirect: bool,
    /// `refresh` or `navigate_no_history`: the route is set, and the address is no guide to it.
    pub(super) keeps_route: bool,
    /// What the link or the call has asked for, and for a redirect what the earlier ones have.
    pub(super) options: GotoOptions,
    /// The options of the navigation that was under way or landing when this one began.
    pub(super) earlier: Option<GotoOptions>,
    /// The visitor has clicked or typed since it was last asked for.
    pub(super) has_visitor_acted: bool,
}

/// How far the history is, for an attempt.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum EntryState {
    ToPush,
    ToReplace,
    /// The current entry is to be replaced, since it was pushed for a page that never showed.
    ToReuse,
    /// The current entry is the attempt's, and was pushed for it or for one that it superseded.
    Pushed,
    /// The current entry is the attempt's, and was there before.
    Existing,
}

/// What a write of the history is for.
pub(super) enum AfterWrite {
    Begin(Box<Attempt>),
    Commit,
    /// The page stays, under another hash.
    Stay(Landing),
    /// The page stays, and takes the entry over.
    Revert,
}

impl Attempt {
    /// It has proved to be a redirect, so what the visitor asked of the earlier one holds for it.
    pub(super) fn continue_earlier(&mut self) {
        self.is_redirect = true;
        let Some(earlier) = self.earlier else { return };
        self.options.no_transition |= earlier.no_transition;
        self.options.no_bar |= earlier.no_bar;
        if earlier.keep_position {
            self.landing = Landing::Keep;
        }
    }

    /// Its options, as a redirect of it would take them over.
    pub(super) fn lasting_options(&self) -> GotoOptions {
        self.options.keep_position(self.landing == Landing::Keep)
    }
}

impl EntryState {
    pub(super) fn is_written(self) -> bool {
        matches!(self, Self::Pushed | Self::Existing)
    }

    /// Whether the current entry stands for a page that never showed.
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
