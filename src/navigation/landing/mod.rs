//! What happens to scroll and focus when a page appears.

mod announcer;
mod focus;
mod fragment;
mod patience;
mod positions;
mod pursuit;
mod saved;
mod scroll;
mod scrollers;

pub(crate) use focus::AUTOFOCUS_USED;
pub(crate) use focus::manage_focus;
pub(crate) use scroll::manage_scroll;
