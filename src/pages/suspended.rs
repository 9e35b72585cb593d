//! A page that a blocking or streaming render waits for: its markup, and how to hydrate that.

use std::cell::Cell;
use std::rc::Rc;

use sycamore::futures::use_is_loading;
use sycamore::prelude::*;
use sycamore::web::{HtmlNode, SsrMode, Suspense, ViewHtmlNode, ViewNode};
use web_sys::Node;

use crate::support::browser::siblings_until;
use crate::support::markers::{Markers, fragment_of};
use crate::support::render::Render;
use crate::support::stage::StageTracker;

/// The mode of the render, or of the markup that is being hydrated, unless it waits for nothing.
pub(crate) fn waiting_mode() -> Option<SsrMode> {
    try_use_context().filter(|mode| *mode != SsrMode::Sync)
}

/// `Suspense` makes the render wait, and gives the page hydration keys of its own. The templates
/// show the browser where the page lies.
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
            // With nothing to wait for, it goes in the first chunk, and needs no script to show.
            // The marker stands for the one that `Suspense` puts ahead of its content.
            inline.set(Some(View::from((HtmlNode::create_marker_node(), view))));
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
    let start = view! { template {} };
    let suspense = view! { Suspense(fallback=fallback, children=children) };
    (start, complete.take(), suspense, view! { template {} }).into()
}

/// Puts `markers` around what [`render`] wrote. `in_page_scope` runs in the scope that has the
/// page's hydration keys.
pub(crate) fn adopt(markers: &Markers, in_page_scope: impl FnOnce() + 'static) {
    let children = Children::new(move || {
        in_page_scope();
        View::new()
    });
    let first = view! { template {} };
    // It is here for its hydration keys alone. Given the page, it would hide it while loading.
    let suspense = view! { Suspense(children=children) };
    let last = view! { template {} };

    fragment_of(&suspense.as_web_sys());
    for (anchor, marker) in [(first, markers.start()), (last, markers.end())] {
        for anchor in anchor.as_web_sys() {
            anchor.parent_node().map(|parent| parent.replace_child(&marker, &anchor));
        }
    }
    // The first is that of `Suspense`.
    HiddenMarkers::first(markers.content(), 1);
}

/// A dynamic view takes the first free marker in its parent, and an async component takes none.
/// So the page must get those between `markers`, and leave none for the views after it.
pub(crate) fn claim_markers(page: View, markers: &Markers) {
    let start = markers.start();
    let Some(parent) = start.parent_node() else { return };
    let before = HiddenMarkers::all(siblings_until(parent.first_child(), Some(&start)));
    HtmlNode::from_web_sys(parent).append_view(page);
    HiddenMarkers::all(markers.content());
    before.restore();
}

/// Unclaimed markers that are blanked, so that no view claims them, and their text.
pub(crate) struct HiddenMarkers(Vec<(Node, String)>);

impl HiddenMarkers {
    pub(crate) fn first(nodes: Vec<Node>, limit: usize) -> Self {
        let comments = nodes.into_iter().filter(|node| node.node_type() == Node::COMMENT_NODE);
        let markers = comments.filter_map(|node| {
            let text = node.text_content().filter(|text| text == "/" || text == "t")?;
            node.set_text_content(None);
            Some((node, text))
        });
        Self(markers.take(limit).collect())
    }

    pub(crate) fn all(nodes: Vec<Node>) -> Self {
        Self::first(nodes, usize::MAX)
    }

    pub(crate) fn restore(self) {
        for (marker, text) in self.0 {
            marker.set_text_content(Some(&text));
        }
    }
}
