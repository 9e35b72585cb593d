//! Builds only the rows of a long list that are near the reader.

mod component;
mod heights;
mod viewport;

pub use component::{Windowed, WindowedProps};
