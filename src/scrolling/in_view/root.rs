//! What an element is in view of.

use sycamore::prelude::*;
use web_sys::{Document, Element, Node};

/// What an element is in view of: the viewport by default, or a `NodeRef`, `Element` or `Document`.
///
/// A margin applies to the root alone. So inside a scroll container make that the root, and inside
/// a frame its document. With a `NodeRef`, watching starts once that is set.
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
    /// `None` while its `NodeRef` is unset, and `Some(None)` for the viewport.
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
