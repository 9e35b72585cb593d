//! The app with the bar, `InView` and `Lazy`.

use sycamore::prelude::*;
use sycamore_loading_bar::{InView, Lazy};

fn main() {
    bench_apps::run_with_bar(|| {
        view! {
            InView(when_visible=|| view! { "seen" })
            Lazy(height=100, unload=true, view=|| view! { "near" })
        }
    });
}
