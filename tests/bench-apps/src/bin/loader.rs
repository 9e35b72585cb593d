//! The baseline's pages, through a page loader. Each feature adds one call.

use bench_apps::{Page, link, list_page, slow_page, start, wait};
use sycamore::prelude::*;
use sycamore_loading_bar::*;
use sycamore_router::Router;

/// The inner layout changes every few pages, and the outer one stays.
#[cfg(feature = "layouts")]
async fn load_in_layouts(to: NavigationTarget) -> Loaded {
    let frame = |_: ReadSignal<()>, children: Children| view! { div { (children) } };
    let key = to.path().bytes().last().map(|digit| digit / 4);
    load(to).await.in_layout(key, (), frame).in_layout(None::<u8>, (), frame)
}

async fn load(to: NavigationTarget) -> Loaded {
    match to.route() {
        Page::List { rows, name } => Loaded::page(move || {
            #[cfg(feature = "entries")]
            create_entry_signal("name", name.clone());
            list_page(rows, name)
        }),
        Page::Slow { millis } => {
            #[cfg(feature = "cache")]
            let _ =
                use_context::<LoadCache<(NavigationTarget, u32), (), ()>>().get((to, millis)).await;
            #[cfg(feature = "second-cache")]
            let _ = use_context::<LoadCache<u32, String, String>>().get(millis).await;
            #[cfg(not(feature = "cache"))]
            wait(millis).await;
            Loaded::page(slow_page)
        }
        #[cfg(not(feature = "live"))]
        Page::Home => Loaded::page(bench_apps::home_page),
        #[cfg(feature = "live")]
        Page::Home => Loaded::live_page(create_signal(js_sys::Math::random()), |number| {
            let loader = use_page_loader();
            #[cfg(not(feature = "writes"))]
            let refresh = move |_| _ = loader.refresh();
            #[cfg(feature = "writes")]
            let refresh = {
                let save = create_action(move |()| {
                    loader.invalidate();
                    async { Ok::<_, ()>(()) }
                });
                #[cfg(feature = "queue")]
                {
                    let inputs = save.queued().pending_inputs();
                    create_effect(move || document().set_title(&inputs.with(Vec::len).to_string()));
                }
                move |_| save.run(())
            };
            view! { h1(on:click=refresh) { ((number.get().get() * 1e9) as u32) } }
        }),
    }
}

#[cfg(feature = "cache")]
async fn fetch((_, millis): (NavigationTarget, u32)) -> Result<(), ()> {
    wait(millis).await;
    Ok(())
}

fn main() {
    start(|| {
        #[cfg(feature = "layouts")]
        let load = load_in_layouts;
        let loader = create_page_loader(load);
        #[cfg(all(feature = "cache", not(feature = "stale")))]
        provide_context(create_load_cache(fetch, CacheOptions::default()));
        #[cfg(feature = "stale")]
        provide_context(create_load_cache(
            fetch,
            CacheOptions::default().stale_for(std::time::Duration::from_secs(600)),
        ));
        #[cfg(feature = "second-cache")]
        provide_context(create_load_cache(
            async |_: u32| Ok::<_, String>(document().title()),
            CacheOptions::default(),
        ));
        #[cfg(feature = "preload")]
        loader.preload_links();
        #[cfg(feature = "guards")]
        on_before_navigate(|attempt| {
            if attempt.delta == Some(9) {
                attempt.cancel()
            }
        });
        #[cfg(feature = "forms")]
        enable_form_navigation();
        #[cfg(feature = "pending-links")]
        enable_pending_links();
        #[cfg(feature = "transitions")]
        enable_view_transitions();
        let integration = NavigatingIntegration::new();
        #[cfg(feature = "bare")]
        let integration = integration.manage_scroll(false).manage_focus(false);
        view! {
            Router(integration=integration, view=move |_: ReadSignal<Page>| view! {
                LoadingBar {}
                (link())
                main { LoadedPage(loader=loader) }
            })
        }
    });
}
