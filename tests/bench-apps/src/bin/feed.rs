//! The app with the bar, and an infinite list.

use sycamore::prelude::*;
use sycamore_loading_bar::{Batch, InfiniteLoader, create_infinite_list};

async fn fetch(from: u32) -> Result<Batch<u32, u32>, String> {
    gloo_timers::future::TimeoutFuture::new(100).await;
    Ok(Batch { items: (from..from + 25).collect(), next: Some(from + 25) })
}

fn main() {
    bench_apps::run_with_bar(|| {
        let list = create_infinite_list(0, fetch);
        view! { InfiniteLoader(list=list) { (list.items().with(Vec::len).to_string()) } }
    });
}
