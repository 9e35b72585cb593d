//! `Batch` and `ListStatus`: the input and the status of an infinite list.

use std::rc::Rc;

/// One answer from the server: some items of a list, and the cursor of the next batch.
///
/// ```
/// use sycamore_loading_bar::Batch;
///
/// fn page(number: u32) -> Batch<String, u32> {
///     Batch { items: vec![format!("On page {number}")], next: (number < 9).then_some(number + 1) }
/// }
/// ```
// `Batch` is not `#[non_exhaustive]`, since apps write it as a struct literal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Batch<T, C> {
    /// The batch's items, in the order in which they are shown from the top.
    pub items: Vec<T>,
    /// The cursor of the next batch. `None` ends the list.
    pub next: Option<C>,
}

/// What an [`InfiniteList`](crate::InfiniteList) is doing.
///
/// ```
/// use sycamore_loading_bar::ListStatus;
///
/// fn describe(status: &ListStatus<String>) -> &str {
///     match status {
///         ListStatus::Loading => "Loading",
///         ListStatus::Failed(error) => error,
///         _ => "",
///     }
/// }
/// ```
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ListStatus<E> {
    /// The list may have more items, and no request is in flight.
    Ready,
    /// A request is in flight.
    Loading,
    /// The last request failed. The list stays so until a retry or a reset.
    Failed(Rc<E>),
    /// The [loop guard](crate::ListOptions::loop_guard) has paused loading after many empty
    /// batches. Loading resumes by itself.
    CoolingOff,
    /// The last batch has come, and all items are shown.
    Complete,
}

impl<E> ListStatus<E> {
    pub(super) fn as_str(&self) -> &'static str {
        match self {
            Self::Ready => "ready",
            Self::Loading => "loading",
            Self::Failed(_) => "failed",
            Self::CoolingOff => "coolingOff",
            Self::Complete => "complete",
        }
    }
}

// A derive would ask for `E: Clone`, which few error types are.
impl<E> Clone for ListStatus<E> {
    fn clone(&self) -> Self {
        match self {
            Self::Ready => Self::Ready,
            Self::Loading => Self::Loading,
            Self::Failed(error) => Self::Failed(error.clone()),
            Self::CoolingOff => Self::CoolingOff,
            Self::Complete => Self::Complete,
        }
    }
}
