//! Runs the load of the page on screen again, beside navigation and not as part of it.

mod outcome;
mod pace;
mod queue;
mod refresher;

pub use outcome::Refreshed;
pub(crate) use refresher::refresh_if_outdated;
