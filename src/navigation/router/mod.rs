//! Plugs into the stock `Router`, and turns the browser's events into the machine's.

mod events;
mod form;
mod integration;
mod link;

pub use form::enable_form_navigation;
pub use integration::NavigatingIntegration;
pub(crate) use link::{app_link, has_setting};
