//! The home page, which loads nothing.

use sycamore::prelude::*;

use crate::heading;
use crate::search::SearchForm;

#[component]
pub fn Home() -> View {
    let title = heading("Pick a trail");
    view! {
        (title)
        p(class="lead") {
            "Each of these pages comes from a real server. Watch the top edge of the window, and
            use the controls below to change how long the bar and the server wait, or to make the
            server fail. A link starts to load when you point at it, and a trail that you have seen shows at once."
        }
        SearchForm {}
        ul(class="cards") {
            Card(id="meadow", tag="Fast", name="Meadow Loop", text="Loads within the delay, so no bar shows.")
            Card(id="ridge", tag="Slow", name="Long Ridge", text="This page stays under the bar until that one is ready.")
            Card(id="ford", tag="Failing", name="Flooded Ford", text="The request fails, and the bar ends in red.")
            Card(id="quarry", tag="Redirect", name="Old Quarry", text="Two requests, and one unbroken bar.")
        }
        p(class="lead") {
            "The " a(href="/scenery") { "scenery" } " and the " a(href="/logbook") { "logbook" }
            " load as you scroll. The " a(href="/notes") { "notes" } " save themselves, and the "
            a(href="/notes/report") { "report" } " guards what you haven't sent."
        }
    }
}

#[component(inline_props)]
fn Card(id: &'static str, tag: &'static str, name: &'static str, text: &'static str) -> View {
    view! {
        li { a(href=format!("/trails/{id}")) { span(class="tag") { (tag) } h2 { (name) } (text) } }
    }
}
