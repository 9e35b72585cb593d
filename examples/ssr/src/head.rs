//! The title and the description of each page.

use sycamore::prelude::*;
use sycamore_loading_bar::{PageLoader, set_page_title};

/// A page gives this to the head with `Loaded::with_data`.
#[derive(Clone)]
pub struct Description(pub String);

pub fn set_title(title: &str) {
    set_page_title(format!("{title} · Bookshelf"));
}

/// An attribute doesn't update on the server, so the whole element is made once the data is there.
#[component(inline_props)]
pub fn DescriptionTag(loader: PageLoader) -> View {
    let description = loader.page_data::<Description>();
    view! { (description.get_clone().map(|Description(text)| view! { meta(name="description", content=text) })) }
}
