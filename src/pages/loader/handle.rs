//! `PageLoader`, the handle through which an app uses its loader.

use std::fmt;
use std::future::poll_fn;
use std::rc::Rc;

use sycamore::prelude::*;

use super::driver::Driver;
use super::load::LoadFunction;
use super::loaded::Loaded;
use crate::navigation::{NavigationTarget, VisitId};
use crate::support::browser::report_error;
use crate::support::stage::StageTracker;

/// Loads the app's pages with `load`, until the current scope ends.
/// [`LoadedPage`](crate::LoadedPage) shows them.
///
/// While a load runs, the old page, the address and the route stay as they are. Then they change in
/// one step. If a newer navigation replaces a load, that load's future is dropped.
///
/// ```
/// # use sycamore::prelude::*;
/// # use sycamore_loading_bar::*;
/// # use sycamore_router::{Route, Router};
/// # async fn fetch_title(_: u32) -> String { String::new() }
/// #[derive(Route)]
/// enum Page {
///     #[to("/post/<id>")]
///     Post(u32),
///     #[not_found]
///     Unknown,
/// }
///
/// async fn load(to: NavigationTarget) -> Loaded {
///     match to.route::<Page>() {
///         Page::Post(id) => {
///             let title = fetch_title(id).await;
///             Loaded::page(move || view! { h1 { (title) } })
///         }
///         Page::Unknown => Loaded::redirect("/post/1"),
///     }
/// }
///
/// #[component]
/// fn App() -> View {
///     let loader = create_page_loader(load);
///     view! {
///         Router(integration=NavigatingIntegration::new(), view=move |_: ReadSignal<Page>| view! {
///             main { LoadedPage(loader=loader) }
///         })
///     }
/// }
/// ```
///
/// `load` sees the contexts of the scope that calls this function. Whatever `load` creates, such as
/// a signal, lasts as long as the page that it loads. An app has one loader.
///
/// A restart (`sycamore_router::refresh()`) loads the current address again, or starts the load
/// under way over. So does `navigate_no_history`, since a load knows only the address.
pub fn create_page_loader<Answer>(load: impl Fn(NavigationTarget) -> Answer + 'static) -> PageLoader
where
    Answer: Future<Output: Into<Loaded>> + 'static,
{
    let driver = Driver::new(LoadFunction::new(Rc::new(move |to| {
        let mut answer = Box::pin(load(to));
        Box::pin(poll_fn(move |context| answer.as_mut().poll(context).map(Into::into)))
    })));
    let loader = PageLoader::of(&driver);
    if driver.start() { loader } else { PageLoader(None) }
}

/// Returns the app's loader. Call it in the scope that called [`create_page_loader`], or in a scope
/// below that one, such as a page.
///
/// ```no_run
/// # use sycamore::prelude::*;
/// # use sycamore_loading_bar::use_page_loader;
/// #[component]
/// fn RefreshButton() -> View {
///     let loader = use_page_loader();
///     view! { button(on:click=move |_| drop(loader.refresh())) { "Refresh" } }
/// }
/// ```
///
/// If the app has no loader, this reports an error on the console, and returns a handle that does
/// nothing.
pub fn use_page_loader() -> PageLoader {
    Driver::find().map(|driver| PageLoader::of(&driver)).unwrap_or_else(|| {
        report_error("use_page_loader found no loader. Call `create_page_loader(load)` above it.");
        PageLoader(None)
    })
}

/// The id of the visitor's stay on the loader's page on screen, if `content` is part of that page.
pub(crate) fn visit_around(content: &StageTracker) -> Option<VisitId> {
    let driver = Driver::find()?;
    driver.page_tracker().filter(|page| content.is_within(page))?;
    driver.navigator().visit()
}

/// The loader of an app's pages, from [`create_page_loader`] or [`use_page_loader`]. It is
/// `Copy`, so event handlers can keep it.
#[derive(Clone, Copy)]
pub struct PageLoader(Option<(NodeHandle, Signal<()>)>);

impl PageLoader {
    /// Makes a handle for `driver`, the loader's state. To be `Copy`, the handle stores only the
    /// loader's scope and lifetime, and looks the state up in that scope's root.
    fn of(driver: &Driver) -> Self {
        Self(Some((driver.function().scope(), driver.lifetime())))
    }

    /// The loader's state behind this handle. `None` if the loader was refused as the app's second
    /// one, or its scope has ended.
    pub(super) fn driver(self) -> Option<Rc<Driver>> {
        self.0.filter(|(_, lifetime)| lifetime.is_alive())?.0.run_in(Driver::find)
    }
}

impl fmt::Debug for PageLoader {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("PageLoader").finish_non_exhaustive()
    }
}
