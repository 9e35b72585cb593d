//! The list of all books.

use sycamore::prelude::*;
use sycamore_loading_bar::Loaded;

use crate::api::{ApiError, Book, fetch_books};
use crate::head::{Description, set_title};

pub async fn load() -> Result<Loaded, ApiError> {
    let books = fetch_books().await?;
    let description = Description(format!("{} books to read and review.", books.len()));
    Ok(Loaded::page(|| page(books)).with_data(description))
}

fn page(books: Vec<Book>) -> View {
    set_title("All books");
    let rows: Vec<View> = books.into_iter().map(row).collect();
    view! { h1 { "All books" } ul(class="rows") { (rows) } }
}

fn row(Book { id, title, author, .. }: Book) -> View {
    view! { li { a(href=format!("/books/{id}")) { (title) } " by " (author) } }
}
