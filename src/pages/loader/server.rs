//! Renders the loader's page on the server. The `hydration` module reads this markup in the
//! browser.

use std::rc::Rc;
use std::task::{Context, Poll, Waker};

use sycamore::futures::{SuspenseScope, create_suspense_task};
use sycamore::prelude::*;
use sycamore::web::SsrMode;

use super::driver::Driver;
use super::loaded::{BuildPage, LoadAnswer, Loaded};
use super::page_data::publish_on_server;
use super::remount::render_once;
use crate::navigation::{ServerRequest, render_address_note};
use crate::pages::suspended;
use crate::support::browser::report_error;
use crate::support::internals::{count_loads, waiting_mode, without_keys};
use crate::support::markers::Markers;
use crate::support::reactive::Render;

pub(super) fn render(driver: Rc<Driver>, fallback: Render) -> View {
    match waiting_mode() {
        Some(mode) => {
            let render =
                move || suspended::render(move || awaited_page(driver, mode), Some(fallback), mode);
            if mode == SsrMode::Blocking { render_once(render) } else { render() }
        }
        None => (Markers::on_server(fallback()), render_address_note()).into(),
    }
}

fn awaited_page(driver: Rc<Driver>, mode: SsrMode) -> View {
    let page = create_signal(View::new());
    let view = View::from_dynamic(move || {
        page.track();
        page.take_silent()
    });
    let Some(request) = try_use_context::<ServerRequest>() else {
        report_error(
            "LoadedPage needs the URL. Call `provide_context(ServerRequest::new(url))` above it.",
        );
        return view;
    };
    let unanswered = Unanswered((mode == SsrMode::Blocking).then(|| request.clone()));
    let mut loading = driver.function().call_in_own_scope(request.target());
    let follow = move |Loaded { answer, details }| match answer {
        LoadAnswer::Page(build) => {
            details.status.inspect(|status| request.note_status(*status));
            page.set(build_with_note(build, details.is_failure));
            if mode == SsrMode::Blocking {
                publish_on_server(driver, details.data);
            }
        }
        LoadAnswer::Redirect(url) => {
            request.note_redirect(&url);
            details.status.inspect(|status| request.note_status(*status));
        }
    };
    let finish = move |loaded| {
        follow(loaded);
        unanswered.dismiss();
    };
    // Poll the load once now, so that a page with nothing to await goes in a stream's first chunk.
    match loading.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(loaded) => finish(loaded),
        Poll::Pending => create_suspense_task(async move { finish(loading.await) }),
    }
    view
}

/// Sets the response status to 500 if it is dropped before the page is built. The executor catches
/// a panic in a task, so without this the render would seem to have succeeded.
struct Unanswered(Option<ServerRequest>);

impl Unanswered {
    fn dismiss(mut self) {
        self.0 = None;
    }
}

impl Drop for Unanswered {
    fn drop(&mut self) {
        self.0.as_ref().inspect(|request| request.note_no_answer());
    }
}

/// Builds the page, followed by a `template` that tells the browser whether the page is a failure,
/// and whether it has async parts to hydrate.
fn build_with_note(build: BuildPage, has_failed: bool) -> View {
    let count = || untrack(|| try_use_context::<SuspenseScope>().and_then(count_loads));
    let (before, page) = (count(), untrack(build));
    let waits = (before.is_none() || count() != before).then_some("");
    let kind = if has_failed { "failure" } else { "page" };
    (page, without_keys(move || view! { template(data-loaded=kind, data-waits=waits) })).into()
}
