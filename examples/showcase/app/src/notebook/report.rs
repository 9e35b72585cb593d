//! A form that guards its text until the visitor sends it.

use sycamore::prelude::*;
use sycamore::web::events::SubmitEvent;
use sycamore::web::wasm_bindgen::JsCast;
use sycamore_loading_bar::{
    Loaded, NavigationAttempt, create_action, create_entry_signal, on_before_navigate,
};
use web_sys::HtmlDialogElement;

use super::{Notebook, Part, Writing, store};
use crate::set_title;

pub fn load(notebook: Notebook) -> Loaded {
    Loaded::live_page(notebook, page)
}

fn page(notebook: ReadSignal<Notebook>) -> View {
    set_title("Report");
    let (server, notebooks) = (use_context(), use_context());
    // A guard is asked before the next page loads. Back returns to what is typed after that.
    let draft = create_entry_signal("report", String::new());
    let send = create_action(move |writing: Writing| async move {
        let text = writing.text.clone();
        store(server, notebooks, Part::Report, writing).await.map_err(|error| (text, error.message))
    });
    // The text leaves the field when it is sent, and returns if that fails.
    create_effect(move || {
        if let Some((text, _)) = send.error().get_clone() {
            draft.update(|draft| *draft = format!("{text} {draft}").trim_end().to_owned());
        }
    });
    let submit = move |submit: SubmitEvent| {
        submit.prevent_default();
        if !send.is_pending().get() && !draft.with(|draft| draft.trim().is_empty()) {
            let text = draft.take().trim().to_owned();
            send.run(Writing { owner: notebook.get_clone().owner, text });
        }
    };
    let last = notebook.map(|notebook| match notebook.report.as_str() {
        "" => String::new(),
        report => format!("The ranger has your report: {report}"),
    });
    view! {
        p(class="lead") { "Write to the ranger, and try to leave without sending: by a link, with Back, or by closing the tab." }
        form(on:submit=submit) {
            textarea(id="report", aria-label="Your report", rows="4", maxlength="10000", required=true, bind:value=draft)
            p { button(id="send") { (if send.is_pending().get() { "Sending…" } else { "Send" }) } }
        }
        (send.error().get_clone().map(|(_, reason)| view! { p(class="failure", role="alert") { "Not sent. " (reason) } }))
        p(id="last-report", role="status") { (last) }
        Guard(draft=draft)
    }
}

#[component(inline_props)]
fn Guard(draft: Signal<String>) -> View {
    let (dialog, kept) = (create_node_ref(), create_signal(None::<NavigationAttempt>));
    let element = move || dialog.get().unchecked_into::<HtmlDialogElement>();
    on_before_navigate(move |attempt| {
        if !draft.with(|draft| draft.trim().is_empty()) {
            attempt.cancel();
            // With no destination the visitor is leaving the site, and the browser asks.
            if attempt.to.is_some() {
                kept.set(Some(attempt));
                let _ = element().show_modal();
            }
        }
    });
    let discard = move |_| {
        element().close();
        draft.set(String::new());
        kept.take().inspect(NavigationAttempt::resume);
    };
    view! {
        dialog(r#ref=dialog, aria-labelledby="question") {
            h2(id="question") { "Discard your report?" }
            button(id="stay", on:click=move |_| element().close()) { "Keep writing" }
            button(id="discard", class="danger", on:click=discard) { "Discard" }
        }
    }
}
