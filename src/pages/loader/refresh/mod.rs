//! Runs the load of the page on screen again, beside navigation and not as part of it.

mod calls;
mod pace;
mod refresher;
mod revalidation;
mod status;

pub(crate) use calls::outdate_loads;
pub(crate) use revalidation::Revalidation;
