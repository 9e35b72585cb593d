//! A loading bar and a `navigating` store for Sycamore's router. After a click on a slow link, the
//! old page stays usable under a thin bar until the new one is ready.
//!
//! This whole program places the bar, reads `navigating` and sets the delay:
//!
//! ```no_run
//! use std::time::Duration;
//!
//! use sycamore::prelude::*;
//! use sycamore_loading_bar::{LoadingBar, NavigatingIntegration, Outlet, use_navigating};
//! use sycamore_router::{Route, Router};
//!
//! /// A navigation that is faster than this shows neither the bar nor the message.
//! const DELAY: Duration = Duration::from_millis(400);
//!
//! #[derive(Route, Clone)]
//! enum Page {
//!     #[to("/report")]
//!     Report,
//!     #[not_found]
//!     Home,
//! }
//!
//! #[component]
//! async fn Report() -> View {
//!     gloo_timers::future::sleep(Duration::from_secs(2)).await; // Your request goes here.
//!     view! { h1 { "Report" } }
//! }
//!
//! fn layout(route: ReadSignal<Page>) -> View {
//!     let navigating = use_navigating();
//!     let is_slow = navigating.longer_than(DELAY);
//!     let message = move || match navigating.get_clone() {
//!         Some(navigation) if is_slow.get() => format!("navigating to {}", navigation.to.path()),
//!         _ => String::new(),
//!     };
//!     view! {
//!         LoadingBar(delay=DELAY)
//!         nav { a(href="/") { "Home" } " " a(href="/report") { "Report" } " " (message()) }
//!         Outlet(route=route, view=|page| match page {
//!             Page::Home => view! { h1 { "Home" } },
//!             Page::Report => view! { Report {} },
//!         })
//!     }
//! }
//!
//! fn main() {
//!     sycamore::render(|| view! { Router(integration=NavigatingIntegration::new(), view=layout) });
//! }
//! ```
//!
//! # The manual
//!
//! New to the crate? Start with the [tutorial](manual::tutorial). The [`manual`] has a page for each
//! task, and a [glossary](manual::glossary).
//!
//! # The names, by task
//!
//! | To | Use | Read |
//! |---|---|---|
//! | Show the bar | [`LoadingBar`], [`with_loading_bar`], [`create_bar_state`], [`Delay`] | [The bar](manual::bar) |
//! | Keep the old page in an existing app | [`NavigatingIntegration`], [`Outlet`], [`on_page_shown`] | [Adopting](manual::adopting) |
//! | Fetch before a page is built | [`create_page_loader`], [`LoadedPage`], [`Loaded`], [`create_load_cache`], [`with_abort_signal`] | [Loading pages](manual::loading) |
//! | Show a message during a navigation | [`use_navigating`], [`Navigation`], [`create_delayed_signal`], [`enable_pending_links`] | [Navigation](manual::navigation) |
//! | Navigate from code, or read the address | [`NavigatingStore::goto`], [`GotoOptions`], [`use_page_address`], [`use_page_param`] | [Navigation](manual::navigation) |
//! | Keep a draft through Back | [`create_entry_signal`], [`forget_entry_signals`] | [Navigation](manual::navigation) |
//! | Keep a layout between pages | [`Loaded::in_layout`], [`Loaded::with_data`] | [Layouts](manual::layouts) |
//! | Update the page on screen | [`Loaded::live_page`], [`use_page_loader`], [`PageLoader::refresh`] | [Data that changes](manual::changing_data) |
//! | Save | [`create_action`], [`Action`], [`LoadCache::invalidate`] | [Saving](manual::saving) |
//! | Guard, search or animate | [`on_before_navigate`], [`enable_form_navigation`], [`enable_view_transitions`] | [Guards and forms](manual::guards_and_forms) |
//! | Set the title | [`set_page_title`], [`PageTitle`] | [Scroll and focus](manual::scroll_and_focus) |
//! | Render on a server | [`ServerRequest`] | [Server rendering](manual::server_rendering) |
#![cfg_attr(
    feature = "serde",
    doc = "| Hand a server's data to the browser | [`from_server`] | [Server rendering](manual::server_rendering) |"
)]
#![cfg_attr(
    feature = "in-view",
    doc = "| React when an element is on screen | [`create_in_view`], [`InView`], [`Lazy`] | [In view](manual::in_view) |"
)]
#![cfg_attr(
    feature = "infinite",
    doc = "| Load a list as the reader scrolls | [`create_infinite_list`], [`InfiniteLoader`], [`Windowed`] | [Infinite lists](manual::infinite) |"
)]
//!
//! # Features
//!
//! All are off by default. `serde` adds `from_server`. `in-view` adds `create_in_view`, `InView` and
//! `Lazy`. `infinite` adds `create_infinite_list`, `InfiniteLoader` and `Windowed`.
#![cfg_attr(docsrs, feature(doc_cfg))]

mod bar;
#[cfg(all(doc, not(doctest)))]
#[path = "../docs/manual.rs"]
pub mod manual;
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
