//! The baseline of the outlet and of the loader, which link no `Transition`: a plain route match.
//! With the feature `wrapped`, it shows the bar around its request.

use bench_apps::{Page, link, page, start};
use sycamore::prelude::*;
use sycamore_router::{HistoryIntegration, Router};

#[cfg(feature = "wrapped")]
fn main() {
    start(|| {
        view! {
            Router(integration=HistoryIntegration::new(), view=|route: ReadSignal<Page>| view! {
                sycamore_loading_bar::LoadingBar {}
                (link())
                main { (page(route.get_clone())) }
            })
        }
    });
}

#[cfg(not(feature = "wrapped"))]
fn main() {
    start(|| {
        view! {
            Router(integration=HistoryIntegration::new(), view=|route: ReadSignal<Page>| view! {
                (link())
                main { (page(route.get_clone())) }
            })
        }
    });
}
