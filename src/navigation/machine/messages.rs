//! What the machine is told, and what it answers.

use super::phase::AfterWrite;
use super::terms::{Caller, Landing, Timing};
use crate::navigation::types::{
    Ending, GotoOptions, NavigationOutcome, NavigationTarget, NavigationType,
};

/// One look at the current history entry.
#[derive(Clone)]
pub(crate) struct Entry {
    /// The same after a reload, and different once the entry has another URL.
    pub(crate) key: i32,
    pub(crate) address: NavigationTarget,
    /// How many entries it lies after that of the look before, where that is known.
    pub(crate) moved: Option<i32>,
}

/// A link or a `goto`, to an address inside the app.
pub(crate) struct Request {
    pub(crate) to: NavigationTarget,
    pub(crate) kind: NavigationType,
    pub(crate) options: GotoOptions,
    pub(crate) caller: Caller,
    pub(crate) ending: Ending,
}

pub(crate) enum Event {
    Requested(Request),
    /// The visitor went back or forward, or the browser followed a hash link.
    Traversed(Entry),
    /// `navigate` or its like has written the history, scrolled to the top and set the route.
    Routed(Entry, Caller),
    /// A look at the history, which another script may have written.
    Observed(Entry),
    /// The document came out of the back/forward cache.
    Resumed(Entry),
    VisitorActed,
    TimingChosen(Timing),
    /// The answer to [`Command::Write`]. `None` if the browser refused.
    Written(Box<Write>, Option<Entry>),
    /// The app's code may run now. `page_has_run` tells whether a load of the newest page has ended.
    Turn {
        page_has_run: bool,
    },
    /// A page that was built from the route is about to replace the old one.
    Swapping,
    /// The page that [`Timing::AtCommit`] waits for is ready to be built.
    Loaded,
    /// Its load has led nowhere that the app can show.
    GaveUp,
    /// The page on screen was disposed with its layout, and has to be loaded again.
    PageLost,
    /// Something holds a page back.
    Waiting,
    /// Nothing does.
    Settled,
    /// The router is gone.
    Stopped,
}

pub(crate) struct Write {
    pub(crate) to: NavigationTarget,
    pub(crate) replace: bool,
    pub(super) then: AfterWrite,
}

pub(crate) enum Command {
    /// Write the history, and answer with [`Event::Written`] at once.
    Write(Box<Write>),
    LeaveToBrowser {
        to: NavigationTarget,
        replace: bool,
    },
    Reload,
    End(Vec<Ending>, NavigationOutcome),
    Tell(Moment),
    ReportLoop,
    /// The hash has changed with no event from the browser.
    AnnounceHash,
    /// Give the router this address, if its route stands for another.
    CorrectRoute(NavigationTarget),
    // The rest runs the app's code, and so never follows a request.
    /// Bring the store up to date.
    Publish,
    /// Give the router this address, and publish in the same update.
    Route(NavigationTarget),
    /// Dispose of the old page, ahead of the route of the next.
    ClearPage,
    /// Drop the pages that are loading, and keep those on screen.
    Abandon,
}

/// What scroll and focus are told.
pub(crate) enum Moment {
    /// The document came out of the back/forward cache.
    Resumed,
    VisitorActed,
    /// Another entry has become the current one, by Back or Forward or by a hash link.
    Traversed,
    /// The visitor may be about to leave the page on screen.
    Departing,
    /// A navigation begins, where none was under way.
    Started,
    /// The router has scrolled the page on screen to the top.
    Displaced,
    /// The page on screen, or a part of it, is about to be replaced.
    Swapping(Landing),
    /// The page on screen has taken the data of the next, and keeps its nodes.
    Updated,
    /// The page of the entry with this key is on screen.
    Arrived(Landing, i32, NavigationTarget),
    /// Its `on_mount` has run.
    Mounted(Landing, NavigationTarget),
    /// The page on screen belongs to the entry with this key from now on.
    Rekeyed(i32),
    /// As `Rekeyed`, for an entry that the visitor may have seen before, or has not left after all.
    Revisited(i32),
}
