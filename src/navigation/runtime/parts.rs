//! The traits of the optional parts that the navigation runtime drives. The runtime knows each part
//! only by its trait, so an app links only the parts that it uses.

use std::any::Any;
use std::rc::Rc;

use web_sys::Node;

use super::Runtime;
use crate::navigation::machine::{Event, Moment};

/// Keeps a new page off screen until it is ready. Implemented by the loader's `Driver` and by an
/// outlet's `Pages`.
pub(crate) trait PageSource: Any {
    /// Advances the work that is not part of a navigation: preloads and refreshes. Called in each
    /// of the runtime's microtasks, before the machine gets `Event::Turn`.
    fn advance_background(self: Rc<Self>) {}

    /// Starts the work that is due, and shows a page that is ready. Called in each of the runtime's
    /// microtasks.
    fn advance(self: Rc<Self>);

    /// Whether this loader or outlet is still waiting for a page to load.
    fn is_waiting(&self) -> bool;

    /// Whether the newest page's load has answered or, in an outlet, one of its async tasks has
    /// ended. If so, the page's code has run, and a `goto` may be that page's redirect.
    fn has_page_run(&self) -> bool;

    /// Drops the page that is loading, and keeps the one on screen, whatever the route says.
    fn abandon(&self);

    /// Disposes of the page on screen, if that must go before the route changes.
    fn clear_page(&self) {}

    /// Called inside the batch that sets the route, so that this loader's or outlet's signals can
    /// change with it.
    fn join_route(&self) {}

    /// Whether the page that this loader or outlet shows is a `Loaded::failure`.
    fn shows_failure(&self) -> bool {
        false
    }

    fn hydration(&self) -> Hydration;

    /// A marker node next to the page of this loader or outlet. `None` while it has nowhere to show
    /// a page.
    fn place(&self) -> Option<Node>;
}

/// How far a loader or an outlet is with hydrating the page that the server rendered.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Hydration {
    Complete,
    /// The server's page is on screen, but some of its async parts are still loading.
    FillingIn,
    /// The loader or outlet is about to create elements that the server didn't render, so hydration
    /// must end.
    Outgrown,
}

/// Lets the app's guards check each event before the navigation machine gets it. Implemented by
/// `guards::keeper::Keeper`.
pub(crate) trait Guards {
    /// Hands `event` on to the navigation machine through [`Runtime::deliver`], now or once the
    /// app's guards allow it.
    fn screen(self: Rc<Self>, runtime: &Rc<Runtime>, event: Event);
    /// Whether the browser's address comes from a Back or Forward that the guards may still undo.
    fn hides_traversal(&self) -> bool;
}

/// Decides when a page that is ready may replace the old one. Implemented by
/// `transitions::swap::Transitions`.
pub(crate) trait SwapGate {
    /// Whether the new page may replace the old one now. After `false`, the implementation has the
    /// runtime call the loader and the outlets when it is time to ask again.
    fn may_swap(self: Rc<Self>, runtime: &Rc<Runtime>) -> bool;
}

/// The signals from which the app reads the state of navigation. Implemented by `Signals`.
pub(super) trait Store {
    /// Updates the store's signals from the machine. `have_pages_caught_up` says that the pages on
    /// screen match their routes.
    fn publish(&self, runtime: &Runtime, have_pages_caught_up: bool);
}

/// Reacts to the steps of a navigation, such as its start and the swap, to set up the visitor's
/// state on the new page. Implemented by `landing::scroll::Scroll`, `landing::focus::Focus` and
/// `store::entry_signal::EntrySignals`.
pub(crate) trait LandingHandler {
    fn handle(self: Rc<Self>, moment: &Moment);
}
