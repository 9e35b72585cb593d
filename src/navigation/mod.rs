//! Tracks navigations from the click to the page on screen.

mod base;
mod diagnostics;
mod focus;
mod goto;
mod history;
mod hold;
mod hub;
mod hydration;
mod integration;
mod landing;
mod link;
mod outcome;
mod outlet;
mod page_slot;
mod positions;
mod router_feed;
mod scroll;
mod server;
mod session;
mod stamp;
mod store;
mod target;
mod tracker;
mod types;

pub(crate) use diagnostics::warn_of_untracked_clicks;
pub use goto::GotoOptions;
pub use hold::Hold;
pub use integration::NavigatingIntegration;
pub use outcome::{Finished, NavigationOutcome};
pub use outlet::{Outlet, OutletProps, on_page_shown};
pub use store::{NavigatingStore, use_navigating};
pub use target::NavigationTarget;
pub use types::{Navigation, NavigationType};

#[cfg(test)]
mod properties;
