//! The parts that the runtime drives. It knows each only by its trait, so an app links only those
//! that it uses.

use std::any::Any;
use std::rc::Rc;

use web_sys::Node;

use super::Runtime;
use crate::navigation::machine::{Event, Moment};

/// Whatever holds a page back until it is ready: the loader's `Driver`, or an outlet's `Pages`.
pub(crate) trait PageSource: Any {
    /// Does the work that is no part of a navigation: preloads and refreshes. Called in every flush,
    /// ahead of the machine's turn.
    fn advance_background(self: Rc<Self>) {}

    /// Starts the work that is due, and shows a page that is ready. Called in every flush.
    fn advance(self: Rc<Self>);

    /// Whether it is holding a page back.
    fn is_waiting(&self) -> bool;

    /// Whether a load of its newest page has ended, so that the page's code may have redirected.
    fn has_page_run(&self) -> bool;

    /// Drops the page that is loading, and keeps the one on screen, whatever the route says.
    fn abandon(&self);

    /// Disposes of the page on screen, if that must go before the route changes.
    fn clear_page(&self) {}

    /// Called inside the update that sets the route.
    fn join_route(&self) {}

    /// Whether its page on screen is a `Loaded::failure`.
    fn shows_failure(&self) -> bool {
        false
    }

    fn hydration(&self) -> Hydration;

    /// A node beside its page. `None` while it has nowhere to show one.
    fn place(&self) -> Option<Node>;
}

/// How a page source stands towards the page that the server rendered.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Hydration {
    Complete,
    /// Parts of the page on screen are still loading.
    FillingIn,
    /// It is about to make elements that the server didn't render.
    Outgrown,
}

/// Stands between the events and the machine: `guards::keeper::Keeper`.
pub(crate) trait Guards {
    /// Hands `event` on to [`Runtime::deliver`], now or once the app's guards allow it.
    fn screen(self: Rc<Self>, runtime: &Rc<Runtime>, event: Event);
    /// Whether the address is that of a Back or a Forward which the guards may yet undo.
    fn hides_traversal(&self) -> bool;
}

/// Chooses the moment at which the pages change: `transitions::swap::Transitions`.
pub(crate) trait SwapGate {
    /// After `false`, a flush follows when it is time to ask again.
    fn may_swap(self: Rc<Self>, runtime: &Rc<Runtime>) -> bool;
}

/// What the app reads navigations from: `Signals`.
pub(super) trait Store {
    /// Brings it up to date with the machine. Pages have caught up once they match their routes.
    fn publish(&self, runtime: &Runtime, have_pages_caught_up: bool);
}

/// Puts the visitor on a page that has appeared: `landing::scroll::Scroll`, `landing::focus::Focus`
/// or `store::entry_signal::EntrySignals`.
pub(crate) trait LandingHandler {
    fn handle(self: Rc<Self>, moment: &Moment);
}
