//! A loading bar, a navigating store and native-feeling navigation for Sycamore's router.
//!
//! Three parts work together. [`NavigatingIntegration`] knows why a navigation starts, a
//! [page loader](create_page_loader) or an [`Outlet`] knows when its page is ready, and the store
//! from [`use_navigating`] joins the two. [`LoadingBar`] shows their work. Around a request, with
//! [`with_loading_bar`], it needs none of the three.
//!
//! ```no_run
//! use sycamore::prelude::*;
//! use sycamore_loading_bar::*;
//! use sycamore_router::{Route, Router};
//!
//! #[derive(Route)]
//! enum Page {
//!     #[to("/")]
//!     Home,
//!     #[not_found]
//!     NotFound,
//! }
//!
//! async fn load(to: NavigationTarget) -> Loaded {
//!     match to.route() {
//!         Page::Home => Loaded::page(|| view! { h1 { "Home" } }),
//!         Page::NotFound => Loaded::redirect("/"),
//!     }
//! }
//!
//! sycamore::render(|| {
//!     let loader = create_page_loader(load);
//!     view! {
//!         Router(integration=NavigatingIntegration::new(), view=move |_: ReadSignal<Page>| view! {
//!             LoadingBar {}
//!             main { LoadedPage(loader=loader) }
//!         })
//!     }
//! });
//! ```
//!
//! Two optional features load as the reader scrolls. `in-view` adds `create_in_view`, `InView` and
//! `Lazy`, and `infinite` adds `create_infinite_list`, `InfiniteLoader` and `Windowed`. The feature
//! `serde` adds `from_server`, which hands a server's data to the browser.
#![cfg_attr(docsrs, feature(doc_cfg))]

mod bar;
mod navigation;
mod pages;
#[cfg(feature = "in-view")]
mod scrolling;
mod support;

pub use bar::{
    BarPosition, BarState, Delay, LoadingBar, LoadingBarProps, create_bar_state,
    create_delayed_signal, with_loading_bar,
};
pub use navigation::{
    Finished, GotoOptions, Hold, NavigatingIntegration, NavigatingStore, Navigation,
    NavigationAttempt, NavigationOutcome, NavigationTarget, NavigationType, PageTitle,
    PageTitleProps, ServerRequest, create_entry_signal, enable_form_navigation,
    enable_pending_links, enable_view_transitions, forget_entry_signals, on_before_navigate,
    on_page_shown, set_page_title, use_navigating, use_page_address, use_page_param,
};
pub use pages::abort::with_abort_signal;
pub use pages::action::{Action, create_action};
pub use pages::cache::{CacheOptions, LoadCache, create_load_cache};
pub use pages::data::Refreshed;
#[cfg(feature = "serde")]
pub use pages::handover::from_server;
pub use pages::loader::{
    Loaded, LoadedPage, LoadedPageProps, PageLoader, create_page_loader, use_page_loader,
};
pub use pages::outlet::{Outlet, OutletProps};
#[cfg(feature = "in-view")]
pub use scrolling::in_view::{
    InView, InViewEntry, InViewHandle, InViewOptions, InViewProps, InViewRoot, Length, Margin,
    ScrollDirection, create_in_view,
};
#[cfg(feature = "infinite")]
pub use scrolling::infinite::{
    Batch, InfiniteList, InfiniteLoader, InfiniteLoaderProps, ListOptions, ListStatus,
    LoaderOptions, create_infinite_list, create_infinite_list_with, create_infinite_loader,
};
#[cfg(feature = "in-view")]
pub use scrolling::lazy::{Lazy, LazyProps};
#[cfg(feature = "infinite")]
pub use scrolling::windowed::{
    RowAlign, RowTarget, Windowed, WindowedHandle, WindowedProps, create_windowed_handle,
};
