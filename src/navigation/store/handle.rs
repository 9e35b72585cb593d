//! The handle that apps read navigations through.

use std::cell::Cell;
use std::fmt;
use std::ops::Deref;
use std::rc::Rc;

use sycamore::prelude::*;

use crate::bar::{BarState, Delay, create_indicator};
use crate::navigation::runtime::{Holder, Runtime, Signals};
use crate::navigation::types::{Navigation, NavigationTarget};
use crate::support::reactive::{cleanup, effect, of_root, read_if_alive};

/// A signal of the navigation under way: `None` at rest, and `Some` from the start of a
/// navigation until its page is on screen.
///
/// ```
/// # use sycamore::prelude::*;
/// # use sycamore_loading_bar::{NavigatingStore, use_navigating};
/// # fn component() -> View {
/// let navigating: NavigatingStore = use_navigating();
/// view! { button(disabled=navigating.with(Option::is_some)) { "Save" } }
/// # }
/// ```
#[derive(Clone, Copy)]
pub struct NavigatingStore {
    signals: Signals,
    runtime: Signal<Rc<Runtime>>,
    pub(super) holder: Holder,
}

/// The store of this reactive root. It works above and below the `Router`.
///
/// ```
/// # use sycamore::prelude::*;
/// # use sycamore_loading_bar::use_navigating;
/// #[component]
/// fn Status() -> View {
///     let navigating = use_navigating();
///     view! { (if navigating.with(Option::is_some) { "Loading" } else { "Ready" }) }
/// }
/// # assert!(sycamore::render_to_string(Status).contains("Ready"));
/// ```
///
/// Holds that are made through the handle end with the scope that called this.
///
/// On the server, the store stays `None`.
pub fn use_navigating() -> NavigatingStore {
    let runtime = Runtime::of_root();
    // Keep the runtime in a signal, so that `NavigatingStore` can reach it and still be `Copy`.
    let handle = *of_root(|| Rc::new(create_signal(runtime.clone())));
    let signals = runtime.signals();
    let holder = runtime.ask_any(|machine| Holder::of_current_scope(&runtime.callers, machine));
    cleanup(move || runtime.schedule());
    NavigatingStore { signals, runtime: handle, holder }
}

impl NavigatingStore {
    /// The address of the page on screen, which changes at the end of a navigation.
    ///
    /// ```
    /// # use sycamore::prelude::*;
    /// # fn component() -> View {
    /// let page = sycamore_loading_bar::use_navigating().page();
    /// let is_home = move || page.with(|page| page.as_ref().is_some_and(|p| p.path() == "/"));
    /// view! { nav(class=if is_home() { "tall" } else { "short" }) }
    /// # }
    /// ```
    ///
    /// It is `None` until the first page is shown, and on the server. [`Self::shown_route`] has a
    /// value in both cases.
    pub fn page(self) -> ReadSignal<Option<NavigationTarget>> {
        *self.signals.page
    }

    /// The route of the page on screen. The router's own signal changes when a navigation starts;
    /// this one follows it when the navigation ends.
    ///
    /// ```
    /// # use sycamore::prelude::*;
    /// # #[derive(Clone, Copy, PartialEq)] enum Page { Home }
    /// # fn layout(route: ReadSignal<Page>) -> View {
    /// let shown = sycamore_loading_bar::use_navigating().shown_route(route);
    /// view! { a(href="/", aria-current=(shown.get() == Page::Home).then_some("page")) { "Home" } }
    /// # }
    /// ```
    ///
    /// It starts as the current route, on the server too, and notifies only if `route` has. The
    /// router's signal does so for a new query too: to ignore those, pass a selector of it.
    pub fn shown_route<R: Clone>(self, route: ReadSignal<R>) -> ReadSignal<R> {
        let (arrived, has_changed) = (self.signals.arrived, Rc::new(Cell::new(false)));
        let changed = has_changed.clone();
        effect(move || {
            route.track();
            changed.set(true);
        });
        has_changed.set(false);
        // The route type need not be `PartialEq`, so every notification of `route` counts as a
        // change.
        let is_same = move |_: &R, _: &R| !(has_changed.take() && arrived.get_untracked());
        create_selector_with(on(arrived, move || route.get_clone()), is_same)
    }

    /// Whether the app has been navigating for longer than `delay`. It ends with the
    /// navigation, so it suits a spinner in place of the page. A navigation that supersedes another
    /// doesn't restart the wait. For a message that stays long enough to read, use
    /// [`create_delayed_signal`](crate::create_delayed_signal).
    ///
    /// ```
    /// # use std::time::Duration;
    /// # use sycamore::prelude::*;
    /// # fn component() -> View {
    /// let slow = sycamore_loading_bar::use_navigating().longer_than(Duration::from_secs(1));
    /// view! { p { (if slow.get() { "Still loading…" } else { "" }) } }
    /// # }
    /// ```
    ///
    /// On the server, it stays `false`.
    pub fn longer_than(self, delay: impl Into<Delay>) -> ReadSignal<bool> {
        let navigating = create_selector(move || self.with(Option::is_some));
        let state = create_indicator(Box::new(move || navigating.get()), delay.into(), 0.0, 0.0);
        create_selector(move || navigating.get() && state.get() == BarState::Loading)
    }

    pub(crate) fn runtime(self) -> Option<Rc<Runtime>> {
        read_if_alive(self.runtime)
    }
}

impl Deref for NavigatingStore {
    type Target = ReadSignal<Option<Navigation>>;

    fn deref(&self) -> &Self::Target {
        &self.signals.navigation
    }
}

impl fmt::Debug for NavigatingStore {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("NavigatingStore").field(&self.signals.navigation).finish()
    }
}
