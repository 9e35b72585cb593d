//! Ids that tell one of the visitor's stays on a page from another.

use std::cell::Cell;

thread_local! {
    /// The last visit id that was given out. It is kept per thread, not per router, so that ids
    /// stay distinct when a router is mounted again.
    static LAST_ID: Cell<u32> = const { Cell::new(0) };
}

/// Names a visit: the visitor's stay on one page. A refresh keeps the id, and so does a page that
/// stays for another query. A later visit to the same address gets a new one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct VisitId(u32);

impl VisitId {
    /// An id that no visit has had.
    pub(crate) fn fresh() -> Self {
        LAST_ID.set(LAST_ID.get().wrapping_add(1));
        Self(LAST_ID.get())
    }
}
