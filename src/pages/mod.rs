//! The loader and the outlet, which each hold a page back until it is ready, and the pages' data.

pub(crate) mod abort;
pub(crate) mod action;
pub(crate) mod cache;
pub(crate) mod data;
#[cfg(feature = "serde")]
pub(crate) mod handover;
pub(crate) mod loader;
pub(crate) mod outlet;
mod server_page;
mod suspended;
