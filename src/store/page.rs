//! What a page can ask about itself.

use sycamore::prelude::*;

use crate::runtime::Runtime;
use crate::stage::{Stage, StageTracker};

/// Runs `action` once, when the page that calls this is on screen, and never if it doesn't get
/// there. Use it in place of `on_mount` in a part of a page that renders before the rest loads.
///
/// ```
/// # use sycamore::prelude::*;
/// # use sycamore_loading_bar::on_page_shown;
/// #[component]
/// fn Report() -> View {
///     on_page_shown(|| document().set_title("Report"));
///     view! { h1 { "Report" } }
/// }
/// # let _ = sycamore::render_to_string(Report);
/// ```
///
/// Outside an [`Outlet`](crate::Outlet), it acts as `on_mount`. On the server, it does nothing.
pub fn on_page_shown(action: impl FnOnce() + 'static) {
    if is_ssr!() {
        return;
    }
    let (scope, tracker) = (use_current_scope(), StageTracker::of_current_scope());
    let mut action = Some(action);
    #[cfg(feature = "in-view")]
    if let Some(crate::region::Revealed(revealed)) = try_use_context() {
        let runtime = Runtime::of_root();
        create_effect(on(revealed, move || runtime.schedule()));
    }
    Runtime::of_root().wait(Box::new(move || {
        let stage = tracker.stage();
        if let Some(action) = action.take_if(|_| stage == Stage::Shown) {
            scope.run_in(action);
        }
        matches!(stage, Stage::Shown | Stage::Ended)
    }));
}
