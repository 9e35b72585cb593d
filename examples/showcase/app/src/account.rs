//! Signing in and out, through actions.

use gloo_net::http::Method;
use sycamore::futures::spawn_local_scoped;
use sycamore::prelude::*;
use sycamore::web::events::SubmitEvent;
use sycamore_loading_bar::{
    Loaded, NavigationTarget, create_action, forget_entry_signals, use_navigating,
};

use crate::api::{ApiError, Pace, Server, encode};
use crate::notebook::Notebooks;
use crate::{focus, heading};

#[derive(Clone, Copy)]
pub struct Session {
    /// The name of the visitor who is signed in.
    pub walker: Signal<Option<String>>,
    notebooks: Notebooks,
}

impl Session {
    /// Drops the drafts and the notebook too, so that the next walker doesn't see them.
    fn change_to(self, walker: Option<String>) {
        forget_entry_signals();
        self.notebooks.invalidate(&());
        self.walker.set(walker);
    }
}

pub fn provide_session(server: Server, notebooks: Notebooks) {
    let walker = create_signal(None);
    provide_context(Session { walker, notebooks });
    spawn_local_scoped(async move {
        walker.set(server.get("/session", Pace::Instant).await.unwrap_or_default());
    });
}

#[component]
pub fn Account() -> View {
    let (session, server) = (use_context::<Session>(), use_context::<Server>());
    let (page, link) = (use_navigating().page(), create_node_ref());
    let sign_out = create_action(move |()| async move {
        server.send(Method::DELETE, "/session", "").await.map(|()| session.change_to(None))
    })
    // The button is hidden now, so the link in its place takes the keyboard's focus.
    .on_success(move |()| focus(link));
    create_effect(on(page, move || sign_out.clear_error()));
    let href = move || {
        let here = page.with(|page| page.as_ref().map(|page| encode(page.url())));
        format!("/sign-in?next={}", here.unwrap_or_default())
    };
    let is_guest = move || session.walker.with(Option::is_none);
    view! {
        p(class="account") {
            span(id="walker") { (session.walker.get_clone().unwrap_or_default()) }
            button(id="sign-out", hidden=is_guest(), on:click=move |_| sign_out.run(())) {
                (if sign_out.is_pending().get() { "Signing out…" } else { "Sign out" })
            }
            a(id="sign-in", r#ref=link, hidden=!is_guest(), href=href) { "Sign in" }
        }
        (sign_out.error().get_clone().map(|ApiError { message, .. }| view! {
            p(class="failure sign-out-failure", role="alert") { "You are still signed in. " (message) }
        }))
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
    let (session, server) = (use_context::<Session>(), use_context::<Server>());
    let (title, name, navigating) =
        (heading("Sign in"), create_signal(String::new()), use_navigating());
    let sign_in = create_action(move |name: String| async move {
        server.send(Method::POST, "/session", &name).await.map(|()| session.change_to(Some(name)))
    })
    .on_success(move |()| _ = navigating.goto(&next));
    let submit = move |submit: SubmitEvent| {
        submit.prevent_default();
        sign_in.run(name.with(|name| name.trim().to_owned()));
    };
    view! {
        (title)
        p(class="lead") { "Any name will do. It is put beside your tips, and gives you a notebook of your own." }
        form(class="search", on:submit=submit) {
            input(id="name", aria-label="Your name", placeholder="Ada Lovelace", required=true, bind:value=name)
            // No button here is ever `disabled`, because that would drop the keyboard's focus.
            button { (if sign_in.is_pending().get() { "Signing in…" } else { "Sign in" }) }
        }
        (sign_in.error().get_clone().map(|error| view! { p(class="failure", role="alert") { (error.message) } }))
    }
}
