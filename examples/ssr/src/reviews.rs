//! A book's reviews, and the form that adds one.

use sycamore::prelude::*;
use sycamore::web::events::SubmitEvent;
use sycamore_loading_bar::{Loaded, create_action};

use crate::api::{ApiError, Book, Books, MAX_REVIEW, send_review};
use crate::book;
use crate::head::{Description, set_title};

pub async fn load(id: u32) -> Result<Loaded, ApiError> {
    let book = use_context::<Books>().get(id).await?;
    let description = Description(format!("What readers say of {}.", book.title));
    // A live page keeps the form, and what is typed in it, when the reviews change.
    Ok(Loaded::live_page(book.clone(), page).with_data(description).in_layout(
        id,
        book,
        book::layout,
    ))
}

fn page(book: ReadSignal<Book>) -> View {
    let Book { id, title, .. } = book.get_clone();
    set_title(&format!("Reviews of {title}"));
    let reviews = book.map(|book| book.reviews.clone());
    view! {
        ul(class="rows") { Indexed(list=reviews, view=|review| view! { li { (review) } }) }
        ReviewForm(id=id)
    }
}

#[component(inline_props)]
fn ReviewForm(id: u32) -> View {
    let (books, text) = (use_context::<Books>(), create_signal(String::new()));
    let send = create_action(move |text: String| async move {
        books.set(id, send_review(id, &text).await?);
        Ok::<_, ApiError>(text)
    })
    // Only the sent text is removed, so what the visitor has typed since stays.
    .on_success(move |sent| text.set(text.get_clone().replacen(&sent, "", 1)));
    let submit = move |event: SubmitEvent| {
        event.prevent_default();
        if !send.is_pending().get() {
            send.run(text.get_clone());
        }
    };
    let error = send.error().map(|error| match error {
        None => String::new(),
        Some(ApiError(422)) => format!("A review needs 1 to {MAX_REVIEW} characters."),
        Some(_) => "The review wasn't sent. Try again.".to_owned(),
    });
    // Until the wasm has arrived, the browser posts the form to `action` itself.
    view! {
        form(method="post", action=format!("/books/{id}/reviews"), on:submit=submit) {
            label(r#for="review") { "Your review" }
            input(id="review", name="text", required=true, pattern=".*\\S.*", maxlength=MAX_REVIEW.to_string(), bind:value=text)
            button { (if send.is_pending().get() { "Sending…" } else { "Send" }) }
        }
        p(role="alert") { (error) }
    }
}
