//! The app with the bar, and one watched element.

use sycamore::prelude::*;
use sycamore_loading_bar::{InViewOptions, create_in_view};

fn main() {
    bench_apps::run_with_bar(|| {
        let node = create_node_ref();
        let in_view = create_in_view(node, InViewOptions::default());
        view! { div(r#ref=node, hidden=!in_view.get()) }
    });
}
