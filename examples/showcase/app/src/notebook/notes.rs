//! An editor that guards its unsaved text, and an upload that reports its progress.

use gloo_net::http::Request;
use sycamore::futures::spawn_local_scoped;
use sycamore::prelude::*;
use sycamore::web::wasm_bindgen::JsCast;
use sycamore_loading_bar::{NavigationAttempt, on_before_navigate, use_navigating};
use web_sys::HtmlDialogElement;

use crate::api::Latency;
use crate::heading;

const PARTS: u32 = 10;
const PART_BYTES: u32 = 100_000;

#[component]
pub fn Notes() -> View {
    let title = heading("Field notes");
    view! {
        (title)
        p(class="lead") { "Write something, and try to leave: by a link, with Back, or by closing the tab." }
        Editor {}
        h2 { "Photos" }
        p(class="lead") { "An upload knows how far it is, and the bar follows it." }
        Upload {}
    }
}

#[component]
fn Editor() -> View {
    let (text, saved) = (create_signal(String::new()), create_signal(String::new()));
    let is_saved = create_selector(move || text.get_clone() == saved.get_clone());
    let (dialog, kept) = (create_node_ref(), create_signal(None::<NavigationAttempt>));
    let element = move || dialog.get().unchecked_into::<HtmlDialogElement>();
    on_before_navigate(move |attempt| {
        if !is_saved.get() {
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
        kept.take().inspect(NavigationAttempt::resume);
    };
    view! {
        textarea(id="note", aria-label="Your note", rows="4", bind:value=text)
        p { button(disabled=is_saved, on:click=move |_| saved.set(text.get_clone())) { "Save" } }
        dialog(r#ref=dialog, aria-labelledby="question") {
            h2(id="question") { "Discard your note?" }
            button(id="stay", on:click=move |_| element().close()) { "Keep writing" }
            button(id="discard", class="danger", on:click=discard) { "Discard" }
        }
    }
}

#[component]
fn Upload() -> View {
    let (navigating, latency) = (use_navigating(), use_context::<Latency>());
    let status = create_signal(String::new());
    let upload = move |_| {
        spawn_local_scoped(async move {
            let hold = navigating.hold();
            for part in 0..PARTS {
                hold.set_progress(f64::from(part) / f64::from(PARTS));
                status.set(format!("Sending part {} of {PARTS}…", part + 1));
                if !send_part(latency.brief()).await {
                    navigating.mark_failed();
                    return status.set("The upload failed.".into());
                }
            }
            status.set("Uploaded.".into());
        });
    };
    view! { p { button(id="upload", on:click=upload) { "Upload a sample of 1 MB" } " " span(role="status") { (status) } } }
}

async fn send_part(latency: u32) -> bool {
    let part = js_sys::Uint8Array::new_with_length(PART_BYTES);
    let Ok(request) = Request::post(&format!("/api/uploads?latency={latency}")).body(part) else {
        return false;
    };
    request.send().await.is_ok_and(|response| response.ok())
}
