//! The events that go into the navigation machine, and the commands that come out.

use super::phase::AfterWrite;
use super::terms::{Caller, Landing, Timing};
use crate::navigation::types::{
    Ending, GotoOptions, NavigationOutcome, NavigationTarget, NavigationType,
};

/// A snapshot of the browser's current history entry.
#[derive(Clone)]
pub(crate) struct Entry {
    /// Identifies the history entry. The key survives a reload, and changes if the entry gets
    /// another URL.
    pub(crate) key: i32,
    pub(crate) address: NavigationTarget,
    /// How many entries the history has moved forward since the previous snapshot (negative for
    /// back), if that is known.
    pub(crate) moved: Option<i32>,
}

/// A request to navigate to an address inside the app, from a link, a form or a `goto`.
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
    /// `sycamore_router::navigate` or a similar function has already written the history, scrolled
    /// to the top and set the route.
    Routed(Entry, Caller),
    /// A new snapshot of the current history entry, which another script may have pushed or
    /// replaced.
    Observed(Entry),
    /// The document came out of the back/forward cache.
    Resumed(Entry),
    VisitorActed,
    TimingChosen(Timing),
    /// The result of [`Command::Write`]: the new history entry, or `None` if the browser refused.
    Written(Box<Write>, Option<Entry>),
    /// The runtime is in its microtask for the app's code, so the machine may give commands that
    /// run such code. `page_has_run`: the newest page's load, or one of its async tasks, has ended.
    Turn {
        page_has_run: bool,
    },
    /// An outlet's page, which was built from the route, is about to replace the old page.
    Swapping,
    /// The loader has the data for the navigation's page ([`Timing::AtCommit`]), and can build it.
    Loaded,
    /// The navigation's load has redirected to a URL that the app can't show, such as another site.
    GaveUp,
    /// The page on screen was disposed with its layout, and has to be loaded again.
    PageLost,
    /// The runtime has done all that it can for now, and a loader or an outlet is still waiting for
    /// its page.
    Waiting,
    /// No loader or outlet is waiting for a page, so the navigation can end.
    Settled,
    /// The router has been unmounted.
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
    /// Fire `hashchange`, because the hash was changed in a way for which the browser fires no
    /// event.
    AnnounceHash,
    /// Give the router this address, if its route was matched from another path.
    CorrectRoute(NavigationTarget),
    // The commands from here on run the app's code, so the machine never gives them in direct
    // answer to a click or a `goto`. They wait for a microtask.
    /// Bring the store up to date.
    Publish,
    /// Give the router this address, and update the store in the same batch.
    Route(NavigationTarget),
    /// Dispose of the old page, before the route changes to that of the new page.
    ClearPage,
    /// Drop the pages that are loading, and keep those on screen.
    Abandon,
}

/// A point in a navigation that is reported to the handlers of scroll, focus and entry signals.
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
    /// A live page has taken the data of the next page, and keeps its nodes.
    Updated,
    /// The page of the history entry with this key and address is now on screen.
    Arrived(Landing, i32, NavigationTarget),
    /// The `on_mount` callbacks of the new page have run.
    Mounted(Landing, NavigationTarget),
    /// The page on screen stays, and from now on belongs to the history entry with this key.
    Rekeyed(i32),
    /// Like `Rekeyed`, the page on screen now belongs to the history entry with this key. But the
    /// visitor may have seen this entry before, or stays on it because a navigation was cancelled.
    Revisited(i32),
}
