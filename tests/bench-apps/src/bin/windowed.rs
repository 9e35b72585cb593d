//! A windowed list of as many rows as the page's title says, which differ in height.

use sycamore::prelude::*;
use sycamore_loading_bar::Windowed;

fn main() {
    sycamore::render(|| {
        let ids = create_signal((0..document().title().parse().unwrap_or(0)).collect::<Vec<u32>>());
        let row = |id: u32| view! { p(style=format!("height:{}px", 30 + id * 37 % 120)) { (id) } };
        view! { Windowed(list=*ids, key=|id| *id, view=row) }
    });
}
