//! The baseline with the three changed lines.

use bench_apps::{Page, link, page};
use sycamore::prelude::*;
use sycamore_loading_bar::{LoadingBar, NavigatingIntegration, Outlet};
use sycamore_router::Router;

fn main() {
    sycamore::render(|| {
        view! {
            Router(integration=NavigatingIntegration::new(), view=|route: ReadSignal<Page>| view! {
                LoadingBar {}
                (link())
                main { Outlet(route=route, view=page) }
            })
        }
    });
}
