//! The DOM side of `Windowed`: measures the rows and the visible area, and applies the plan that
//! `Layout` makes.

use std::cell::Cell;
use std::hash::Hash;
use std::ops::Range;
use std::rc::Rc;

use gloo_render::{AnimationFrame, request_animation_frame};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

use super::gesture::Gesture;
use super::layout::{Anchor, Correction, Layout, Plan, View, Wish};
use super::rows::Rows;
use super::target::{Row, RowAlign, RowTarget};
use crate::scrolling::in_view::dom::{holds_focus, is_rendered};
use crate::scrolling::scroller::{Span, VerticalScroller, scale_of, window_height};
use crate::support::cell::RefCell;

/// Rows are built this far beyond the view.
const MARGIN: f64 = 400.0;
/// How many rows the server renders, and the browser builds before it can measure.
pub(super) const FIRST_ROWS: usize = 20;
/// The smallest CSS scale at which rows are measured. At a smaller scale, as at the start of an
/// animation, measurements are mostly rounding error.
const LEAST_SCALE: f64 = 0.05;

/// The rows that are built, by index.
type Elements = Vec<(usize, Option<Element>)>;

pub(super) struct Viewport<K> {
    element: HtmlElement,
    rows: Rc<dyn Rows<K>>,
    /// The layout is `None` during an update, which runs the app's code and must not be re-entered,
    /// and after the list has been disposed.
    layout: Cell<Option<Layout<K>>>,
    gesture: RefCell<Gesture>,
    new_keys: Cell<Option<Vec<K>>>,
    /// True once the list has received the keys of its first items, which happens only after
    /// hydration.
    has_keys: Cell<bool>,
    /// The row to scroll to, and whether to ignore that row if Back has restored a position.
    target: RefCell<Option<(RowTarget<K>, bool)>>,
    focused: Cell<Option<usize>>,
    elements: RefCell<Elements>,
    pinned: RefCell<Vec<HtmlElement>>,
    /// The gap in pixels between the last two rows that were measured.
    gap: Cell<f64>,
    is_printing: Cell<bool>,
    frame: RefCell<Option<AnimationFrame>>,
    /// A callback that gets the elements of the built rows after each update.
    on_rows: RefCell<Box<dyn FnMut(Vec<Element>)>>,
}

impl<K: Hash + Eq + Clone + 'static> Viewport<K> {
    pub(super) fn new(element: HtmlElement, rows: Rc<dyn Rows<K>>, layout: Layout<K>) -> Self {
        // Turn off the browser's scroll anchoring, which would add its correction to the list's
        // own.
        let _ = element.style().set_property("overflow-anchor", "none");
        Self {
            element,
            rows,
            layout: Cell::new(Some(layout)),
            gesture: RefCell::default(),
            new_keys: Cell::new(None),
            has_keys: Cell::new(false),
            target: RefCell::new(None),
            focused: Cell::new(None),
            elements: RefCell::default(),
            pinned: RefCell::default(),
            gap: Cell::new(0.0),
            is_printing: Cell::new(false),
            frame: RefCell::new(None),
            on_rows: RefCell::new(Box::new(drop)),
        }
    }

    pub(super) fn element(&self) -> &HtmlElement {
        &self.element
    }

    pub(super) fn report_rows_to(&self, on_rows: Box<dyn FnMut(Vec<Element>)>) {
        *self.on_rows.borrow_mut() = on_rows;
    }

    /// Stops all further updates, and returns the layout so that it can be remembered for Back.
    pub(super) fn end(&self) -> Option<Layout<K>> {
        self.frame.take();
        self.layout.take()
    }

    pub(super) fn set_keys(self: &Rc<Self>, keys: Vec<K>) {
        self.new_keys.set(Some(keys));
        self.has_keys.set(true);
        self.update();
    }

    pub(super) fn set_printing(self: &Rc<Self>, is_printing: bool) {
        self.is_printing.set(is_printing);
        self.update();
    }

    pub(super) fn aim_at(self: &Rc<Self>, target: RowTarget<K>, gives_way: bool) {
        self.target.replace(Some((target, gives_way)));
        self.update_in_next_frame();
    }

    pub(super) fn note_input(self: &Rc<Self>, note: fn(&mut Gesture)) {
        note(&mut self.gesture.borrow_mut());
        if self.gesture.borrow().is_under_way() {
            self.update_in_next_frame();
        }
    }

    pub(super) fn update_in_next_frame(self: &Rc<Self>) {
        let viewport = Rc::downgrade(self);
        self.frame.borrow_mut().get_or_insert_with(|| {
            request_animation_frame(move |_| {
                let Some(viewport) = viewport.upgrade() else { return };
                viewport.frame.take();
                viewport.gesture.borrow_mut().pass_frame();
                viewport.update();
            })
        });
    }

    pub(super) fn update(self: &Rc<Self>) {
        let Some(mut layout) = self.layout.take() else { return };
        if !self.has_keys.get() {
            return self.layout.set(Some(layout));
        }
        let is_done = self.update_layout(&mut layout);
        self.layout.set(Some(layout));
        // The app's code for a row may have changed the list during this update. If so, update
        // again in the next frame.
        if let Some(keys) = self.new_keys.take() {
            self.new_keys.set(Some(keys));
            self.update_in_next_frame();
        }
        let gesture = self.gesture.borrow();
        if !is_done || (gesture.is_under_way() && !gesture.is_held()) {
            self.update_in_next_frame();
        }
    }

    /// Brings the built rows and the scroll position up to date. Returns `false` if another update
    /// is needed in the next frame.
    fn update_layout(&self, layout: &mut Layout<K>) -> bool {
        let scroller =
            VerticalScroller::around(&self.element, None).filter(|_| is_rendered(&self.element));
        let Some(scroller) = scroller.as_ref().filter(|_| scale_of(&self.element) >= LEAST_SCALE)
        else {
            self.update_unseen(layout);
            return scroller.is_none();
        };
        self.gesture.borrow_mut().look(scroller.offset(), scroller.room_below());
        let (view, is_scrolling) = (self.view(scroller), self.gesture.borrow().is_under_way());
        let has_reached_end = self.gesture.borrow_mut().take_arrival_at_end(scroller.offset());
        let (anchor, correction) = match self.take_keys(layout, view) {
            Some(anchor) => (anchor, Correction::Either),
            None => (layout.anchor(view), Correction::Shift),
        };
        let correction = if is_scrolling { correction } else { Correction::Scroll };
        let was_at = layout.last_view().top;
        let mut is_done = self.arrange(layout, scroller, anchor, correction, MARGIN);
        if let Some((index, align)) = self.take_target(layout, view.top > 0.5 && was_at > 0.5) {
            // Build an extra screen of rows around the target, so that every row that will be
            // visible is measured first, whatever the alignment.
            let margin = MARGIN + view.height;
            self.arrange(layout, scroller, Anchor::Row(index, 0.0), Correction::Scroll, margin);
            self.align(scroller, index, align);
            is_done = false;
        } else if has_reached_end && scroller.room_below() > 1.0 {
            scroller.scroll_by(scroller.room_below());
            let anchor = Anchor::Row(
                layout.heights().len(),
                layout.heights().total() - self.view(scroller).top,
            );
            is_done = self.arrange(layout, scroller, anchor, Correction::Scroll, MARGIN);
        }
        self.gesture.borrow_mut().settle_at(scroller.offset());
        is_done
    }

    /// Lays out a list that can't be measured, such as one outside the document. The list still
    /// needs its full height, with the reader's row at its former offset, because Back may be about
    /// to restore a scroll position.
    fn update_unseen(&self, layout: &mut Layout<K>) {
        let view = layout.last_view();
        if let Some(anchor) = self.take_keys(layout, view) {
            let (correction, focused) = (Correction::Shift, None);
            let margin =
                if view.height > 0.0 { MARGIN } else { layout.heights().offset(FIRST_ROWS) - 1.0 };
            self.show(&layout.plan(&Wish { anchor, view, margin, correction, focused }), 0.0);
        }
    }

    /// Passes the items' keys to `layout` if the list has changed, and finds the focused row.
    /// Returns the reader's place if the keys were new.
    fn take_keys(&self, layout: &mut Layout<K>, view: View) -> Option<Anchor> {
        let anchor = self.new_keys.take().map(|keys| layout.set_keys(keys, view));
        if anchor.is_some() {
            self.gesture.borrow_mut().forget_end();
        }
        let heights = layout.heights();
        let focused = holds_focus(&self.element).then(|| self.rows.focused_key()).flatten();
        self.focused.set(focused.and_then(|key| {
            let known = self.focused.get().filter(|index| heights.key(*index) == Some(&key));
            known.or_else(|| heights.index_of(&key))
        }));
        anchor
    }

    /// Takes the row to scroll to, if any. An `open_at` target waits until the list has rows, and
    /// is dropped if Back has restored a position.
    fn take_target(&self, layout: &Layout<K>, is_restored: bool) -> Option<(usize, RowAlign)> {
        let heights = layout.heights();
        let (target, gives_way) = self
            .target
            .borrow_mut()
            .take_if(|(_, is_opening)| !*is_opening || heights.len() > 0)?;
        let index = match &target.row {
            Row::Key(key) => heights.index_of(key)?,
            Row::Index(index) => *index,
        };
        (index < heights.len() && !(gives_way && is_restored)).then_some((index, target.align))
    }

    /// Builds and positions the rows around `anchor`, and corrects the scroll. Returns whether the
    /// rows fill the view.
    fn arrange(
        &self,
        layout: &mut Layout<K>,
        scroller: &VerticalScroller,
        anchor: Anchor,
        correction: Correction,
        margin: f64,
    ) -> bool {
        let (view, scale) = (self.view(scroller), scale_of(&self.element));
        let margin = if self.is_printing.get() { f64::INFINITY } else { margin };
        let wish = Wish { anchor, view, margin, correction, focused: self.focused.get() };
        // Add spare bottom padding while measuring. If rows prove shorter than guessed, the browser
        // would otherwise pull the scroll position back.
        let spare = |guessed: f64| if view.top > 0.0 { guessed } else { 0.0 };
        let (plan, is_done) = layout.arrange(&wish, &mut |plan, guessed| {
            self.show(plan, spare(guessed));
            self.measure(plan, scale)
        });
        self.show(&plan, 0.0);
        // Measure the view again before scrolling, since the browser may have scrolled by itself
        // when the layout changed.
        let distance = view.top + plan.scroll - self.view(scroller).top;
        if plan.scroll != 0.0 || distance.abs() > 1.0 {
            scroller.scroll_on_screen_by(distance * scale);
        }
        is_done
    }

    fn align(&self, scroller: &VerticalScroller, index: usize, align: RowAlign) -> Option<()> {
        let row = self.elements.borrow().iter().find(|(other, _)| *other == index)?.1.clone();
        let (row, view) = (Span::of(&row.filter(is_rendered)?), scroller.unobscured_view());
        let (to_start, to_end) = (row.top - view.top, row.bottom - view.bottom);
        scroller.scroll_on_screen_by(match align {
            RowAlign::Start => to_start,
            RowAlign::Center => (to_start + to_end) / 2.0,
            RowAlign::End => to_end,
        });
        Some(())
    }

    /// The visible area, relative to the list's element. If the scroll container is taller than the
    /// window, only the part on screen counts.
    fn view(&self, scroller: &VerticalScroller) -> View {
        let (view, most, scale) = (scroller.view(), window_height(), scale_of(&self.element));
        let top = view.top.max((view.bottom - most).min(0.0));
        View {
            top: (top - Span::of(&self.element).top) / scale,
            height: (view.bottom - top).min(most) / scale,
        }
    }

    /// Measures the built rows. A row's height reaches to the top of the next rendered row, so
    /// margins and gaps are included.
    fn measure(&self, plan: &Plan, scale: f64) -> Vec<(usize, f64)> {
        let mut heights = Vec::new();
        for run in [&plan.pinned, &plan.rows] {
            let mut boxes = Vec::new();
            for (index, row) in
                self.elements.borrow().iter().filter(|(index, _)| run.contains(index))
            {
                match row.as_ref().filter(|row| is_rendered(row)) {
                    Some(row) => boxes.push((*index, Span::of(row))),
                    None => heights.push((*index, 0.0)),
                }
            }
            for (position, (index, row)) in boxes.iter().enumerate() {
                if let Some((_, next)) = boxes.get(position + 1) {
                    self.gap.set((next.top - row.bottom) / scale);
                }
                heights.push((*index, row.height() / scale + self.gap.get()));
            }
        }
        heights
    }

    /// Applies `plan`, the choice of rows and padding, to the DOM. Padding takes the place of the
    /// rows that aren't built, so the rows are the element's only children.
    fn show(&self, plan: &Plan, spare: f64) {
        let mut runs: [&Range<usize>; 2] = [&plan.pinned, &plan.rows];
        runs.sort_by_key(|run| run.start);
        let indices: Vec<usize> = runs.into_iter().flat_map(Range::clone).collect();
        let elements = self.rows.show(&self.element, &indices);
        self.on_rows.borrow_mut()(elements.iter().flatten().cloned().collect());
        self.elements.replace(indices.into_iter().zip(elements).collect());
        for (name, length) in [("padding-top", plan.above), ("padding-bottom", plan.below + spare)]
        {
            // Keep a tiny padding: with none, the outermost row's margin would collapse through the
            // wrapper and move the other rows.
            let _ = self.element.style().set_property(name, &pixels(length.max(0.02)));
        }
        for row in self.pinned.take() {
            let _ = row.style().remove_property("translate");
        }
        for (_, row) in
            self.elements.borrow().iter().filter(|(index, _)| plan.pinned.contains(index))
        {
            if let Some(row) = row.clone().map(JsCast::unchecked_into::<HtmlElement>) {
                let _ = row
                    .style()
                    .set_property("translate", &format!("0 {}", pixels(plan.pinned_distance)));
                self.pinned.borrow_mut().push(row);
            }
        }
    }
}

/// Formats a CSS length through an integer, since formatting a float would add kilobytes to the
/// wasm.
fn pixels(length: f64) -> String {
    format!("{}e-2px", (length * 100.0).round() as i64)
}
