//! Plugs into the stock `Router`, and turns the browser's events into the machine's.

mod events;
mod integration;
mod link;

pub(crate) use events::warn_of_untracked_clicks;
pub use integration::NavigatingIntegration;
pub(crate) use link::{app_link, flag, link_at};
