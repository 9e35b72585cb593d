//! Takes over the page that the server rendered.

use std::cell::Cell;
use std::rc::Rc;

use sycamore::futures::{spawn_local, use_is_loading_global};
use sycamore::prelude::*;
use sycamore::web::{HtmlNode, SsrMode, Suspense, ViewHtmlNode, ViewNode};
use web_sys::Node;

use super::hub::Hub;
use super::page_slot::PageSlot;
use crate::browser::{is_hydrating, siblings_until};

/// Sycamore goes on hydrating until nothing is loading, and panics on any element that the
/// server didn't render. Rendering nothing is the only public way to make it stop.
pub(super) fn end_hydration() {
    sycamore::render_in_scope(View::new, &document());
}

pub(super) fn flush_after_hydration(hub: Rc<Hub>) {
    on_mount(move || {
        create_effect(move || {
            hub.schedule();
            // This panics once a suspense scope is disposed, but Sycamore calls it as long as we do.
            if is_hydrating() {
                use_is_loading_global();
            }
        });
    });
}

pub(super) fn hydrate(outlet: Rc<PageSlot>) -> View {
    match try_use_context() {
        Some(SsrMode::Sync) | None => hydrate_shell(&outlet),
        Some(_) => hydrate_suspended(outlet),
    }
}

fn hydrate_shell(outlet: &Rc<PageSlot>) -> View {
    outlet.is_shell.set(true);
    // This runs ahead of the page's own tasks, which make elements.
    spawn_local(async { end_hydration() });
    outlet.slot.hydrate_between_markers(&outlet.render, outlet.on_loaded())
}

fn hydrate_suspended(outlet: Rc<PageSlot>) -> View {
    let page = Rc::new(Cell::new(View::new()));
    let children = Children::new({
        let (outlet, page) = (outlet.clone(), page.clone());
        move || {
            page.set(outlet.slot.hydrate(&outlet.render, outlet.on_loaded()));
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
    let [start, end] = outlet.slot.markers();
    for (anchor, marker) in [(first, &start), (last, &end)] {
        for anchor in anchor.as_web_sys() {
            anchor.parent_node().map(|parent| parent.replace_child(marker, &anchor));
        }
    }
    claim_markers(page.take(), &start, &end);
    outlet.slot.view()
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
