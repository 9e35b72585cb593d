//! The baseline: the stock router with `Transition`.

use bench_apps::{Page, link, page, start};
use sycamore::prelude::*;
use sycamore::web::Transition;
use sycamore_router::{HistoryIntegration, Router};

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
