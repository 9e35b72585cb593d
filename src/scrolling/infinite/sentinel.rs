//! Locates a list's sentinel, the element at the growing end, in any layout. An observer alone
//! can't tell a reader who has jumped past the sentinel, or scrolled it out sideways, from a reader
//! who hasn't reached it yet.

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

/// The top and left position that `element` would have if none of its ancestors were scrolled.
fn in_content(element: &Element) -> [f64; 2] {
    let bounds = element.get_bounding_client_rect();
    ancestors(element.parent_element()).iter().fold(
        [bounds.top(), bounds.left()],
        |[down, across], around| {
            [down + f64::from(around.scroll_top()), across + f64::from(around.scroll_left())]
        },
    )
}

/// The most siblings to walk over. In a form with a control named `previousElementSibling`, an
/// unlimited walk would loop for ever.
const MAX_RUN: usize = 10_000;

fn has_no_box(element: &Element) -> bool {
    computed_style(element, "display") == "contents"
}

/// The nearest ancestor of `element` that has a box, skipping those with `display: contents`.
fn box_around(element: &Element) -> Option<Element> {
    ancestors(element.parent_element()).into_iter().find(|around| !has_no_box(around))
}

type Child = fn(&Element) -> Option<Element>;
const FIRST: Child = Element::first_element_child;
const LAST: Child = Element::last_element_child;

/// Returns `element`, or, if it has `display: contents`, the first descendant along `child` that
/// has a box.
fn box_from(mut element: Element, child: Child) -> Option<Element> {
    while has_no_box(&element) {
        element = child(&element)?;
    }
    Some(element)
}

/// The position on screen of the element at the list's growing end, and how far its ancestors have
/// scrolled in total. Both numbers add up the two axes, since a list may run sideways.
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

    /// True if the reader has scrolled since the `earlier` measurement, which changes both fields
    /// in opposite directions. Scroll anchoring changes only `scrolled`, and a change of layout
    /// only `on_screen`.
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

    /// The element at the list's growing end, or `None` while the element isn't rendered.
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

    /// True if the container of the element at the list's end is `column-reverse`, which shows a
    /// downward list from the bottom up.
    pub(super) fn is_in_reversed_column(&self) -> bool {
        self.element().and_then(|element| box_around(&element)).is_some_and(|it| is_reversed(&it))
    }

    /// Where the rows of an upward list end.
    pub(super) fn end_of_rows(&self) -> Option<f64> {
        let sentinel = self.element()?;
        let last = match &self.after_rows {
            // In a reversed column, the first child is the lowest on screen.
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

    /// The top edge of the rows of a downward list. The element before the one at the list's end
    /// (the sentinel) is taken to be the rows' container, or else the last of a run of rows with
    /// the same tag and class.
    pub(super) fn start_of_rows(&self) -> Option<f64> {
        let look = |element: &Element| (element.tag_name(), element.class_name());
        let last = ancestors(self.element()).iter().find_map(Element::previous_element_sibling)?;
        let run = successors(Some(last.clone()), Element::previous_element_sibling)
            .take_while(|row| look(row) == look(&last));
        // It takes at least three similar siblings to count as rows. Two are more likely the
        // wrappers of a heading and of the list.
        let first = run.take(MAX_RUN).skip(2).last().unwrap_or(last.clone());
        box_from(first, FIRST).filter(is_rendered).map(|first| Span::of(&first).top)
    }

    /// Records where the list's growing end is now, so that its movement so far doesn't count as a
    /// scroll by the reader.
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

    /// Measures where the list's growing end is relative to the reader. `is_near` is the observer's
    /// verdict, and `root_size` is the extent of the observer's root with its margin.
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
        // Keep the old position until a scroll is detected, so that the small steps of a slow
        // scroll add up.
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

    /// True if the sentinel (the element at the list's end) is level with the view, but out of
    /// sight because wide rows were scrolled sideways. Such a sentinel is about as wide as its
    /// scroll container, whereas the sentinel of a list that runs sideways is narrow.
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
