//! `InViewRoot`, the area in which a watched element must show.

use sycamore::prelude::*;
use web_sys::{Document, Element, Node};

/// The area in which an element must show to be in view: the viewport by default, or a `NodeRef`,
/// `Element` or `Document`.
///
/// A margin applies only to the root. So inside a scroll container, make the container the root,
/// and inside a frame, the frame's document. With a `NodeRef`, watching starts once the `NodeRef`
/// is set.
#[derive(Clone, Debug, Default)]
pub struct InViewRoot(Source);

#[derive(Clone, Debug, Default)]
enum Source {
    #[default]
    Viewport,
    Reference(NodeRef),
    Node(Node),
}

impl InViewRoot {
    /// Returns the root's node: `Some(None)` for the viewport, and `None` while the root's
    /// `NodeRef` is unset.
    pub(crate) fn resolve(&self) -> Option<Option<Node>> {
        match &self.0 {
            Source::Viewport => Some(None),
            Source::Reference(reference) => reference.try_get().map(Some),
            Source::Node(node) => Some(Some(node.clone())),
        }
    }
}

impl From<NodeRef> for InViewRoot {
    fn from(reference: NodeRef) -> Self {
        Self(Source::Reference(reference))
    }
}

impl From<Element> for InViewRoot {
    fn from(element: Element) -> Self {
        Self(Source::Node(element.into()))
    }
}

impl From<Document> for InViewRoot {
    fn from(document: Document) -> Self {
        Self(Source::Node(document.into()))
    }
}
