//! The component that shows the page for a route.

use sycamore::prelude::*;

use super::pages::Pages;
use super::{hydration, server};
use crate::support::internals::is_hydrating;
use crate::support::reactive::{Render, some_render};

/// The props of [`Outlet`].
#[derive(Props)]
pub struct OutletProps<R, F>
where
    R: Clone + 'static,
    F: Fn(R) -> View + 'static,
{
    /// The router's route signal, or a signal derived from it. The page is built anew whenever this
    /// signal notifies.
    route: ReadSignal<R>,
    /// Builds the page for a route. It runs again when a signal changes that it read outside any
    /// component.
    view: F,
    /// The view to show while the first page loads.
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
/// | Prop | Meaning |
/// |---|---|
/// | `route` | The router's signal, or one derived from it. Each notification builds a new page. |
/// | `view` | Builds a route's page. It also tracks the signals it reads outside any component. |
/// | `fallback` | Optional. A function that builds the view to show while the first page loads. |
///
/// With no `fallback`, the outlet is empty during the first load, and a `Suspense` around it waits.
///
/// On the server, blocking and streaming renders wait for the page. A sync render leaves its async
/// parts out, and the browser fills them in.
///
/// # Resources
///
/// Sycamore panics when a `Resource` is disposed while a suspense scope waits for a read of it.
///
/// - So a page that is left or given up while a resource loads, or an async component inside a
///   dynamic view, is kept off the document until that has loaded. Its media is paused and its
///   `goto` is ignored.
/// - If a row of a page that is still loading reads a loading resource and removes itself, in one
///   `batch` in a timer or a task, the app panics. Read the resource ahead of the `batch`.
/// - A resource that asks again in the very update that brings its answer never stops loading, so
///   its page never shows. Start such polling in [`on_page_shown`](crate::on_page_shown), or poll
///   in `spawn_local_scoped`.
#[component]
pub fn Outlet<R, F>(props: OutletProps<R, F>) -> View
where
    R: Clone + 'static,
    F: Fn(R) -> View + 'static,
{
    let OutletProps { route, view, fallback } = props;
    let render = Box::new(move || view(route.get_clone_untracked()));
    if is_ssr!() {
        return server::render(render, fallback);
    }
    mount(Box::new(move || route.track()), render, fallback)
}

/// The browser's part of [`Outlet`]. It isn't generic, so it is compiled once for all route types.
fn mount(track_route: Box<dyn Fn()>, render: Render, fallback: Option<Render>) -> View {
    #[cfg(feature = "serde")]
    crate::pages::handover::expire_after_first_load();
    let pages = Pages::new(track_route, render);
    if is_hydrating() { hydration::hydrate(pages) } else { pages.first_view(fallback) }
}
