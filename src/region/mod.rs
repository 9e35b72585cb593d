//! Content that is built off the document, and swapped in once it has loaded.
//!
//! A [`Slot`] is the place in the document. Each piece of content in it is a region: a reactive
//! scope, a [`Lifetime`] that says how far along it is, and a gauge that counts its loads.

mod gauge;
mod lifetime;
mod pool;
mod slot;

pub(crate) use gauge::create_traced_effect;
pub(crate) use lifetime::{Lifetime, Stage};
pub(crate) use slot::Slot;

/// The context of content that appears outside any navigation. It notifies when that happens.
#[cfg(feature = "in-view")]
#[derive(Clone, Copy)]
pub(crate) struct Revealed(pub(crate) sycamore::reactive::Signal<()>);
