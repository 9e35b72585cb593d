//! Builds only the rows of a long list that are near the reader.
//!
//! `heights` and `layout` do the arithmetic, with no DOM. `viewport` measures the DOM, and applies
//! the results.

mod component;
mod gesture;
mod heights;
mod layout;
#[cfg(test)]
mod properties;
mod rows;
mod target;
mod viewport;
mod watching;

pub use component::{Windowed, WindowedProps};
pub use target::{RowAlign, RowTarget, WindowedHandle, create_windowed_handle};
