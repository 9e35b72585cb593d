//! A page that a blocking or streaming render waits for.

use std::cell::Cell;
use std::rc::Rc;

use sycamore::futures::use_is_loading;
use sycamore::prelude::*;
use sycamore::web::{SsrMode, Suspense};

use crate::navigation::render_address_note;
use crate::support::internals::render_awaited;
use crate::support::reactive::Render;
use crate::support::stage::StageTracker;

/// Renders `page` in a `Suspense`, so that the server waits for it. A stream shows `fallback` until
/// the page has loaded.
pub(crate) fn render(
    page: impl FnOnce() -> View + 'static,
    fallback: Option<Render>,
    mode: SsrMode,
) -> View {
    let complete = Rc::new(Cell::new(None));
    let (inline, is_inline) = (complete.clone(), Rc::new(Cell::new(false)));
    let was_inline = is_inline.clone();
    let children = Children::new(move || {
        provide_context(StageTracker::of_current_scope());
        #[cfg(feature = "serde")]
        let values = super::handover::Place::open();
        let view = page();
        #[cfg(feature = "serde")]
        let view = View::from((view, values.view()));
        if mode == SsrMode::Streaming && !use_is_loading().get_untracked() {
            // A page with nothing to wait for goes in the stream's first chunk, and needs no script
            // to show.
            inline.set(Some(view));
            is_inline.set(true);
            #[cfg(feature = "serde")]
            values.close();
            return View::new();
        }
        view
    });
    let fallback = move || {
        fallback
            .as_ref()
            .filter(|_| !was_inline.get())
            .map(|fallback| fallback())
            .unwrap_or_default()
    };
    let suspense = move || view! { Suspense(fallback=fallback, children=children) };
    let view = View::from((render_awaited(suspense, || complete.take()), render_address_note()));
    #[cfg(feature = "serde")]
    if mode == SsrMode::Streaming {
        return (view, super::handover::last_chunk()).into();
    }
    view
}
