//! The optional features, which load as the reader scrolls.

pub(crate) mod in_view;
#[cfg(feature = "infinite")]
pub(crate) mod infinite;
pub(crate) mod lazy;
mod memory;
#[cfg(feature = "infinite")]
mod scroller;
#[cfg(feature = "infinite")]
pub(crate) mod windowed;

/// A scroll counts as ended after this many frames without movement. Frames are counted because
/// they slow down with a busy page, whereas a timer would run out in mid-scroll.
const STILL_FRAMES: u8 = 10;
