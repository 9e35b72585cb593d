//! The small enums that the machine's states and its messages both use.

/// Who asks for a navigation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Caller {
    /// The visitor, or code that is no part of a page that loads.
    App,
    /// The page that is loading, so this is a redirect.
    LoadingPage,
    /// The page on screen, while its successor loads.
    PageBeingLeft,
}

/// When the history is written, and the route changes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Timing {
    /// As the navigation begins, for pages that are built from the route.
    AtStart,
    /// Once the page has loaded.
    AtCommit,
}

/// Where the visitor is put on a page.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Landing {
    /// A new entry: its fragment, else the top.
    Fresh,
    /// Back or Forward: where the visitor was.
    Restore,
    /// As `Restore`, but with nothing to return to, the window stays where the browser put it.
    First,
    /// As `First`, on a page that the browser or the visitor may have scrolled already.
    Hydrated,
    Keep,
}
