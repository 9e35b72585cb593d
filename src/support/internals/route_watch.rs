//! Detects calls of the router's own `navigate` and similar functions, which notify only the
//! router.

use sycamore::prelude::*;

use crate::support::reactive::effect;

/// Calls back, untracked, whenever the router's path is set, even to the same value.
///
/// The router's path signal is private, but the memo of a query hook notifies each time the path is
/// set. Unlike the route signal, that memo exists before the router's view runs.
pub(crate) fn on_route_set(callback: impl Fn() + 'static) {
    let query = sycamore_router::use_search_query("");
    let mut started = false;
    effect(move || {
        query.track();
        if std::mem::replace(&mut started, true) {
            untrack(&callback);
        }
    });
}
