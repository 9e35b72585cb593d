//! Notes that save themselves as the visitor types.

use sycamore::prelude::*;
use sycamore_loading_bar::{Action, Loaded, create_action, on_before_navigate};

use super::{Notebook, Notebooks, Part, Writing, store};
use crate::api::{ApiError, Server};
use crate::{focus, set_title};

#[derive(Clone, Copy)]
struct Autosave {
    action: Action<Writing, (), ApiError>,
    /// What the visitor has typed, until the server has it.
    unsaved: Signal<Option<Writing>>,
}

/// The action lives above the pages. So a visitor who leaves during a slow or a failing save finds
/// the text again, and the saves of two visits can't overtake each other.
pub fn provide_autosave(server: Server, notebooks: Notebooks) {
    let unsaved = create_signal(None);
    let action = create_action(move |writing| store(server, notebooks, Part::Notes, writing))
        .latest_only()
        .on_success(move |()| unsaved.set(None));
    // Only closing the tab would lose the text. It has no destination, and the browser asks.
    on_before_navigate(move |attempt| {
        if attempt.to.is_none() && unsaved.with(Option::is_some) {
            attempt.cancel();
        }
    });
    provide_context(Autosave { action, unsaved });
}

pub fn load(notebook: Notebook) -> Loaded {
    Loaded::live_page(notebook, page)
}

fn page(notebook: ReadSignal<Notebook>) -> View {
    set_title("Field notes");
    let Autosave { action, unsaved } = use_context();
    let Notebook { owner, notes, .. } = notebook.get_clone();
    let own = create_memo(move || unsaved.get_clone().filter(|writing| writing.owner == owner));
    let (text, field) =
        (create_signal(own.get_clone().map_or(notes, |own| own.text)), create_node_ref());
    let save = move || {
        let writing = Writing { owner: notebook.get_clone().owner, text: text.get_clone() };
        unsaved.set(Some(writing.clone()));
        action.run(writing);
    };
    let error = create_selector(move || {
        let is_stuck = own.with(Option::is_some) && !action.is_pending().get();
        action.error().get_clone().filter(|_| is_stuck).map(|error| error.message)
    });
    let status = move || match error.get_clone() {
        Some(error) => format!("Not saved. {error}"),
        None if own.with(Option::is_some) => "Saving…".to_owned(),
        None => "Saved".to_owned(),
    };
    let retry = move |_| {
        focus(field);
        save();
    };
    view! {
        p(class="lead") { "These notes save themselves. Try them with a slow server, and with a failing one." }
        textarea(id="note", r#ref=field, aria-label="Your notes", rows="5", maxlength="10000", bind:value=text, on:input=move |_| save())
        p(class=if error.with(Option::is_some) { "failure" } else { "hint" }) {
            span(id="note-status", role="status") { (status()) } " "
            button(id="save-again", hidden=error.with(Option::is_none), on:click=retry) { "Try again" }
        }
    }
}
