//! The frame around every page: the bar, the links, the inline message and the controls.

use std::time::Duration;

use sycamore::prelude::*;
use sycamore_loading_bar::{
    LoadedPage, LoadingBar, create_delayed_signal, create_page_loader, enable_form_navigation,
    enable_pending_links, enable_view_transitions, use_navigating,
};
use sycamore_router::Route;

use crate::account::{Account, provide_session};
use crate::api::Server;
use crate::logbook::provide_logbook;
use crate::notebook::provide_notebooks;
use crate::trail::provide_trails;
use crate::{Page, load};

const READING_TIME: Duration = Duration::from_millis(400);

const LINKS: &[(&str, &str)] = &[
    ("/trails/meadow", "Fast"),
    ("/trails/ridge", "Slow"),
    ("/trails/ford", "Failing"),
    ("/trails/quarry", "Redirect"),
    ("/scenery", "Scenery"),
    ("/logbook", "Logbook"),
    ("/notes", "Notes"),
];

pub fn layout(route: ReadSignal<Page>) -> View {
    let (delay_ms, latency_ms) = (create_signal(200.0), create_signal(2000.0));
    let delay = delay_ms.map(|ms| Duration::from_millis(*ms as u64));
    let server = Server { latency_ms, is_failing: create_signal(false) };
    provide_context(server);
    let (trails, notebooks) = (provide_trails(server), provide_notebooks(server));
    provide_session(server, notebooks);
    provide_logbook(server);

    let (loader, preloads) = (create_page_loader(load), create_signal(true));
    loader.preload_links();
    let forget = move |_| {
        trails.forget_all();
        notebooks.forget_all();
        loader.forget_preloads();
    };

    enable_form_navigation();
    enable_pending_links();
    let fades = create_signal(true);
    create_effect(move || {
        if fades.get() {
            enable_view_transitions();
        }
    });

    let navigating = use_navigating();
    // The report is a tab of the notes, so their link is marked for it too.
    let shown = navigating.shown_route(route).map(|page| match page {
        Page::Report => Page::Notes,
        other => other.clone(),
    });
    let slow = create_delayed_signal(move || navigating.with(Option::is_some), delay, READING_TIME);
    // The message may outlast its navigation, so it keeps the last destination.
    let destination = create_signal(String::new());
    create_effect(move || {
        if let Some(navigation) = navigating.get_clone() {
            destination.set(navigation.to.path().to_owned());
        }
    });
    let message = move || match slow.get() {
        true => format!("On the way to {}…", destination.get_clone()),
        false => String::new(),
    };
    let link = |&(href, text): &(&'static str, &'static str)| {
        let current =
            move || (shown.get_clone() == Page::default().match_path(href)).then_some("page");
        view! { a(href=href, aria-current=current) { (text) } }
    };
    let links: Vec<View> = LINKS.iter().map(link).collect();

    view! {
        LoadingBar(delay=delay)
        header(class="top", data-nav-preload=preloads.get().to_string()) {
            a(class="brand", href="/") { "Waymarks" }
            nav(aria-label="Site") { (links) }
            p(class="message", role="status", data-shown=slow.get().to_string()) { (message) }
            Account {}
        }
        main(data-nav-preload=preloads.get().to_string()) {
            LoadedPage(loader=loader, fallback=|| view! { h1 { "Setting out…" } })
        }
        footer(class="controls") {
            Slider(id="delay", label="Bar delay", max="2000", value=delay_ms)
            Slider(id="latency", label="Server latency", max="10000", value=latency_ms)
            label { input(id="failing", r#type="checkbox", bind:checked=server.is_failing) "Server fails" }
            label { input(id="preload", r#type="checkbox", bind:checked=preloads) "Preload" }
            label { input(id="fade", r#type="checkbox", bind:checked=fades) "Fade" }
            button(id="forget", on:click=forget) { "Empty the cache" }
        }
    }
}

#[component(inline_props)]
fn Slider(id: &'static str, label: &'static str, max: &'static str, value: Signal<f64>) -> View {
    view! {
        label {
            (label)
            input(id=id, r#type="range", min="0", max=max, step="50", bind:valueAsNumber=value)
            span { (format!("{} ms", value.get())) }
        }
    }
}
