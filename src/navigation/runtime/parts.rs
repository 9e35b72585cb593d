//! The two kinds of part that the runtime drives. It knows none of them by name, so an app links
//! only those that it uses.

use std::any::Any;
use std::rc::Rc;

use web_sys::Node;

use crate::navigation::machine::Moment;

/// Whatever holds a page back until it is ready.
pub(crate) trait PageSource: Any {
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

    fn hydration(&self) -> Hydration;

    /// A node beside its page.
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

/// Scroll or focus.
pub(crate) trait LandingHandler {
    fn handle(self: Rc<Self>, moment: &Moment);
}
