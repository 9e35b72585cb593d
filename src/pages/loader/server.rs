//! A loaded page on the server. `hydration` reads what this writes.

use std::rc::Rc;
use std::task::{Context, Poll, Waker};

use sycamore::futures::create_suspense_task;
use sycamore::prelude::*;

use super::driver::Driver;
use super::loaded::{Answer, Loaded};
use crate::navigation::ServerRequest;
use crate::pages::suspended;
use crate::support::browser::report_error;
use crate::support::markers::Markers;
use crate::support::render::Render;

pub(super) fn render(driver: Rc<Driver>, fallback: Render) -> View {
    match suspended::waiting_mode() {
        Some(mode) => suspended::render(move || awaited_page(&driver), Some(fallback), mode),
        None => Markers::on_server(fallback()),
    }
}

fn awaited_page(driver: &Driver) -> View {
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
    let mut loading = driver.function().call_in_own_scope(request.target());
    let finish = move |Loaded { answer, .. }| match answer {
        Answer::Page(build) => page.set(untrack(build)),
        Answer::Redirect(url) => request.note_redirect(&url),
    };
    // With nothing to wait for, a stream has the page in its first chunk.
    match loading.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(loaded) => finish(loaded),
        Poll::Pending => create_suspense_task(async move { finish(loading.await) }),
    }
    view
}
