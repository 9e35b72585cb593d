//! The handle that apps hold a loader by.

use std::fmt;
use std::rc::Rc;

use sycamore::prelude::*;

use super::driver::Driver;
use super::load::LoadFunction;
use super::loaded::Loaded;
use crate::navigation::NavigationTarget;
use crate::support::reactive::read_if_alive;

/// Loads the app's pages with `load`, until the current scope ends. [`LoadedPage`](crate::LoadedPage)
/// shows them.
///
/// While a load runs, the old page, the address and the route stay as they are. Then they change in
/// one step. The future of a load that loses is dropped.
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
/// `load` sees the contexts of the scope that calls this. What it makes, such as a signal, lasts as
/// long as its page. An app has one loader.
pub fn create_page_loader<Answer>(load: impl Fn(NavigationTarget) -> Answer + 'static) -> PageLoader
where
    Answer: Future<Output = Loaded> + 'static,
{
    let driver = Driver::new(LoadFunction::new(Box::new(move |to| Box::pin(load(to)))));
    PageLoader(create_signal((is_ssr!() || driver.clone().start()).then_some(driver)))
}

/// The loader of an app's pages, from [`create_page_loader`].
#[derive(Clone, Copy)]
pub struct PageLoader(Signal<Option<Rc<Driver>>>);

impl PageLoader {
    /// `None` for a second loader, and once the scope has ended.
    pub(super) fn driver(self) -> Option<Rc<Driver>> {
        read_if_alive(self.0)?
    }
}

impl fmt::Debug for PageLoader {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("PageLoader").finish_non_exhaustive()
    }
}
