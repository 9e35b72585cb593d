//! Builds content only once it is near the screen.

mod component;
mod content;
mod group;
mod reserved;

pub use component::{Lazy, LazyProps};
