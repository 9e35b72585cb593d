//! The plain values that describe a navigation.

mod load;
mod navigation;
mod options;
mod outcome;
mod target;
mod visit;

pub(crate) use load::{LoadFailure, LoadRecord, Outdated};
pub use navigation::{Navigation, NavigationType};
pub use options::GotoOptions;
pub(crate) use outcome::Ending;
pub use outcome::{Finished, NavigationOutcome};
pub use target::NavigationTarget;
pub(crate) use target::{percent_decode, split_before, without_hash};
pub(crate) use visit::VisitId;
