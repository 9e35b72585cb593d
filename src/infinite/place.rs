//! Keeps the reader's place while rows are added above it. WebKit has no scroll anchoring.

use std::cell::RefCell;

use sycamore::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, Node, ScrollBehavior, ScrollToOptions};

use crate::browser::computed_style;
use crate::in_view::dom::is_rendered;

/// The nearest scroll container around `sentinel`, short of the window.
fn container_of(sentinel: &Element) -> Option<Element> {
    let mut ancestors = std::iter::successors(sentinel.parent_element(), |e| e.parent_element());
    let is_container = |e: &Element| matches!(&*computed_style(e, "overflow-y"), "auto" | "scroll");
    ancestors.find(is_container).filter(|e| !e.matches("html,body").unwrap_or(true))
}

/// A distance from the end, which rows above don't change.
pub(super) struct Place {
    scroller: Element,
    from_end: f64,
}

impl Place {
    /// Where the browser has anchored the scroll already, this changes nothing.
    pub(super) fn restore(&self) {
        let options = ScrollToOptions::new();
        options.set_top(f64::from(self.scroller.scroll_height()) - self.from_end);
        options.set_behavior(ScrollBehavior::Instant);
        self.scroller.scroll_to_with_scroll_to_options(&options);
    }
}

fn rendered(sentinel: NodeRef) -> Option<Element> {
    let node = untrack(|| sentinel.try_get()).filter(|node| node.node_type() == Node::ELEMENT_NODE);
    node.map(JsCast::unchecked_into).filter(is_rendered)
}

/// Such a container scrolls from its end by itself.
fn is_reversed(scroller: &Element) -> bool {
    computed_style(scroller, "flex-direction") == "column-reverse"
}

/// The sentinels of an upward list. There are two while one page with a loader replaces another.
#[derive(Default)]
pub(super) struct PlaceKeeper(RefCell<Vec<NodeRef>>);

impl PlaceKeeper {
    pub(super) fn add(&self, sentinel: NodeRef) {
        self.0.borrow_mut().push(sentinel);
    }

    pub(super) fn remove(&self, sentinel: NodeRef) {
        self.0.borrow_mut().retain(|other| *other != sentinel);
    }

    /// Call it ahead of a change, and restore the place after it.
    pub(super) fn note(&self, starts_loading: bool) -> Option<Place> {
        let sentinel = self.0.borrow().iter().copied().find_map(rendered)?;
        let scroller =
            container_of(&sentinel).or_else(|| sentinel.owner_document()?.scrolling_element());
        let scroller = scroller.filter(|scroller| !is_reversed(scroller))?;
        let from_end = f64::from(scroller.scroll_height()) - f64::from(scroller.scroll_top());
        // At the very top, no scroll could make up for a loader that shrinks.
        let height =
            if starts_loading { computed_style(&sentinel, "block-size") } else { String::new() };
        let _ =
            sentinel.unchecked_ref::<HtmlElement>().style().set_property("min-block-size", &height);
        Some(Place { scroller, from_end })
    }
}

/// Scrolls a container that is still at its top to the newest rows. The window is left to the
/// navigation. Returns `false` if it is too early, since the sentinel isn't rendered.
pub(super) fn open_at_end(sentinel: NodeRef) -> bool {
    let Some(sentinel) = rendered(sentinel) else { return false };
    if let Some(scroller) = container_of(&sentinel).filter(|e| e.scroll_top() == 0) {
        Place { scroller, from_end: 0.0 }.restore();
    }
    true
}
