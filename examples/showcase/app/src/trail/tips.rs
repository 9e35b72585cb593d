//! A list that changes at once. Its writes wait in a queue, and are laid over the loaded tips meanwhile.

use gloo_net::http::Method;
use serde::Deserialize;
use sycamore::prelude::*;
use sycamore::web::events::SubmitEvent;
use sycamore_loading_bar::{create_action, create_entry_signal};

use super::Trails;
use crate::account::Session;
use crate::api::Server;
use crate::failure::OutOfDate;
use crate::focus;

const MAX_LENGTH: usize = 140;
/// The count of the characters that are left shows from this length on.
const COUNT_FROM: usize = 110;

#[derive(Clone, Deserialize, PartialEq)]
pub struct Tip {
    id: u64,
    text: String,
    author: Option<String>,
    is_done: bool,
}

#[derive(Clone)]
enum Edit {
    Add,
    SetDone,
    Remove,
}

/// What to do, and the tip as it is to be.
type Change = (Edit, Tip);

#[derive(Clone)]
struct Failure {
    change: Change,
    reason: String,
}

async fn write(
    server: Server,
    trails: Trails,
    trail: String,
    change: Change,
) -> Result<(), Failure> {
    let (edit, tip) = &change;
    let path = format!("/trails/{trail}/tips/{}", tip.id);
    let result = match edit {
        Edit::Add => server.send(Method::PUT, &path, &tip.text).await,
        Edit::SetDone => server.send(Method::PUT, &(path + "/done"), tip.is_done.to_string()).await,
        Edit::Remove => server.send(Method::DELETE, &path, "").await,
    };
    result
        .map(|()| trails.invalidate(&trail))
        .map_err(|error| Failure { change, reason: error.message })
}

/// The loaded tips may have a change already, so applying one twice does no harm.
fn apply(tips: &mut Vec<Tip>, (edit, tip): Change) {
    match (edit, tips.iter().position(|other| other.id == tip.id)) {
        (Edit::Add, None) => tips.push(tip),
        (Edit::SetDone, Some(index)) => tips[index].is_done = tip.is_done,
        (Edit::Remove, Some(index)) => _ = tips.remove(index),
        _ => {}
    }
}

#[component(inline_props)]
pub fn Tips(trail: String, loaded: ReadSignal<Vec<Tip>>) -> View {
    let (server, trails) = (use_context(), use_context());
    let save = create_action(move |change| write(server, trails, trail.clone(), change)).queued();
    let changes = save.pending_inputs();
    let tips = create_memo(move || {
        let mut tips = loaded.get_clone();
        changes.get_clone().into_iter().for_each(|change| apply(&mut tips, change));
        tips
    });

    let (draft, failures) = (create_entry_signal("tip", String::new()), create_signal(Vec::new()));
    // `error` holds only the latest failure, so the page collects them.
    create_effect(move || {
        let Some(failure) = save.error().get_clone() else { return };
        // A tip that wasn't stored returns to the field, unless the next one is being typed there.
        if let (Edit::Add, tip) = &failure.change
            && draft.with_untracked(String::is_empty)
        {
            draft.set(tip.text.clone());
        }
        failures.update(|failures| failures.push(failure));
    });
    let run = move |(edit, tip): Change| {
        // Another try at a tip takes its message away.
        failures.update(|failures| failures.retain(|failure| failure.change.1.text != tip.text));
        save.run((edit, tip));
    };

    // Signing out forgets the entry signals, but leaves it to the page to empty those on screen.
    let walker = use_context::<Session>().walker;
    let mut was_signed_in = false;
    create_effect(move || {
        let is_signed_in = walker.with(Option::is_some);
        if std::mem::replace(&mut was_signed_in, is_signed_in) && !is_signed_in {
            draft.set(String::new());
            failures.set(Vec::new());
        }
    });

    let list = create_node_ref();
    let status = move || match (save.is_pending().get(), tips.with(Vec::is_empty)) {
        (true, _) => "Saving…",
        (false, true) => "There are no tips yet.",
        (false, false) => "",
    };
    view! {
        h2(id="tips-heading") { "Tips" }
        p(class="hint") { "Add, tick and remove them as fast as you like. The server catches up." }
        (form(draft, run))
        ul(id="tips", r#ref=list, tabindex="-1", aria-labelledby="tips-heading") {
            Keyed(list=tips, key=|tip| tip.id, view=move |tip| row(tip, tips, list, run))
        }
        p(id="tips-status", class="hint", role="status") { (status()) }
        div(class="notices") {
            div(id="not-saved", role="alert") {
                (Vec::from_iter(failures.get_clone().into_iter().map(message)))
                (failures.with(|failures| !failures.is_empty()).then(|| {
                    let dismiss = move |_| {
                        focus(list);
                        failures.set(Vec::new());
                    };
                    view! { button(class="quiet", on:click=dismiss) { "Dismiss" } }
                }))
            }
            OutOfDate {}
        }
    }
}

fn form(draft: Signal<String>, run: impl Fn(Change) + 'static) -> View {
    let (walker, is_blank) = (use_context::<Session>().walker, create_signal(false));
    let add = move |submit: SubmitEvent| {
        submit.prevent_default();
        // The text leaves the field before it is sent, so Back can't bring a stored tip back.
        let text = draft.take().trim().to_owned();
        is_blank.set(text.is_empty());
        if !text.is_empty() {
            let id = (js_sys::Math::random() * 1e15) as u64;
            run((Edit::Add, Tip { id, text, author: walker.get_clone(), is_done: false }));
        }
    };
    // The browser counts `maxlength` in UTF-16 units, so the hint does too.
    let hint = move || match draft.with(|draft| draft.encode_utf16().count()) {
        0 if is_blank.get() => "Write something first.".to_owned(),
        length @ COUNT_FROM.. => format!("{length} of {MAX_LENGTH} characters"),
        _ => String::new(),
    };
    view! {
        form(class="search", on:submit=add) {
            input(id="tip", aria-label="Your tip", placeholder="Bring boots, but no links", autocomplete="off", required=true, maxlength=MAX_LENGTH.to_string(), bind:value=draft)
            button { "Add" }
        }
        p(id="tip-hint", class="hint", role="status") { (hint()) }
    }
}

/// A row is built once and reads its tick from `tips`, so it keeps the keyboard's focus.
fn row(
    tip: Tip,
    tips: ReadSignal<Vec<Tip>>,
    list: NodeRef,
    run: impl Fn(Change) + Copy + 'static,
) -> View {
    let Tip { id, text, author, .. } = tip.clone();
    let is_done = create_selector(move || {
        tips.with(|tips| tips.iter().any(|tip| tip.id == id && tip.is_done))
    });
    let (ticked, label) = (tip.clone(), format!("Remove “{text}”"));
    let tick = move |_| run((Edit::SetDone, Tip { is_done: !is_done.get(), ..ticked.clone() }));
    let remove = move |_| {
        focus(list);
        run((Edit::Remove, tip.clone()));
    };
    let author = author.map(|name| view! { " " small { (name) } });
    view! {
        li {
            label {
                input(r#type="checkbox", prop:checked=is_done.get(), on:change=tick)
                span { (text) (author) }
            }
            button(class="quiet", aria-label=label, on:click=remove) { "Remove" }
        }
    }
}

fn message(Failure { change: (edit, tip), reason }: Failure) -> View {
    let verb = match edit {
        Edit::Add => "added",
        Edit::SetDone => "changed",
        Edit::Remove => "removed",
    };
    let text = format!("“{}” wasn't {verb}. {reason}", tip.text);
    view! { p(class="failure") { (text) } }
}
