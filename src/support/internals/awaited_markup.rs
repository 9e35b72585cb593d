//! The markup that `Suspense` leaves on the server, and how to hydrate a page in it.
//!
//! This module relies on the order of hydration keys, and on which comments Sycamore treats as
//! markers. `sycamore_still_hydrates_an_async_page_by_the_same_keys_and_markers` fails if either
//! changes.

use std::cell::Cell;
use std::rc::Rc;

use sycamore::prelude::*;
use sycamore::web::{HtmlNode, SsrMode, Suspense, ViewHtmlNode, ViewNode};
use web_sys::{Element, Node};

use super::change::Change;
use crate::support::browser::{select_all, siblings_until, text_property};
use crate::support::markers::{Markers, fragment_of};

/// The mode of the server's render, or of the markup being hydrated, if it is blocking or
/// streaming. `None` for a sync render, which waits for nothing.
pub(crate) fn waiting_mode() -> Option<SsrMode> {
    try_use_context().filter(|mode| *mode != SsrMode::Sync)
}

/// Renders a page on the server between two `template`s, which show the browser where the page
/// lies. `suspense` makes the render wait, and gives the page its own hydration keys. If `inline`
/// returns the page, the page goes before `suspense`, which built it and is left empty.
pub(crate) fn render_awaited(
    suspense: impl FnOnce() -> View,
    inline: impl FnOnce() -> Option<View>,
) -> View {
    let (start, suspense) = (view! { template {} }, hide_scaffolding(suspense()));
    // Give an inline page the marker that `Suspense` puts before its content, so that both forms
    // hydrate alike.
    let inline = inline().map(|page| View::from((HtmlNode::create_marker_node(), page)));
    (start, inline, suspense, view! { template {} }).into()
}

/// Hides the empty elements that `Suspense` puts around its content. In a flex or grid container
/// each would take up a gap, and the page would jump when they are removed.
fn hide_scaffolding(suspense: View) -> View {
    is_ssr! {
        let mut holder = HtmlNode::Element {
            tag: "".into(),
            attributes: Vec::new(),
            bool_attributes: Vec::new(),
            children: Vec::new(),
            inner_html: None,
            hk_key: None,
        };
        holder.append_view(suspense);
        let HtmlNode::Element { mut children, .. } = holder else { return View::new() };
        for child in &mut children {
            if let HtmlNode::Element { tag, bool_attributes, .. } = child
                && matches!(&**tag, "suspense-start" | "suspense-end" | "no-ssr")
            {
                bool_attributes.push(("hidden".into(), true));
            }
        }
        View::from_nodes(children)
    }
    is_not_ssr! {
        suspense
    }
}

/// The `suspense-start` element of each `Suspense` that a blocking or streaming render has awaited.
pub(crate) fn suspense_starts() -> Vec<Element> {
    select_all("suspense-start[data-hk]")
}

/// While hydrating, puts the two comment nodes of `markers` around the page that [`render_awaited`]
/// wrote on the server. `in_page_scope` runs in the scope that has the page's hydration keys.
pub(crate) fn adopt(markers: &Markers, in_page_scope: impl FnOnce() + 'static) {
    let children = Children::new(move || {
        in_page_scope();
        View::new()
    });
    let first = view! { template {} };
    // This `Suspense` only uses up the same hydration keys as the server's. It doesn't get the
    // page, because it would hide the page while that loads.
    let suspense = view! { Suspense(children=children) };
    let last = view! { template {} };
    // Skip the check below for an app in a shadow root, which a query of the document can't see.
    let is_in_document = || document().contains(first.as_web_sys().first());
    Change::UnmarkedSuspense.report_if(|| is_in_document() && suspense_starts().is_empty());

    fragment_of(&suspense.as_web_sys());
    replace_anchors([first, last], markers);
    // Hide the first hydration marker, which belongs to `Suspense`, so that the page doesn't claim
    // it.
    HiddenMarkers::first(markers.content(), 1);
}

/// Renders `content` between two `template`s, which show the browser where it lies. Comments can't
/// do that: an async component leaves its own comments unclaimed, and one would be mistaken for the
/// end.
pub(crate) fn render_anchors(content: impl FnOnce() -> View) -> View {
    let (first, last) = (view! { template {} }, view! { template {} });
    (first, content(), last).into()
}

/// Puts `markers` in place of the templates of [`render_anchors`].
pub(crate) fn adopt_anchors(markers: &Markers) {
    replace_anchors([view! { template {} }, view! { template {} }], markers);
}

fn replace_anchors([first, last]: [View; 2], markers: &Markers) {
    replace_with(&first, &markers.start());
    replace_with(&last, &markers.end());
}

fn replace_with(anchor: &View, marker: &Node) {
    for anchor in &anchor.as_web_sys() {
        anchor.parent_node().map(|parent| parent.replace_child(marker, anchor));
    }
}

/// Like [`adopt`], puts `markers` around the server's page, but for a page that the server awaited
/// in a dynamic view. Returns an empty scope that has the page's hydration keys.
pub(crate) fn adopt_awaited_view(markers: &Markers) -> NodeHandle {
    let scope = Rc::new(Cell::new(use_current_scope()));
    let found = scope.clone();
    adopt(markers, move || found.set(use_current_scope()));
    // Drop the context of `Suspense`, under which removing a loading resource would panic. The
    // hydration keys survive, since they belong to the parent scope.
    scope.get().dispose_children();
    // Hide the first hydration marker, which belongs to the dynamic view in which the server
    // awaited the load, so that the page doesn't claim it.
    HiddenMarkers::first(markers.content(), 1);
    scope.get()
}

/// Hydrates the dynamic views of `page` with the marker comments between `markers`, and hides any
/// left over from the views after the page. That is needed because a dynamic view claims the first
/// free marker in its parent, while an async component claims none.
pub(crate) fn claim_markers(page: View, markers: &Markers) {
    let start = markers.start();
    let Some(parent) = start.parent_node() else { return };
    let before = HiddenMarkers::all(siblings_until(parent.first_child(), Some(&start)));
    HtmlNode::from_web_sys(parent).append_view(page);
    HiddenMarkers::all(markers.content());
    before.restore();
}

/// The text of an unclaimed hydration comment: `/` for a dynamic view, and `t` for a dynamic text.
const MARKER_TEXTS: [&str; 2] = ["/", "t"];

/// Hydration comments whose text has been blanked, so that no view claims them. There is one list
/// for each of [`MARKER_TEXTS`], so that the text can be restored.
pub(crate) struct HiddenMarkers([Vec<Node>; 2]);

impl HiddenMarkers {
    pub(crate) fn first(nodes: Vec<Node>, mut limit: usize) -> Self {
        let mut hidden = [Vec::new(), Vec::new()];
        for node in nodes.iter().filter(|node| node.node_type() == Node::COMMENT_NODE) {
            let text = text_property(node, "data");
            if limit > 0
                && let Some(kind) = MARKER_TEXTS.iter().position(|known| *known == text)
            {
                node.set_text_content(None);
                hidden[kind].push(node.clone());
                limit -= 1;
            }
        }
        Self(hidden)
    }

    pub(crate) fn all(nodes: Vec<Node>) -> Self {
        Self::first(nodes, usize::MAX)
    }

    pub(crate) fn restore(self) {
        for (markers, text) in self.0.iter().zip(MARKER_TEXTS) {
            markers.iter().for_each(|marker| marker.set_text_content(Some(text)));
        }
    }
}
