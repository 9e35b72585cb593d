//! The loading bar.

mod component;
mod delay;
mod indicator;
pub(crate) mod machine;
mod stylesheet;

pub use component::{BarPosition, LoadingBar, LoadingBarProps};
pub use delay::Delay;
pub use indicator::create_bar_state;
pub(crate) use indicator::create_indicator;
pub use machine::BarState;
