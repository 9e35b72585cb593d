use sycamore::prelude::*;
use sycamore_loading_bar::Loaded;

use super::Walk;
use crate::api::{self, Latency};
use crate::heading;

pub async fn load_walk(id: u32) -> Loaded {
    let latency = use_context::<Latency>().brief();
    let (title, text) = match api::get(&format!("/api/walks/{id}?latency={latency}")).await {
        Ok(Walk { title, kilometres, .. }) => {
            (title, format!("{kilometres} km. Go Back, and the logbook is as you left it."))
        }
        Err(error) => ("This walk is lost".to_owned(), error),
    };
    Loaded::page(move || {
        let title = heading(&title);
        view! { p(class="tag") { "Walk " (id) } (title) p(class="lead") { (text) } }
    })
}
