//! An upload that reports its progress to the bar.

use gloo_net::http::Method;
use sycamore::prelude::*;
use sycamore_loading_bar::{Action, create_action, use_navigating};

use crate::api::{ApiError, Server};

const PARTS: u32 = 10;
const PART_BYTES: u32 = 100_000;

#[derive(Clone, Copy)]
struct Upload {
    action: Action<(), (), ApiError>,
    sent_parts: Signal<u32>,
}

/// The upload is one action, which ignores a click while it runs. It lives above the pages, because
/// its write sets a signal and goes on when the visitor leaves.
pub fn provide_upload(server: Server) {
    let (navigating, sent_parts) = (use_navigating(), create_signal(0));
    let action = create_action(move |()| async move {
        let hold = navigating.hold();
        for part in 0..PARTS {
            sent_parts.set(part);
            hold.set_progress(f64::from(part) / f64::from(PARTS));
            let bytes = js_sys::Uint8Array::new_with_length(PART_BYTES);
            server.send(Method::POST, "/uploads", bytes).await?;
        }
        sent_parts.set(PARTS);
        Ok(())
    });
    provide_context(Upload { action, sent_parts });
}

#[component]
pub fn Photos() -> View {
    let Upload { action, sent_parts } = use_context();
    let status = move || match (action.error().get_clone(), sent_parts.get()) {
        (Some(error), _) => format!("The upload failed. {}", error.message),
        (None, PARTS) => "Uploaded.".to_owned(),
        (None, sent) if action.is_pending().get() => {
            format!("Sending part {} of {PARTS}…", sent + 1)
        }
        (None, _) => String::new(),
    };
    view! {
        h2 { "Photos" }
        p(class="lead") { "An upload knows how far it is, and the bar follows it. This part of the page stays when you change tabs." }
        p {
            button(id="upload", on:click=move |_| action.run(())) { "Upload a sample of 1 MB" } " "
            span(id="upload-status", role="status") { (status()) }
        }
    }
}
