//! Renders an outlet on the server. The `hydration` module reads this markup in the browser.

use std::pin::pin;
use std::task::{Context, Waker};

use sycamore::futures::provide_executor_scope;
use sycamore::prelude::*;

use crate::navigation::render_address_note;
use crate::pages::suspended;
use crate::support::internals::waiting_mode;
use crate::support::markers::Markers;
use crate::support::reactive::Render;
use crate::support::stage::StageTracker;

pub(super) fn render(page: Render, fallback: Option<Render>) -> View {
    match waiting_mode() {
        Some(mode) => suspended::render(page, fallback, mode),
        None => (Markers::on_server(shell(&page)), render_address_note()).into(),
    }
}

/// Renders the page without its async parts, for a sync render. Their tasks go to an executor that
/// never runs them.
fn shell(page: &Render) -> View {
    let mut view = View::new();
    let building = provide_executor_scope(async {
        create_child_scope(|| {
            provide_context(StageTracker::of_current_scope());
            view = page();
        });
    });
    let _ = { pin!(building).poll(&mut Context::from_waker(Waker::noop())) };
    view
}
