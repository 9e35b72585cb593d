//! Tells when an element is on screen.

mod component;
mod debugging;
mod direction;
pub(crate) mod dom;
mod entry;
mod hook;
mod margin;
mod observer;
mod options;
mod root;
mod targets;
mod thresholds;
mod visibility;
mod watcher;
mod wrapper;

pub use component::{InView, InViewProps};
pub use direction::ScrollDirection;
pub use entry::InViewEntry;
pub use hook::{InViewHandle, create_in_view};
pub use margin::{Length, Margin};
pub use options::InViewOptions;
pub use root::InViewRoot;
pub(crate) use wrapper::wrapper;

/// The default margin of `Lazy` and `InfiniteLoader`, so that content is ready before the reader
/// reaches it.
pub(crate) const NEAR: Length = Length::Px(200);
