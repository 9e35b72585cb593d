//! Content that is built off the document, and swapped in once it has loaded.
//!
//! A [`Slot`] is the place in the document. Each piece of content in it is a region: a reactive
//! scope, its stage (such as shown or ended), and a counter of its async tasks.

mod counter;
mod pool;
mod slot;

pub(crate) use slot::Slot;

/// A context for content that appears outside any navigation. Its signal notifies when the content
/// appears.
#[cfg(feature = "in-view")]
#[derive(Clone, Copy)]
pub(crate) struct Revealed(pub(crate) sycamore::reactive::Signal<()>);
