//! Plugs into the stock `Router`, and turns the browser's events into the machine's.

mod events;
mod form;
mod integration;
mod link;
mod pending;

pub use form::enable_form_navigation;
pub use integration::NavigatingIntegration;
pub(crate) use link::{app_link, has_setting};
pub use pending::enable_pending_links;
