//! The baseline with the three changed lines.

use sycamore::prelude::*;

fn main() {
    bench_apps::run_with_bar(View::new);
}
