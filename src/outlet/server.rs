//! An outlet on the server. `hydration` reads what this writes.

use std::cell::Cell;
use std::pin::pin;
use std::rc::Rc;
use std::task::{Context, Waker};

use sycamore::futures::{provide_executor_scope, use_is_loading};
use sycamore::prelude::*;
use sycamore::web::{HtmlNode, SsrMode, Suspense, ViewHtmlNode};

use crate::region::Slot;
use crate::render::Render;

pub(super) fn render(page: Render, fallback: Option<Render>) -> View {
    match try_use_context() {
        Some(SsrMode::Sync) | None => Slot::on_server(shell(&page)),
        Some(mode) => suspended(page, fallback, mode),
    }
}

/// The page without its async parts, whose tasks go to an executor that never runs them.
fn shell(page: &Render) -> View {
    let mut view = View::new();
    let building = provide_executor_scope(async {
        create_child_scope(|| view = page());
    });
    let _ = { pin!(building).poll(&mut Context::from_waker(Waker::noop())) };
    view
}

/// `Suspense` makes the render wait, and gives the page hydration keys of its own. The templates
/// show the browser where the page lies.
fn suspended(page: Render, fallback: Option<Render>, mode: SsrMode) -> View {
    let complete = Rc::new(Cell::new(None));
    let inline = complete.clone();
    let children = Children::new(move || {
        let view = page();
        if mode == SsrMode::Streaming && !use_is_loading().get_untracked() {
            // With nothing to wait for, it goes in the first chunk, and needs no script to show.
            // The marker stands for the one that `Suspense` puts ahead of its content.
            inline.set(Some(View::from((HtmlNode::create_marker_node(), view))));
            return View::new();
        }
        view
    });
    let fallback = move || fallback.as_ref().map(|fallback| fallback()).unwrap_or_default();
    let start = view! { template {} };
    let suspense = view! { Suspense(fallback=fallback, children=children) };
    (start, complete.take(), suspense, view! { template {} }).into()
}
