//! Which way the reader was scrolling.

use std::cell::Cell;
use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{Document, Element, Node};

/// The way that the reader was scrolling: `Down` towards the end of the page.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ScrollDirection {
    /// Towards the top.
    Up,
    /// Towards the bottom.
    Down,
    /// Towards the left.
    Left,
    /// Towards the right.
    Right,
}

/// The horizontal and the vertical scroll direction, in that order.
pub(super) type Directions = [Option<ScrollDirection>; 2];
pub(super) type Offset = [f64; 2];

fn directions(from: Offset, to: Offset) -> Directions {
    let along = |axis: usize, back, forward| {
        (from[axis] != to[axis]).then_some(if to[axis] < from[axis] { back } else { forward })
    };
    [
        along(0, ScrollDirection::Left, ScrollDirection::Right),
        along(1, ScrollDirection::Up, ScrollDirection::Down),
    ]
}

/// The latest scroll event within an observer's root: the viewport or a scroll container.
#[derive(Clone, Copy, Default)]
pub(super) struct LastScroll {
    number: u32,
    /// Which way the root scrolled. Both are `None` if an element inside the root scrolled instead.
    directions: Directions,
}

/// Where a watched element was when the observer reported on it.
#[derive(Clone, Copy)]
pub(super) struct Position {
    /// The element's offset from the top left corner of the root.
    pub(super) offset: Offset,
    pub(super) scroll: LastScroll,
}

impl Position {
    /// Which way the reader has scrolled since the observer's `earlier` report. The viewport's or
    /// scroll container's own scroll direction takes priority, because the element's positions
    /// alone mislead after a jump over the element.
    pub(super) fn directions_since(self, earlier: Self) -> Directions {
        let by_position = directions(self.offset, earlier.offset);
        let has_scrolled = self.scroll.number != earlier.scroll.number;
        [0, 1]
            .map(|axis| self.scroll.directions[axis].filter(|_| has_scrolled).or(by_position[axis]))
    }
}

/// Keeps the latest scroll within an observer's root: the viewport or a scroll container.
pub(super) struct ScrollLog {
    root: Node,
    offset: Cell<Option<Offset>>,
    last: Cell<LastScroll>,
}

impl ScrollLog {
    pub(super) fn new(root: Node) -> Rc<Self> {
        Rc::new(Self { root, offset: Cell::new(None), last: Cell::default() })
    }

    pub(super) fn listen(self: Rc<Self>) -> EventListener {
        let options = EventListenerOptions::run_in_capture_phase();
        EventListener::new_with_options(&self.root.clone(), "scroll", options, move |event| {
            if event.target().as_ref() == Some(&*self.root) {
                self.latest();
            } else {
                self.note(Directions::default());
            }
        })
    }

    /// Returns the latest scroll. Reads the root's offset afresh, since an observer's report can
    /// arrive before the scroll event.
    pub(super) fn latest(&self) -> LastScroll {
        let now = self.read_offset();
        if let Some(before) = self.offset.replace(Some(now)).filter(|before| *before != now) {
            self.note(directions(before, now));
        }
        self.last.get()
    }

    fn note(&self, directions: Directions) {
        self.last.set(LastScroll { number: self.last.get().number.wrapping_add(1), directions });
    }

    fn read_offset(&self) -> Offset {
        // Check the node type instead of using `instanceof`, which fails for nodes from an iframe.
        let element = match self.root.node_type() {
            Node::DOCUMENT_NODE => self.root.unchecked_ref::<Document>().scrolling_element(),
            _ => Some(self.root.unchecked_ref::<Element>().clone()),
        };
        element.map_or([0.0; 2], |element| {
            [element.scroll_left(), element.scroll_top()].map(f64::from)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::ScrollDirection::*;
    use super::*;

    fn at(offset: Offset, number: u32, directions: Directions) -> Position {
        Position { offset, scroll: LastScroll { number, directions } }
    }

    #[test]
    fn the_roots_latest_scroll_outranks_the_elements_position() {
        let below = at([0.0, 2000.0], 1, [None, Some(Up)]);
        let after_jump = at([0.0, -90.0], 3, [None, Some(Up)]);
        assert_eq!(after_jump.directions_since(below), [None, Some(Up)]);
        let with_no_scroll = at([5.0, 700.0], 1, [None, Some(Up)]);
        assert_eq!(with_no_scroll.directions_since(below), [Some(Left), Some(Down)]);
    }
}
