//! Runs the load of the page on screen again, beside navigation and not as part of it.

mod calls;
mod pace;
mod queue;
mod refresher;
mod revalidation;
mod status;
mod write;

pub(crate) use calls::refresh_if_outdated;
pub(crate) use revalidation::Revalidation;
pub(crate) use write::RunningWrite;
