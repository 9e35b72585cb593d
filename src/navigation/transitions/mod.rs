//! View transitions.

mod press;
mod swap;

pub use swap::enable_view_transitions;
