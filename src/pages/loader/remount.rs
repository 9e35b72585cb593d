//! Handles a layout that depends on `page_data`, and so mounts `LoadedPage` a second time during a
//! server render.

use std::cell::Cell;
use std::rc::Rc;

use sycamore::prelude::*;

use crate::support::browser::report_error;
use crate::support::internals::LateView;
use crate::support::reactive::{cleanup, of_root};

#[derive(Default)]
struct RenderedPage {
    markup: Cell<Option<LateView>>,
    is_publishing: Cell<bool>,
}

/// Runs `render`, which makes the markup of a `LoadedPage` in a blocking render. If publishing
/// `page_data` mounts `LoadedPage` again, the second mount reuses the first one's markup, since it
/// is too late to load again.
pub(super) fn render_once(render: impl FnOnce() -> View) -> View {
    let page = of_root(Rc::<RenderedPage>::default);
    if page.is_publishing.get() {
        report_error(
            "a layout that is chosen by `page_data` has mounted `LoadedPage` again, and the browser may not be able to hydrate it. Wrap the page with `Loaded::in_layout` instead.",
        );
        return page.markup.take().map(|markup| markup.view()).unwrap_or_default();
    }
    let (markup, view) = (LateView::default(), render());
    markup.update(|_| view);
    page.markup.set(Some(markup.clone()));
    // Drop the saved markup with this scope. Sycamore never frees a thread's last root, so markup
    // left in the root would leak.
    cleanup(move || drop((!page.is_publishing.get()).then(|| page.markup.take())));
    markup.view()
}

pub(super) fn while_publishing(publish: impl FnOnce() -> View) {
    let page = of_root(Rc::<RenderedPage>::default);
    page.is_publishing.set(true);
    publish();
    page.is_publishing.set(false);
    page.markup.take();
}
