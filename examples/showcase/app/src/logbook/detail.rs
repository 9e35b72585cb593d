use sycamore::prelude::*;

use super::Walk;
use crate::api::{self, Latency};
use crate::heading;

#[component(inline_props)]
pub async fn WalkPage(id: u32) -> View {
    let latency = use_context::<Latency>().brief();
    let (title, text) = match api::get(&format!("/api/walks/{id}?latency={latency}")).await {
        Ok(Walk { title, kilometres, .. }) => {
            (title, format!("{kilometres} km. Go Back, and the logbook is as you left it."))
        }
        Err(error) => ("This walk is lost".to_owned(), error),
    };
    let title = heading(&title);
    view! { p(class="tag") { "Walk " (id) } (title) p(class="lead") { (text) } }
}
