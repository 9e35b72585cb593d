//! Keeps the rows that are built in step with the scroll, and the reader's row in its place.

use std::cell::{Cell, RefCell};
use std::hash::Hash;
use std::ops::Range;

use web_sys::{Element, HtmlElement};

use super::heights::Heights;
use crate::scrolling::in_view::dom::is_rendered;
use crate::scrolling::scroller::{Span, VerticalScroller, window_height};

/// Rows are built this far beyond the view.
const MARGIN: f64 = 400.0;
/// Measuring may show that more rows fit, which then need measuring too.
const MAX_PASSES: usize = 6;

/// What must not move on screen when heights change.
enum Anchor<K> {
    Row(K),
    End,
}

pub(super) struct Viewport<K> {
    element: HtmlElement,
    heights: RefCell<Heights<K>>,
    built: RefCell<Range<usize>>,
    /// Builds these rows, and no others, before it returns.
    build: Box<dyn Fn(Range<usize>)>,
    is_printing: Cell<bool>,
}

impl<K: Hash + Eq + Clone> Viewport<K> {
    pub(super) fn new(
        element: HtmlElement,
        heights: Heights<K>,
        built: Range<usize>,
        build: Box<dyn Fn(Range<usize>)>,
    ) -> Self {
        // The browser's own anchoring would add its correction to ours.
        let _ = element.style().set_property("overflow-anchor", "none");
        Self {
            element,
            heights: RefCell::new(heights),
            built: RefCell::new(built),
            build,
            is_printing: Cell::new(false),
        }
    }

    pub(super) fn take_heights(&self) -> Heights<K> {
        self.heights.replace(Heights::new(0.0))
    }

    pub(super) fn set_printing(&self, is_printing: bool) {
        self.is_printing.set(is_printing);
        self.update(None);
    }

    /// Takes the keys of all rows, if those have changed.
    pub(super) fn update(&self, mut keys: Option<Vec<K>>) {
        let scroller =
            VerticalScroller::around(&self.element, None).filter(|_| is_rendered(&self.element));
        let Some(scroller) = scroller else {
            // Off the document it needs its full height, for a position that is about to be restored.
            if let Some(keys) = keys {
                self.heights.borrow_mut().set_keys(keys);
                let (count, built) = (self.heights.borrow().len(), self.built.borrow().clone());
                self.show(built.start.min(count)..built.end.max(1).min(count));
            }
            return;
        };
        let anchor = self.anchor(self.view(&scroller));
        // Where it is on screen, since any change of layout may have the browser move the scroll.
        let place = anchor.as_ref().and_then(|anchor| self.place_of(anchor));
        let hold = || {
            let now = anchor.as_ref().and_then(|anchor| self.place_of(anchor));
            scroller.scroll_by(now.zip(place).map_or(0.0, |(now, before)| now - before));
        };
        for _ in 0..MAX_PASSES {
            let is_new = keys.take().map(|keys| self.heights.borrow_mut().set_keys(keys)).is_some();
            if is_new || self.measure() {
                self.pad();
                hold();
            }
            let view = self.view(&scroller);
            let margin = if self.is_printing.get() { f64::INFINITY } else { MARGIN };
            let wanted = self.heights.borrow().between(view.top - margin, view.bottom + margin);
            if !is_new && wanted == *self.built.borrow() {
                break;
            }
            self.show(wanted);
        }
    }

    /// What is on screen, from the top of the element.
    fn view(&self, scroller: &VerticalScroller) -> Span {
        let (view, top) = (scroller.view(), Span::of(&self.element).top);
        Span { top: view.top - top, bottom: view.bottom.min(view.top + window_height()) - top }
    }

    /// A row that the reader has seen comes first.
    fn anchor(&self, view: Span) -> Option<Anchor<K>> {
        let heights = self.heights.borrow();
        let (visible, total) =
            (heights.between(view.top, view.bottom), heights.offset(heights.len()));
        if view.top < 0.0 || view.top > total {
            None
        } else if let Some(known) = visible.clone().find(|index| heights.is_measured(*index)) {
            heights.key(known).cloned().map(Anchor::Row)
        } else if view.bottom >= total - 1.0 {
            Some(Anchor::End)
        } else {
            heights.key(visible.start).cloned().map(Anchor::Row)
        }
    }

    fn place_of(&self, anchor: &Anchor<K>) -> Option<f64> {
        let heights = self.heights.borrow();
        let index = match anchor {
            Anchor::Row(key) => heights.index_of(key)?,
            Anchor::End => heights.len(),
        };
        Some(Span::of(&self.element).top + heights.offset(index))
    }

    /// Returns whether any height has changed. A row reaches to the top of the next, margins and
    /// gaps included.
    fn measure(&self) -> bool {
        let built = self.built.borrow().clone();
        let rows: Vec<Span> = std::iter::successors(
            self.element.first_element_child(),
            Element::next_element_sibling,
        )
        .map(|row| Span::of(&row))
        .collect();
        if rows.len() != built.len() {
            return false;
        }
        let (mut has_changed, mut gap) = (false, 0.0);
        for (position, row) in rows.iter().enumerate() {
            gap = rows.get(position + 1).map_or(gap, |next| next.top - row.bottom);
            has_changed |=
                self.heights.borrow_mut().measure(built.start + position, row.height() + gap);
        }
        has_changed
    }

    fn show(&self, rows: Range<usize>) {
        self.built.replace(rows.clone());
        (self.build)(rows);
        self.pad();
    }

    /// Padding stands in for the rows that aren't built, so the rows are the only children.
    fn pad(&self) {
        let (heights, built) = (self.heights.borrow(), self.built.borrow());
        let below = heights.offset(heights.len()) - heights.offset(built.end);
        for (name, pixels) in
            [("padding-top", heights.offset(built.start)), ("padding-bottom", below)]
        {
            // With none at all, the margin of the outermost row would collapse, and move the rest.
            let hundredths = ((pixels * 100.0).round() as i64).max(2);
            let _ = self.element.style().set_property(name, &format!("{hundredths}e-2px"));
        }
    }
}
