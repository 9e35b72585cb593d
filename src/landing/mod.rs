//! What happens to scroll and focus when a page appears.

mod focus;
mod fragment;
mod positions;
mod scroll;

pub(crate) use focus::manage_focus;
pub(crate) use scroll::manage_scroll;
