//! Where a list's sentinel is, in any layout. An observer alone can't tell a reader who has jumped
//! past it, or scrolled it out sideways, from one who has yet to reach it.

use std::cell::Cell;
use std::iter::successors;

use sycamore::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, Node};

use super::backstop::{Side, Sighting};
use crate::scrolling::in_view::InViewRoot;
use crate::scrolling::in_view::dom::is_rendered;
use crate::scrolling::scroller::{Span, VerticalScroller, is_reversed, window_height};
use crate::support::browser::{ancestors, computed_style, property};

/// How far down and across it would be, if nothing around it were scrolled.
fn in_content(element: &Element) -> [f64; 2] {
    let bounds = element.get_bounding_client_rect();
    ancestors(element.parent_element()).iter().fold(
        [bounds.top(), bounds.left()],
        |[down, across], around| {
            [down + f64::from(around.scroll_top()), across + f64::from(around.scroll_left())]
        },
    )
}

/// In a form with a control named `previousElementSibling`, a walk would go round for ever.
const MAX_RUN: usize = 10_000;

fn has_no_box(element: &Element) -> bool {
    computed_style(element, "display") == "contents"
}

/// The element that lays `element` out.
fn box_around(element: &Element) -> Option<Element> {
    ancestors(element.parent_element()).into_iter().find(|around| !has_no_box(around))
}

type Child = fn(&Element) -> Option<Element>;
const FIRST: Child = Element::first_element_child;
const LAST: Child = Element::last_element_child;

/// `element`, or the `child` that stands in its place if it has no box of its own.
fn box_from(mut element: Element, child: Child) -> Option<Element> {
    while has_no_box(&element) {
        element = child(&element)?;
    }
    Some(element)
}

/// The sentinel's place on screen, and how far all that is around it has scrolled. Both add up
/// the two axes, since a list may run sideways.
#[derive(Clone, Copy)]
struct Position {
    on_screen: f64,
    scrolled: f64,
}

impl Position {
    fn of(element: &Element) -> Self {
        let bounds = element.get_bounding_client_rect();
        let on_screen = bounds.top() + bounds.left();
        Self { on_screen, scrolled: in_content(element).iter().sum::<f64>() - on_screen }
    }

    /// Scroll anchoring changes only the offset, and a change of layout only the place.
    fn is_scrolled_from(self, earlier: Self) -> bool {
        let (moved, scrolled) =
            (self.on_screen - earlier.on_screen, self.scrolled - earlier.scrolled);
        moved * scrolled < 0.0 && moved.abs().min(scrolled.abs()) >= 2.0
    }
}

pub(super) struct Sentinel {
    node: NodeRef,
    root: InViewRoot,
    upward: bool,
    /// A node right after the rows of an upward list.
    after_rows: Option<Node>,
    position: Cell<Option<Position>>,
}

impl Sentinel {
    pub(super) fn new(
        node: NodeRef,
        root: InViewRoot,
        upward: bool,
        after_rows: Option<Node>,
    ) -> Self {
        Self { node, root, upward, after_rows, position: Cell::new(None) }
    }

    pub(super) fn is_upward(&self) -> bool {
        self.upward
    }

    /// `None` while it isn't rendered.
    pub(super) fn element(&self) -> Option<Element> {
        let node =
            untrack(|| self.node.try_get()).filter(|node| node.node_type() == Node::ELEMENT_NODE);
        node.map(JsCast::unchecked_into).filter(is_rendered)
    }

    pub(super) fn scroller(&self) -> Option<VerticalScroller> {
        let root =
            untrack(|| self.root.resolve())?.filter(|root| root.node_type() == Node::ELEMENT_NODE);
        VerticalScroller::around(&self.element()?, root.map(JsCast::unchecked_into).as_ref())
    }

    /// A reversed column shows a downward list from the bottom up.
    pub(super) fn is_in_reversed_column(&self) -> bool {
        self.element().and_then(|element| box_around(&element)).is_some_and(|it| is_reversed(&it))
    }

    /// Where the rows of an upward list end.
    pub(super) fn end_of_rows(&self) -> Option<f64> {
        let sentinel = self.element()?;
        let last = match &self.after_rows {
            // There the first child is the lowest.
            _ if self.is_in_reversed_column() => {
                let first = box_from(sentinel.parent_element()?.first_element_child()?, FIRST)?;
                if first == sentinel {
                    box_from(first.next_element_sibling()?, FIRST)?
                } else {
                    first
                }
            }
            Some(marker) => Some(property(marker, "previousElementSibling"))
                .filter(|last| last.is_object())?
                .unchecked_into(),
            None => {
                let around = ancestors(sentinel.parent_element());
                around
                    .iter()
                    .find(|parent| parent.child_element_count() > 1)?
                    .last_element_child()?
            }
        };
        let last = box_from(last, LAST).filter(is_rendered);
        Some(Span::of(last.as_ref().unwrap_or(&sentinel)).bottom)
    }

    /// Where the rows of a downward list start. Ahead of the sentinel is the element around them, or
    /// else the last of a run of rows that look alike.
    pub(super) fn start_of_rows(&self) -> Option<f64> {
        let look = |element: &Element| (element.tag_name(), element.class_name());
        let last = ancestors(self.element()).iter().find_map(Element::previous_element_sibling)?;
        let run = successors(Some(last.clone()), Element::previous_element_sibling)
            .take_while(|row| look(row) == look(&last));
        // Two that look alike are more likely a heading's element and the list's.
        let first = run.take(MAX_RUN).skip(2).last().unwrap_or(last.clone());
        box_from(first, FIRST).filter(is_rendered).map(|first| Span::of(&first).top)
    }

    /// What has moved it so far wasn't the reader.
    pub(super) fn settle(&self) {
        self.position.set(self.element().as_ref().map(Position::of));
    }

    pub(super) fn is_behind(&self) -> Option<bool> {
        let (span, view) = (Span::of(&self.element()?), self.scroller()?.view());
        Some(if self.upward || self.is_in_reversed_column() {
            span.top > view.bottom
        } else {
            span.bottom < view.top
        })
    }

    /// `is_near` is what the observer says, and `root_size` the extent of its root with the margin.
    pub(super) fn look(&self, is_near: bool, root_size: f64) -> Option<Sighting> {
        let element = self.element()?;
        let side = if self.is_behind()? {
            Side::Behind
        } else if is_near || self.is_beside_view(&element)? {
            Side::Near
        } else {
            Side::Ahead
        };
        let now = Position::of(&element);
        let has_scrolled = self.position.get().is_some_and(|earlier| now.is_scrolled_from(earlier));
        // A slow scroll adds up over several looks.
        if has_scrolled || self.position.get().is_none() {
            self.position.set(Some(now));
        }
        let length = match self.upward {
            true => self.end_of_rows().unwrap_or(0.0) - Span::of(&element).top,
            // From right to left, a list that runs sideways grows towards lower numbers.
            false if computed_style(&element, "direction") == "rtl" => {
                let [down, across] = in_content(&element);
                down - across
            }
            false => in_content(&element).iter().sum(),
        };
        Some(Sighting { side, has_scrolled, length, view: root_size.max(window_height()) })
    }

    /// Wide rows were scrolled sideways, and left behind a sentinel that is as wide as their pane.
    /// That of a list which runs sideways is narrow.
    fn is_beside_view(&self, element: &Element) -> Option<bool> {
        let (bounds, view) = (element.get_bounding_client_rect(), self.scroller()?.view());
        let is_level = bounds.top() <= view.bottom.min(window_height())
            && bounds.bottom() >= view.top.max(0.0);
        let has_left_it = |pane: &Element| {
            pane.scroll_left() != 0 && bounds.width() * 2.0 >= f64::from(pane.client_width())
        };
        Some(is_level && ancestors(element.parent_element()).iter().any(has_left_it))
    }
}
