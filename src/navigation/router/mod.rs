//! Plugs into Sycamore's own `Router`, and turns the browser's events into events for the
//! navigation machine.

mod events;
mod form;
mod integration;
mod link;
mod pending;

pub use form::enable_form_navigation;
pub use integration::NavigatingIntegration;
pub(crate) use link::{app_link, has_setting};
pub use pending::enable_pending_links;
