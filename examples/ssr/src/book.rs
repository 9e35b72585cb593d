//! A book's first page, and the layout that all its pages share.

use sycamore::prelude::*;
use sycamore_loading_bar::{Loaded, use_page_address};

use crate::api::{ApiError, Book, Books};
use crate::head::{Description, set_title};

pub async fn load(id: u32) -> Result<Loaded, ApiError> {
    let book = use_context::<Books>().get(id).await?;
    let Book { title, summary, .. } = book.clone();
    let description = Description(summary.clone());
    let page = move || {
        set_title(&title);
        view! { p { (summary) } }
    };
    Ok(Loaded::page(page).with_data(description).in_layout(id, book, layout))
}

/// It stays while the visitor changes between the tabs of one book.
pub fn layout(book: ReadSignal<Book>, children: Children) -> View {
    let Book { id, title, author, .. } = book.get_clone();
    let address = use_page_address();
    let is_on_reviews =
        move || address.get_clone().is_some_and(|to| to.path().contains("/reviews"));
    let count = book.map(|book| book.reviews.len().to_string());
    view! {
        h1 { (title) }
        p(class="author") { (author) }
        nav(aria-label="This book") {
            a(href=format!("/books/{id}"), aria-current=(!is_on_reviews()).then_some("page")) { "About" }
            a(href=format!("/books/{id}/reviews"), aria-current=is_on_reviews().then_some("page")) {
                "Reviews (" (count.get_clone()) ")"
            }
        }
        (children)
    }
}
