//! The page of one walk in the logbook.

use sycamore::prelude::*;
use sycamore_loading_bar::Loaded;

use super::Walk;
use crate::api::{ApiError, Pace, Server};
use crate::heading;

pub async fn load_walk(id: u32) -> Result<Loaded, ApiError> {
    let Walk { title, kilometres, .. } =
        use_context::<Server>().get(&format!("/walks/{id}"), Pace::Brief).await?;
    Ok(Loaded::page(move || {
        let title = heading(&title);
        view! {
            p(class="tag") { "Walk " (id) }
            (title)
            p(class="lead") { (kilometres) " km. Go Back, and the logbook is as you left it." }
        }
    }))
}
