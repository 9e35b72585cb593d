//! The baseline of the bar alone: the stock router with `Transition`. With the feature `bar` it depends on the crate,
//! and with `alone` it shows the bar.

use bench_apps::{Page, link, page, start};
use sycamore::prelude::*;
use sycamore::web::Transition;
#[cfg(feature = "bar")]
use sycamore_loading_bar as _;
use sycamore_router::{HistoryIntegration, Router};

#[cfg(feature = "alone")]
fn main() {
    start(|| {
        let loading = create_signal(false);
        view! {
            Router(integration=HistoryIntegration::new(), view=move |route: ReadSignal<Page>| view! {
                sycamore_loading_bar::LoadingBar(busy=loading)
                (link())
                main { Transition(set_is_loading=move |now| loading.set(now)) { (page(route.get_clone())) } }
            })
        }
    });
}

#[cfg(not(feature = "alone"))]
fn main() {
    start(|| {
        view! {
            Router(integration=HistoryIntegration::new(), view=|route: ReadSignal<Page>| view! {
                (link())
                main { Transition { (page(route.get_clone())) } }
            })
        }
    });
}
