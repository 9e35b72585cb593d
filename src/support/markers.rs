//! A place in the document between two comment nodes, so that its content needs no wrapper element.

use sycamore::prelude::*;
use sycamore::web::{HtmlNode, ViewHtmlNode};
use web_sys::{DocumentFragment, Node};

use crate::support::browser::{call, siblings_until, view_of};
use crate::support::cell::RefCell;

#[derive(Clone)]
pub(crate) struct Markers(RefCell<[Node; 2]>);

/// Moves `nodes` into a new fragment. A dynamic view needs a parent node to update, even while it
/// is off the document.
pub(crate) fn fragment_of(nodes: &[Node]) -> DocumentFragment {
    let fragment = document().create_document_fragment();
    move_into(&fragment, nodes);
    fragment
}

fn move_into(parent: &Node, nodes: &[Node]) {
    for node in nodes {
        let _ = parent.append_child(node);
    }
}

impl Markers {
    pub(crate) fn new() -> Self {
        let marker = || Node::from(document().create_comment(""));
        let markers = [marker(), marker()];
        fragment_of(&markers);
        Self(RefCell::new(markers))
    }

    /// Renders `content` on the server between two comment nodes, which [`Self::hydrate`] takes
    /// over.
    pub(crate) fn on_server(content: View) -> View {
        (HtmlNode::create_marker_node(), content, HtmlNode::create_marker_node()).into()
    }

    /// Hydrates the markers and the content that [`Self::on_server`] rendered.
    pub(crate) fn hydrate(&self, content: impl FnOnce() -> View) -> View {
        let markers = [HtmlNode::create_marker_node(), HtmlNode::create_marker_node()];
        self.0.replace(markers.each_ref().map(|marker| marker.as_web_sys().clone()));
        let [start, end] = markers;
        (start, content(), end).into()
    }

    pub(crate) fn start(&self) -> Node {
        self.0.borrow()[0].clone()
    }

    pub(crate) fn end(&self) -> Node {
        self.0.borrow()[1].clone()
    }

    pub(crate) fn content(&self) -> Vec<Node> {
        siblings_until(self.start().next_sibling(), Some(&self.end()))
    }

    /// Whether `node` lies between the two marker comments, at any depth.
    pub(crate) fn contains(&self, node: &Node) -> bool {
        let lies = |marker: Node, side| {
            let position = call(&marker, "compareDocumentPosition", node);
            let bits = position.and_then(|bits| bits.as_f64()).unwrap_or_default() as u16;
            bits & (side | Node::DOCUMENT_POSITION_CONTAINS | Node::DOCUMENT_POSITION_DISCONNECTED)
                == side
        };
        lies(self.start(), Node::DOCUMENT_POSITION_FOLLOWING)
            && lies(self.end(), Node::DOCUMENT_POSITION_PRECEDING)
    }

    /// A view of the two marker comments and every node between them.
    pub(crate) fn view(&self) -> View {
        view_of(siblings_until(Some(self.start()), self.end().next_sibling().as_ref()))
    }

    /// Moves the nodes between the two marker comments into `remains`, and puts the children of
    /// `new` between the comments instead.
    pub(crate) fn replace(&self, new: &DocumentFragment, remains: &DocumentFragment) {
        move_into(remains, &self.content());
        let end = self.end();
        if let Some(parent) = end.parent_node() {
            let _ = parent.insert_before(new, Some(&end));
        }
    }
}
