//! What goes into a list, and what it says of itself.

use std::rc::Rc;

/// One answer from the server.
///
/// ```
/// use sycamore_loading_bar::Batch;
///
/// fn page(number: u32) -> Batch<String, u32> {
///     Batch { items: vec![format!("On page {number}")], next: (number < 9).then_some(number + 1) }
/// }
/// ```
// Exhaustive, since apps write it as a literal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Batch<T, C> {
    /// In the order that they are shown, from the top.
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
    /// There may be more, and nothing is loading.
    Ready,
    /// A request is in flight.
    Loading,
    /// The last request failed. The list stays so until a retry or a reset.
    Failed(Rc<E>),
    /// The loop guard has paused loading, and will resume it.
    CoolingOff,
    /// Everything is shown.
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
