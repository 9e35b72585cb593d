//! `NavigatingIntegration`, which connects Sycamore's own `Router` to this crate.

use std::rc::Rc;

use sycamore_router::Integration;

use super::events::listen_for_navigations;
use crate::navigation::first_load::FirstLoad;
use crate::navigation::history::{current_base, current_url};
use crate::navigation::landing::{manage_focus, manage_scroll};
use crate::navigation::runtime::{LandingHandler, RouterFeed, Runtime};
use crate::support::cell::RefCell;

/// Starts the handling of scroll or of focus, or is `None` if the app has turned that off. It is a
/// function pointer so that the linker can drop the unused code.
type StartLanding = Option<fn() -> Rc<dyn LandingHandler>>;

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
///
/// # Limits
///
/// - After the router's `navigate_no_history`, the store still gives the address. Read the route
///   for what is shown.
/// - If other scripts push entries, and the browser has no Navigation API, a navigation's `delta`
///   can be `None` or off. Use `goto` for those.
/// - A script may rewrite the query or the hash with `replaceState`. The entry keeps its position,
///   and the store follows: at once with the Navigation API, and otherwise at the next scroll or
///   navigation.
/// - Setting `history.scrollRestoration` to `"manual"` doesn't turn restoring off. Use
///   [`Self::manage_scroll`].
#[derive(Debug)]
#[must_use]
pub struct NavigatingIntegration {
    scroll: StartLanding,
    focus: StartLanding,
    /// The path that `current_pathname` gives the router. `None` until the runtime first sets one.
    pathname: Rc<RefCell<Option<String>>>,
}

impl NavigatingIntegration {
    /// An integration that manages scroll and focus.
    #[inline(always)]
    pub fn new() -> Self {
        Self { scroll: Some(manage_scroll), focus: Some(manage_focus), pathname: Rc::default() }
    }

    /// With `false`, the integration neither scrolls nor saves scroll positions.
    #[inline(always)]
    pub fn manage_scroll(self, manage: bool) -> Self {
        Self { scroll: if manage { Some(manage_scroll) } else { None }, ..self }
    }

    /// With `false`, the integration neither moves focus nor announces the new page's title.
    #[inline(always)]
    pub fn manage_focus(self, manage: bool) -> Self {
        Self { focus: if manage { Some(manage_focus) } else { None }, ..self }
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
            // Start at the address that the server rendered, if that is another, so that the layout
            // hydrates against matching markup.
            FirstLoad::begin();
            let rendered = FirstLoad::of_root().and_then(|first_load| first_load.start_router());
            let base = current_base();
            base.router_path(&rendered.unwrap_or_else(|| base.locate(&current_url())))
        })
    }

    fn on_popstate(&self, reread: Box<dyn FnMut()>) {
        let runtime = Runtime::of_root();
        let mut landing = Vec::new();
        for start in [self.scroll, self.focus].iter().flatten() {
            landing.push(start());
        }
        runtime.connect(RouterFeed::new(self.pathname.clone(), reread), landing);
        listen_for_navigations(&runtime);
    }

    // This handler does nothing, because the router would attach it only to the nodes present at
    // mount. The crate listens for clicks on `window` instead.
    fn click_handler(&self) -> Box<dyn Fn(web_sys::MouseEvent)> {
        Box::new(|_| {})
    }
}
