//! The loading bar. This module knows whether there is work, how far the work is and whether it
//! failed, but not what the work is.

mod activity;
mod component;
mod contained;
mod diagnostics;
mod holds;
mod indicator;
mod progress;
mod report;
mod rules;
mod state;
mod wrapped;

pub(crate) use activity::Activity;
pub use component::{BarPosition, LoadingBar, LoadingBarProps};
pub(crate) use diagnostics::BarDiagnostics;
pub(crate) use holds::Holds;
pub(crate) use indicator::create_indicator;
pub use indicator::{BarState, Delay, create_delayed_signal};
pub(crate) use report::ProgressReport;
pub use state::create_bar_state;
pub(crate) use wrapped::BarWork;
pub use wrapped::with_loading_bar;
