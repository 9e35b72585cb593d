//! The component that shows the page for a route.

use sycamore::prelude::*;

use super::hub::Hub;
use super::{page_slot, server};
use crate::region::{Lifetime, Stage};
use crate::render::{Render, some_render};

/// The props of [`Outlet`].
///
/// ```
/// # use sycamore::prelude::*;
/// # use sycamore_loading_bar::{Outlet, OutletProps};
/// # fn layout(route: ReadSignal<u32>) -> View {
/// Outlet(OutletProps::builder().route(route).view(|id| view! { (id) }).build())
/// # }
/// ```
#[derive(Props)]
pub struct OutletProps<R, F>
where
    R: Clone + 'static,
    F: Fn(R) -> View + 'static,
{
    /// The router's signal, or one derived from it. The page is built anew whenever it notifies.
    route: ReadSignal<R>,
    /// Builds the page for a route.
    view: F,
    /// Shown while the first page loads.
    #[prop(default, setter(transform = |view: impl Fn() -> View + 'static| some_render(view)))]
    fallback: Option<Render>,
}

/// Shows the page for a route. It keeps the old page on screen and interactive until the new
/// one's async components and resources have loaded, then swaps in one step. It adds no element.
///
/// ```
/// # use sycamore::prelude::*;
/// # use sycamore_loading_bar::Outlet;
/// # #[derive(Clone)] enum Page { Home }
/// # fn page(_: Page) -> View { view! { "Home" } }
/// fn layout(route: ReadSignal<Page>) -> View {
///     view! {
///         main { Outlet(route=route, view=page, fallback=|| view! { "Loading…" }) }
///     }
/// }
/// # assert!(sycamore::render_to_string(|| layout(*create_signal(Page::Home))).contains("Home"));
/// ```
///
/// With no `fallback`, it is empty during the first load, and a `Suspense` around it waits.
///
/// On the server, blocking and streaming renders wait for the page. A sync render leaves its async
/// parts out, and the browser fills them in.
#[component]
pub fn Outlet<R, F>(props: OutletProps<R, F>) -> View
where
    R: Clone + 'static,
    F: Fn(R) -> View + 'static,
{
    let OutletProps { route, view, fallback } = props;
    let render = Box::new(move || view(route.get_clone_untracked()));
    if is_ssr!() {
        server::render(render, fallback)
    } else {
        page_slot::mount(Box::new(move || route.track()), render, fallback)
    }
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
/// Outside an [`Outlet`], it acts as `on_mount`. On the server, it does nothing.
pub fn on_page_shown(action: impl FnOnce() + 'static) {
    if is_ssr!() {
        return;
    }
    let (scope, lifetime) = (use_current_scope(), Lifetime::of_current_scope());
    let mut action = Some(action);
    #[cfg(feature = "in-view")]
    if let Some(crate::region::Revealed(revealed)) = try_use_context() {
        let hub = Hub::of_root();
        create_effect(on(revealed, move || hub.schedule()));
    }
    Hub::of_root().wait(Box::new(move || {
        let stage = lifetime.stage();
        if let Some(action) = action.take_if(|_| stage == Stage::Shown) {
            scope.run_in(action);
        }
        matches!(stage, Stage::Shown | Stage::Ended)
    }));
}
