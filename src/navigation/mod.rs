//! Takes the app from one page to the next: the history, the store, guards, scroll and focus.

pub(crate) mod guards;
pub(crate) mod history;
pub(crate) mod landing;
pub(crate) mod machine;
pub(crate) mod router;
pub(crate) mod runtime;
pub(crate) mod store;
pub(crate) mod transitions;
pub(crate) mod types;
