//! What the visitor sees when a page doesn't exist, doesn't load or can't be brought up to date.

use sycamore::futures::spawn_local_scoped;
use sycamore::prelude::*;
use sycamore_loading_bar::{Loaded, use_navigating, use_page_loader};

use crate::api::ApiError;
use crate::heading;

/// With this, a load can use `?` on a request.
impl From<ApiError> for Loaded {
    fn from(ApiError { status, message }: ApiError) -> Self {
        if status == 404 {
            return not_found();
        }
        Loaded::failure(status, move || {
            let title = heading("This page didn't load");
            view! { (title) p(class="failure") { (message) } Retry {} }
        })
    }
}

/// Trying again can't help here, so the page offers the way home.
pub fn not_found() -> Loaded {
    let page = || {
        let title = heading("Off the map");
        view! {
            (title)
            p(class="lead") { "There is nothing at this address. " a(href="/") { "Go to the home page" } "." }
        }
    };
    Loaded::page(page).with_status(404)
}

#[component]
pub fn Retry() -> View {
    let (loader, navigating) = (use_page_loader(), use_navigating());
    let retry = move |_| {
        spawn_local_scoped(navigating.hold_during(async move {
            if !loader.refresh().await {
                navigating.mark_failed();
            }
        }));
    };
    view! { button(id="retry", on:click=retry) { "Try again" } }
}

/// A page stays when its refresh fails, and this note tells the visitor so.
#[component]
pub fn OutOfDate() -> View {
    let failure = use_page_loader().refresh_failure();
    let has_failed = create_selector(move || failure.get().is_some());
    view! {
        div(id="out-of-date", role="status") {
            (has_failed.get().then(|| view! {
                p(class="failure") { "This page couldn't be refreshed, so it may be out of date. " Retry {} }
            }))
        }
    }
}
