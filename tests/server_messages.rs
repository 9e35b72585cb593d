//! What the server writes to its standard error. A test reads that by running itself in a child process.
#![cfg(not(target_arch = "wasm32"))]

use std::process::Command;

use sycamore::prelude::*;
use sycamore_loading_bar::{Loaded, LoadedPage, ServerRequest, create_page_loader};

/// Runs `act` in a child process, and returns its standard error. In that child it returns `None`.
fn errors_of(act: impl FnOnce()) -> Option<String> {
    const MARK: &str = "SERVER_MESSAGES_CHILD";
    if std::env::var_os(MARK).is_some() {
        act();
        return None;
    }
    let (test, mut child) =
        (std::thread::current(), Command::new(std::env::current_exe().unwrap()));
    let output = child.args([test.name().unwrap(), "--nocapture"]).env(MARK, "").output().unwrap();
    let errors = String::from_utf8_lossy(&output.stderr).into_owned();
    assert!(output.status.success(), "{errors}");
    Some(errors)
}

#[test]
fn a_debug_build_says_that_a_redirect_drops_its_data() {
    let add_data = || {
        let _ = Loaded::redirect("/").with_data("Saved");
        let _ = Loaded::page(Default::default).with_data("Saved");
    };
    let Some(errors) = errors_of(add_data) else { return };
    let count = errors.matches("a redirect drops its data").count();
    assert_eq!(count, usize::from(cfg!(debug_assertions)), "{errors}");
}

fn layout_chosen_by_data(waits: bool) -> View {
    provide_context(ServerRequest::new("/"));
    let loader = create_page_loader(move |_| async move {
        if waits {
            tokio::task::yield_now().await;
        }
        Loaded::page(|| view! { p { "The page" } }).with_data(1_u8)
    });
    let data = loader.page_data::<u8>();
    view! {
        main {
            (match data.get() {
                None => view! { LoadedPage(loader=loader) },
                Some(_) => view! { section { LoadedPage(loader=loader) } },
            })
        }
    }
}

#[test]
fn a_layout_that_is_chosen_by_page_data_is_pointed_to_in_layout_and_does_not_panic() {
    let render = || {
        for waits in [false, true] {
            let runtime = tokio::runtime::Builder::new_current_thread().build().unwrap();
            let html = runtime.block_on(sycamore::render_to_string_await_suspense(|| {
                layout_chosen_by_data(waits)
            }));
            assert!(html.contains("<section") && html.matches("The page").count() == 1, "{html}");
        }
    };
    let Some(errors) = errors_of(render) else { return };
    assert!(errors.matches("in_layout").count() == 2 && !errors.contains("panicked"), "{errors}");
}
