//! The loading bar.

mod component;
pub(crate) mod indicator;
mod progress;
mod report;
mod state;
mod stylesheet;

pub use component::{BarPosition, LoadingBar, LoadingBarProps};
pub use state::create_bar_state;
pub(crate) use stylesheet::Stylesheet;
