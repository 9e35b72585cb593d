//! The small enums that the machine's states and its messages both use.

/// Which part of the app asks for a navigation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Caller {
    /// The visitor, or code that belongs neither to a loading page nor to a page that is being
    /// left.
    App,
    /// The page that is loading, which makes the navigation that it asks for a redirect.
    LoadingPage,
    /// The page on screen, while the next page is loading.
    PageBeingLeft,
}

/// When a navigation writes its history entry and changes the route.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Timing {
    /// The address and the route change as the navigation begins. For outlets, which build their
    /// pages from the route.
    AtStart,
    /// The address and the route change once the page's data has loaded. For the loader.
    AtCommit,
}

/// Where scroll and focus go when a page appears.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Landing {
    /// For a new history entry: scroll to the URL's fragment, or else to the top.
    Fresh,
    /// For Back or Forward: scroll to where the visitor was.
    Restore,
    /// For the first page: scroll to the saved position. With none, the window stays where the
    /// browser put it.
    First,
    /// For a first page from the server: like `First`, but the browser or the visitor may have
    /// scrolled the page already.
    Hydrated,
    Keep,
}
