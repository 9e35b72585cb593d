//! Every place where this crate relies on behaviour that Sycamore doesn't promise.
//!
//! Each place gives its reason, and has a test with `sycamore_still` in its name that fails when
//! Sycamore changes. `scripts/test --newest-sycamore` runs those tests on the newest release.

mod async_parts;
mod awaited_markup;
mod change;
mod hydration;
#[cfg(feature = "serde")]
mod last_suspense;
mod late_view;
mod load_count;
mod route_watch;
mod traced_effect;

pub(crate) use async_parts::AsyncParts;
pub(crate) use awaited_markup::{
    HiddenMarkers, adopt, adopt_anchors, adopt_awaited_view, claim_markers, render_anchors,
    render_awaited, suspense_starts, waiting_mode,
};
#[cfg(feature = "serde")]
pub(crate) use hydration::is_rendering_on_server;
pub(crate) use hydration::{
    CAN_HYDRATE, after_hydration, end_hydration, is_hydrating, look_again_soon,
    on_hydration_progress, wait_out_hydration,
};
#[cfg(feature = "serde")]
pub(crate) use last_suspense::suspense_after_all_others;
pub(crate) use late_view::{LateView, without_keys};
pub(crate) use load_count::count_loads;
pub(crate) use route_watch::on_route_set;
pub(crate) use traced_effect::create_traced_effect;
