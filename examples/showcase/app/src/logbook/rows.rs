//! Keeps the document small: only the runs of rows near the reader are built.

use sycamore::prelude::*;
use sycamore_loading_bar::{Lazy, Length};

use super::Walk;

const ROWS_PER_RUN: usize = 50;
/// As in the stylesheet.
const ROW_HEIGHT: u32 = 44;

#[component(inline_props)]
pub(super) fn Rows(walks: Signal<Vec<Walk>>) -> View {
    let count = create_selector(move || walks.with(Vec::len).div_ceil(ROWS_PER_RUN));
    let runs = count.map(|count| (0..*count).collect::<Vec<_>>());
    view! { div(class="walks") { Indexed(list=runs, view=move |index| run(walks, index)) } }
}

fn run(walks: Signal<Vec<Walk>>, index: usize) -> View {
    let part =
        move || walks.with(|all| all.chunks(ROWS_PER_RUN).nth(index).unwrap_or_default().to_vec());
    let height = untrack(part).len() as u32 * ROW_HEIGHT;
    let rows = move || view! { Keyed(list=create_selector(part), key=|walk| walk.id, view=row) };
    view! { Lazy(tag="ul", height=height, unload=true, margin=Length::Px(800), view=rows) }
}

fn row(Walk { id, title, kilometres }: Walk) -> View {
    view! {
        li { a(href=format!("/logbook/{id}")) { span { (id) } (title) span { (kilometres) " km" } } }
    }
}
