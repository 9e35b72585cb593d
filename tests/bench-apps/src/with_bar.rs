use sycamore::prelude::*;
use sycamore_loading_bar::{LoadingBar, NavigatingIntegration, Outlet};
use sycamore_router::Router;

use crate::{Page, link, page, start};

/// The app of `plain.rs` with the three changed lines, and whatever `extra` renders.
pub fn run_with_bar(extra: impl FnOnce() -> View + 'static) {
    start(|| {
        let app = view! {
            Router(integration=NavigatingIntegration::new(), view=|route: ReadSignal<Page>| view! {
                LoadingBar {}
                (link())
                main { Outlet(route=route, view=page) }
            })
        };
        (app, extra()).into()
    });
}
