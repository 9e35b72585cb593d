//! Hooks with which a page learns its own address, and when it is shown.

use sycamore::prelude::*;

use crate::navigation::machine::NavigationMachine;
use crate::navigation::runtime::{FlushStep, Runtime};
use crate::navigation::types::NavigationTarget;
use crate::support::stage::{Stage, StageTracker};

/// The address of the page that calls this. It is there while the page loads, and stays as it is
/// while the page is being left, where the router's own hooks move on to the next address.
///
/// ```no_run
/// # use sycamore::prelude::*;
/// # use sycamore_loading_bar::use_page_address;
/// #[component]
/// fn NotFound() -> View {
///     let address = use_page_address();
///     let path = move || address.get_clone().map(|to| to.path().to_owned()).unwrap_or_default();
///     view! { p { "There is no page at " (path()) } }
/// }
/// ```
///
/// Inside `load` it is the address that is being loaded.
///
/// It is `None` with no router. On the server, it is that of the
/// [`ServerRequest`](crate::ServerRequest), if there is one.
pub fn use_page_address() -> ReadSignal<Option<NavigationTarget>> {
    let (runtime, tracker) = (Runtime::of_root(), StageTracker::of_current_scope());
    let of_load = runtime.callers.load().map(|load| load.to().clone());
    let is_fixed = of_load.is_some() || is_ssr!();
    let mut address = of_load.or_else(|| runtime.address_of_route());
    if is_fixed {
        return *create_signal(address);
    }
    let (signals, routed) = (runtime.signals(), create_signal(()));
    // The address is a selector so that it changes in the same update as the data of a live page.
    create_selector(move || {
        signals.navigation.track();
        signals.page.track();
        signals.arrived.track();
        routed.track();
        if runtime.is_routing() {
            // Check again after all effects on the route have run: only then is it known whether
            // this page is being left.
            runtime.after_routing(Box::new(move || _ = routed.is_alive().then(|| routed.set(()))));
        } else if tracker.stage() <= Stage::Draft && !runtime.has_moved_on() {
            address = runtime.address_of_route();
        }
        address.clone()
    })
}

/// A decoded query parameter of [the page's own address](use_page_address). Use it in place of the
/// router's `use_search_query`, which turns `None` while the page is being left.
///
/// ```
/// # use sycamore::prelude::*;
/// # use sycamore_loading_bar::use_page_param;
/// #[component]
/// fn Order() -> View {
///     let id = use_page_param("id");
///     view! { h1 { "Order " (id.get_clone().unwrap_or_default()) } }
/// }
/// # let _ = sycamore::render_to_string(Order);
/// ```
///
/// It notifies only when the value changes.
pub fn use_page_param(name: &'static str) -> ReadSignal<Option<String>> {
    let address = use_page_address();
    create_selector(move || address.get_clone()?.param(name))
}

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
    let scope = use_current_scope();
    when_shown(Some(StageTracker::of_current_scope()), Box::new(move || scope.run_in(action)));
}

pub(super) fn when_shown(content: Option<StageTracker>, action: Box<dyn FnOnce()>) {
    let mut action = Some(action);
    #[cfg(feature = "in-view")]
    if let Some(crate::support::region::Revealed(revealed)) = try_use_context() {
        let runtime = Runtime::of_root();
        create_effect(on(revealed, move || runtime.schedule()));
    }
    let runtime = Runtime::of_root();
    // Until the first page is on screen, wait for one more of the runtime's microtasks. A first
    // page that needs no loading gets its scroll position at the end of the next one, and `action`
    // must run after that.
    let mut early = Some(runtime.clone())
        .filter(|_| runtime.ask(NavigationMachine::has_landed_once) == Some(false));
    runtime.add_task(
        FlushStep::PageShown,
        Box::new(move || {
            if let Some(runtime) = early.take() {
                runtime.schedule();
                return false;
            }
            let stage = StageTracker::stage_of(&content);
            if let Some(action) = action.take_if(|_| stage == Stage::Shown) {
                action();
            }
            matches!(stage, Stage::Shown | Stage::Ended)
        }),
    );
}
