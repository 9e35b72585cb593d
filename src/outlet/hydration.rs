//! Takes over the page that the server rendered.

use std::cell::Cell;
use std::rc::Rc;

use sycamore::futures::spawn_local;
use sycamore::prelude::*;
use sycamore::web::{HtmlNode, SsrMode, Suspense, ViewHtmlNode, ViewNode};
use web_sys::Node;

use super::pages::Pages;
use crate::browser::siblings_until;
use crate::internals::end_hydration;

pub(super) fn hydrate(outlet: Rc<Pages>) -> View {
    match try_use_context() {
        Some(SsrMode::Sync) | None => hydrate_shell(&outlet),
        Some(_) => hydrate_suspended(outlet),
    }
}

fn hydrate_shell(outlet: &Rc<Pages>) -> View {
    outlet.mark_as_shell();
    // This runs ahead of the page's own tasks, which make elements.
    spawn_local(async { end_hydration() });
    outlet.slot().hydrate_between_markers(&|| outlet.build_page(), outlet.on_loaded())
}

fn hydrate_suspended(outlet: Rc<Pages>) -> View {
    let page = Rc::new(Cell::new(View::new()));
    let children = Children::new({
        let (outlet, page) = (outlet.clone(), page.clone());
        move || {
            page.set(outlet.slot().hydrate(&|| outlet.build_page(), outlet.on_loaded()));
            View::new()
        }
    });
    let first = view! { template {} };
    // It is here for its hydration keys alone. Given the page, it would hide it while loading.
    let suspense = view! { Suspense(children=children) };
    let last = view! { template {} };

    let unused = document().create_document_fragment();
    for node in suspense.as_web_sys() {
        let _ = unused.append_child(&node);
    }
    let [start, end] = outlet.slot().markers();
    for (anchor, marker) in [(first, &start), (last, &end)] {
        for anchor in anchor.as_web_sys() {
            anchor.parent_node().map(|parent| parent.replace_child(marker, &anchor));
        }
    }
    claim_markers(page.take(), &start, &end);
    outlet.slot().view()
}

/// A dynamic view takes the first free marker in its parent, and an async component takes none.
/// So the page must get those between `start` and `end`, and leave none for the views after it.
fn claim_markers(page: View, start: &Node, end: &Node) {
    let Some(parent) = start.parent_node() else { return };
    let before = hide_markers(siblings_until(parent.first_child(), Some(start)), usize::MAX);
    let inside = || siblings_until(start.next_sibling(), Some(end));
    // The first is that of `Suspense`.
    hide_markers(inside(), 1);
    HtmlNode::from_web_sys(parent).append_view(page);
    hide_markers(inside(), usize::MAX);
    for (marker, text) in before {
        marker.set_text_content(Some(&text));
    }
}

/// Blanks up to `limit` unclaimed markers, and returns them with their text.
fn hide_markers(nodes: Vec<Node>, limit: usize) -> Vec<(Node, String)> {
    let comments = nodes.into_iter().filter(|node| node.node_type() == Node::COMMENT_NODE);
    let markers = comments.filter_map(|node| {
        let text = node.text_content().filter(|text| text == "/" || text == "t")?;
        node.set_text_content(None);
        Some((node, text))
    });
    markers.take(limit).collect()
}
