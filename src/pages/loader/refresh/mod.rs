//! Refreshing: runs the load of the page on screen again, outside any navigation.

mod calls;
mod pace;
mod refresher;
mod revalidation;
mod status;

pub(crate) use calls::outdate_loads;
pub(crate) use revalidation::Revalidation;
