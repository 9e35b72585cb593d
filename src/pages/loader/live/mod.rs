//! Pages that stay on screen while their data changes.

mod identity;
mod page;

pub(super) use page::stays;
