//! The baseline of the outlet and of the loader, which link no `Transition`: a plain route match.

use bench_apps::{Page, link, page, start};
use sycamore::prelude::*;
use sycamore_router::{HistoryIntegration, Router};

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
