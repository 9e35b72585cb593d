//! The component that shows a loader's page.

use sycamore::prelude::*;

use super::handle::PageLoader;
use super::host::Host;
use super::{hydration, server};
use crate::support::internals::{is_hydrating, waiting_mode};
use crate::support::reactive::{Render, some_render};

/// The props of [`LoadedPage`].
#[derive(Props)]
pub struct LoadedPageProps {
    /// The loader whose pages are shown, from [`create_page_loader`](crate::create_page_loader).
    loader: PageLoader,
    /// The view to show while the first page loads. By default, nothing is shown.
    #[prop(default, setter(transform = |view: impl Fn() -> View + 'static| some_render(view)))]
    fallback: Option<Render>,
}

/// Shows the page that a [loader](crate::create_page_loader) has loaded. It adds no element and no
/// suspense scope. A layout that is chosen from the route may mount it anew.
///
/// ```no_run
/// # use sycamore::prelude::*;
/// # use sycamore_loading_bar::{LoadedPage, PageLoader};
/// fn layout(loader: PageLoader) -> View {
///     view! { main { LoadedPage(loader=loader, fallback=|| view! { "Loading…" }) } }
/// }
/// ```
///
/// | Prop | Meaning |
/// |---|---|
/// | `loader` | The [`PageLoader`] whose pages are shown. |
/// | `fallback` | Optional. A function that builds the view to show while the first page loads. |
///
/// On the server, it loads the address of the [`ServerRequest`](crate::ServerRequest). Blocking and
/// streaming renders wait for the page. A sync render gives the fallback, and calls no `load`.
///
/// The page loads and is built once, even if its layout is mounted anew. If a layout changes
/// outside a navigation, as on signing in, the page is disposed with it, and `load` runs again.
#[component]
pub fn LoadedPage(props: LoadedPageProps) -> View {
    let Some(driver) = props.loader.driver() else { return View::new() };
    let fallback = props.fallback.unwrap_or_else(|| Box::new(View::new));
    if is_ssr!() {
        return server::render(driver, fallback);
    }
    #[cfg(feature = "serde")]
    crate::pages::handover::expire_after_first_load();
    let host = Host::new();
    driver.add_host(host.clone());
    if is_hydrating() {
        return match waiting_mode() {
            Some(_) => hydration::hydrate(&driver, &host),
            None => host.markers.hydrate(|| host.build(None, Box::new(fallback), None)),
        };
    }
    if !driver.fill(&host) {
        host.show(Box::new(fallback), None);
    }
    host.markers.view()
}
