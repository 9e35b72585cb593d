//! Signing in and out, through actions.

use gloo_net::http::Request;
use sycamore::futures::spawn_local_scoped;
use sycamore::prelude::*;
use sycamore::web::events::SubmitEvent;
use sycamore_loading_bar::{
    Loaded, NavigationTarget, create_action, forget_entry_signals, use_navigating,
};

use crate::api::{self, Latency};
use crate::heading;

/// The name of the visitor who is signed in.
#[derive(Clone, Copy)]
struct Walker(Signal<Option<String>>);

pub fn provide_walker() {
    let walker = create_signal(None);
    provide_context(Walker(walker));
    spawn_local_scoped(
        async move { walker.set(api::get("/api/session").await.unwrap_or_default()) },
    );
}

fn session_url(latency: Latency) -> String {
    format!("/api/session?latency={}", latency.brief())
}

#[component]
pub fn Account() -> View {
    let (Walker(walker), latency, page) = (use_context(), use_context(), use_navigating().page());
    let sign_out = create_action(move |()| api::send(Request::delete(&session_url(latency)), ""))
        .on_success(move |()| {
            walker.set(None);
            forget_entry_signals();
        });
    let href = move || {
        let here =
            page.with(|page| page.as_ref().map(|page| page.url().to_owned())).unwrap_or_default();
        format!("/sign-in?next={}", js_sys::encode_uri_component(&here))
    };
    view! {
        p(class="account") {
            (match walker.get_clone() {
                Some(name) => view! {
                    (name) " "
                    button(id="sign-out", disabled=sign_out.is_pending(), on:click=move |_| sign_out.run(())) { "Sign out" }
                },
                None => view! { a(id="sign-in", href=href) { "Sign in" } },
            })
        }
    }
}

pub fn load(to: &NavigationTarget) -> Loaded {
    // Anyone can write a link with a `next`, so it counts only if it leads into this site.
    let site = window().location().origin().unwrap_or_default() + "/";
    let next =
        to.param("next").filter(|next| next.starts_with(&site) && !next.contains("/sign-in"));
    Loaded::page(move || sign_in(next.unwrap_or(site)))
}

fn sign_in(next: String) -> View {
    let (Walker(walker), latency, navigating) = (use_context(), use_context(), use_navigating());
    let (title, name) = (heading("Sign in"), create_signal(String::new()));
    let sign_in = create_action(move |name: String| async move {
        api::send(Request::post(&session_url(latency)), &name).await?;
        walker.set(Some(name));
        Ok::<_, String>(())
    })
    .on_success(move |()| _ = navigating.goto(&next));
    let submit = move |submit: SubmitEvent| {
        submit.prevent_default();
        sign_in.run(name.get_clone());
    };
    view! {
        (title)
        p(class="lead") { "Any name will do. It is put under your tips." }
        form(class="search", on:submit=submit) {
            input(id="name", aria-label="Your name", placeholder="Ada", required=true, bind:value=name)
            button(disabled=sign_in.is_pending()) { "Sign in" }
        }
        (sign_in.error().get_clone().map(|error| view! { p(class="failure", role="alert") { (error) } }))
    }
}
