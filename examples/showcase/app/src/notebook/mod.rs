//! A layout with tabs. It stays, and so does its upload, while the page inside it changes.

pub mod notes;
pub mod report;
mod upload;

use gloo_net::http::Method;
use serde::Deserialize;
use sycamore::prelude::*;
use sycamore_loading_bar::{CacheOptions, LoadCache, Loaded, create_load_cache, use_page_address};

use crate::api::{ApiError, Pace, Server, encode};
use crate::failure::OutOfDate;

const TABS: [(&str, &str); 2] = [("/notes", "Notes"), ("/notes/report", "Report")];

#[derive(Clone, Deserialize)]
pub struct Notebook {
    /// It is empty for the notebook that all guests share.
    owner: String,
    notes: String,
    report: String,
}

/// It holds the notebook of whoever is signed in.
pub type Notebooks = LoadCache<(), Notebook, ApiError>;

/// Call it above the pages, so that a click between the tabs makes no request.
pub fn provide_notebooks(server: Server) -> Notebooks {
    let fetch = move |()| server.get("/notebook", Pace::Brief);
    let notebooks = create_load_cache(fetch, CacheOptions::default());
    provide_context(notebooks);
    notes::provide_autosave(server, notebooks);
    upload::provide_upload(server);
    notebooks
}

/// `tab` makes the page that lies inside the layout.
pub async fn load(tab: fn(Notebook) -> Loaded) -> Result<Loaded, ApiError> {
    let notebook = use_context::<Notebooks>().get(()).await?;
    let owner = notebook.owner.clone();
    // The owner is the key, so nothing that one walker has typed stays on screen for the next.
    Ok(tab(notebook).in_layout(owner.clone(), owner, layout))
}

fn layout(owner: ReadSignal<String>, children: Children) -> View {
    let whose = owner.map(|owner| match owner.as_str() {
        "" => "Shared by all guests".to_owned(),
        name => format!("Kept by {name}"),
    });
    let path =
        use_page_address().map(|address| address.as_ref().map(|address| address.path().to_owned()));
    let tab = |(href, text): (&'static str, &'static str)| {
        let current = move || path.with(|path| path.as_deref() == Some(href)).then_some("page");
        view! { a(href=href, aria-current=current) { (text) } }
    };
    let tabs = Vec::from(TABS.map(tab));
    view! {
        p(class="tag") { (whose) }
        h1 { "Field notes" }
        nav(class="tabs", aria-label="Notebook", data-nav-keep="") { (tabs) }
        section { (children) }
        OutOfDate {}
        upload::Photos {}
    }
}

/// A text, and whose notebook it was typed into. The walker may have signed out when it is sent.
#[derive(Clone)]
struct Writing {
    owner: String,
    text: String,
}

#[derive(Clone, Copy)]
enum Part {
    Notes,
    Report,
}

/// Stores a part of a notebook on the server, and then in the cache.
async fn store(
    server: Server,
    notebooks: Notebooks,
    part: Part,
    Writing { owner, text }: Writing,
) -> Result<(), ApiError> {
    let name = match part {
        Part::Notes => "notes",
        Part::Report => "report",
    };
    server.send(Method::PUT, &format!("/notebook/{name}?owner={}", encode(&owner)), &text).await?;
    notebooks.update(&(), move |notebook| match part {
        _ if notebook.owner != owner => {}
        Part::Notes => notebook.notes = text,
        Part::Report => notebook.report = text,
    });
    Ok(())
}
