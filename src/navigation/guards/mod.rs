//! Lets the app refuse a navigation before anything loads.

mod attempt;
mod keeper;

pub use attempt::NavigationAttempt;
pub use keeper::on_before_navigate;
