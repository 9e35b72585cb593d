//! The part that goes into the stock `Router`.

use std::cell::RefCell;
use std::rc::Rc;

use sycamore_router::Integration;

use super::history::{current_base, current_url};
use super::router_feed::router_path;
use super::session::Session;

/// Takes the place of `HistoryIntegration` in a `Router`, and reports navigations to the store.
///
/// ```
/// # use sycamore::prelude::*;
/// # use sycamore_loading_bar::{NavigatingIntegration, Outlet};
/// # use sycamore_router::{Route, Router};
/// # #[derive(Route, Clone)] enum Page { #[not_found] NotFound }
/// # fn page(_: Page) -> View { view! {} }
/// # fn app() -> View {
/// view! {
///     Router(integration=NavigatingIntegration::new(), view=|route: ReadSignal<Page>| view! {
///         Outlet(route=route, view=page)
///     })
/// }
/// # }
/// ```
///
/// By default it manages scroll and focus as a page load would. Its listeners end with the scope
/// of the `Router`.
///
/// On the server it can be made, but `Router` can't run: use `StaticRouter` there.
#[derive(Debug)]
#[must_use]
pub struct NavigatingIntegration {
    manage_scroll: bool,
    manage_focus: bool,
    /// What the router is told when it asks for the path.
    pathname: Rc<RefCell<Option<String>>>,
}

impl NavigatingIntegration {
    /// An integration that manages scroll and focus.
    ///
    /// ```
    /// let integration = sycamore_loading_bar::NavigatingIntegration::new();
    /// ```
    pub fn new() -> Self {
        Self { manage_scroll: true, manage_focus: true, pathname: Rc::default() }
    }

    /// With `false`, it neither scrolls nor saves positions.
    ///
    /// ```
    /// let integration = sycamore_loading_bar::NavigatingIntegration::new().manage_scroll(false);
    /// ```
    pub fn manage_scroll(self, manage_scroll: bool) -> Self {
        Self { manage_scroll, ..self }
    }

    /// With `false`, it neither moves focus nor announces the new title.
    ///
    /// ```
    /// let integration = sycamore_loading_bar::NavigatingIntegration::new().manage_focus(false);
    /// ```
    pub fn manage_focus(self, manage_focus: bool) -> Self {
        Self { manage_focus, ..self }
    }
}

impl Default for NavigatingIntegration {
    fn default() -> Self {
        Self::new()
    }
}

impl Integration for NavigatingIntegration {
    fn current_pathname(&self) -> String {
        self.pathname.borrow().clone().unwrap_or_else(|| {
            let base = current_base();
            router_path(&base, &base.locate(&current_url()))
        })
    }

    fn on_popstate(&self, reread: Box<dyn FnMut()>) {
        Session::start(self.pathname.clone(), reread, self.manage_scroll, self.manage_focus);
    }

    // The router would attach it only to the nodes present at mount. The session listens on
    // `window` instead.
    fn click_handler(&self) -> Box<dyn Fn(web_sys::MouseEvent)> {
        Box::new(|_| {})
    }
}
