//! One page that the server renders, with the crate and without it.

use sycamore::prelude::*;
use sycamore_router::{Router, StaticRouter};

use crate::{Page, link, list_page};

fn page() -> View {
    let (likes, rows) = (create_signal(0), list_page(30, "Hydrated".into()));
    view! {
        (rows)
        input(name="comment")
        button(on:click=move |_| likes.set(likes.get() + 1)) { "Likes: " (likes.get()) }
    }
}

fn routed(integration: impl sycamore_router::Integration + 'static, layout: fn() -> View) -> View {
    let layout = move |_: ReadSignal<Page>| layout();
    if is_ssr!() {
        view! { StaticRouter(route=Page::Home, view=layout) }
    } else {
        view! { Router(integration=integration, view=layout) }
    }
}

pub fn without_crate() -> View {
    routed(sycamore_router::HistoryIntegration::new(), || {
        (link(), view! { main { (page()) } }).into()
    })
}

/// Its load is handed as many values as the parameter `keys` says.
#[cfg(feature = "handover")]
pub fn with_loader() -> View {
    use sycamore_loading_bar::*;

    async fn load(to: NavigationTarget) -> Loaded {
        for key in 0..to.param("keys").and_then(|keys| keys.parse().ok()).unwrap_or(0_u32) {
            from_server(key.to_string(), async { key }).await;
        }
        Loaded::page(page)
    }
    routed(NavigatingIntegration::new(), || {
        (link(), view! { LoadingBar {} main { LoadedPage(loader=create_page_loader(load)) } })
            .into()
    })
}
