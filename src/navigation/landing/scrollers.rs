//! The things that can scroll a page: the window, the elements around the page, and elements marked
//! with `data-nav-scroll`.

use std::cell::Cell;

use sycamore::prelude::*;
use wasm_bindgen::JsValue;
use web_sys::Element;

use super::positions::Point;
use crate::navigation::runtime::Runtime;
use crate::support::browser::{
    ancestors, call, options_with, select_all, set_property, text_property,
};
use crate::support::decimal;

pub(super) const ORIGIN: Point = [0, 0];

pub(super) struct Scroller {
    element: Element,
    /// Identifies this scroller on a later visit, so the naming is part of the stored format. Empty
    /// for the window.
    name: String,
    /// The index in `Runtime::page_places` of the page that this element surrounds. `None` for the
    /// window and for marked elements.
    around: Option<usize>,
    /// The scroll position when this scroller was last read or set.
    seen_at: Cell<Point>,
    /// The height of the scroller's content when the list of scrollers was made.
    seen_height: i32,
}

/// Lists everything that may scroll the pages, the window first. Every ancestor of a page is
/// included: one that can't scroll does no harm, and checking would cost more.
pub(super) fn scrollers(runtime: &Runtime) -> Vec<Scroller> {
    let mut all = Vec::new();
    let mut add = |element: Element, name: String, around| {
        all.push(Scroller {
            seen_at: Cell::new(position_of(&element)),
            seen_height: element.scroll_height(),
            element,
            name,
            around,
        });
    };
    let numbered = |mut name: String, number: usize| {
        decimal::push(&mut name, number as i32);
        name
    };
    let window = document().scrolling_element();
    if let Some(window) = &window {
        add(window.clone(), String::new(), None);
    }
    for (index, place) in runtime.page_places().iter().enumerate() {
        for (depth, element) in ancestors(place.parent_element()).iter().rev().enumerate() {
            if Some(element) != window.as_ref() {
                let tag = text_property(element, "tagName");
                let name = numbered(numbered(String::new(), index) + &tag, depth);
                add(element.clone(), name, Some(index));
            }
        }
    }
    for (index, element) in select_all("[data-nav-scroll]").iter().enumerate() {
        let name = element.get_attribute("data-nav-scroll").unwrap_or_default();
        add(
            element.clone(),
            if name.is_empty() { numbered("#".to_owned(), index) } else { name },
            None,
        );
    }
    all
}

impl Scroller {
    pub(super) fn name(&self) -> &str {
        &self.name
    }

    pub(super) fn element(&self) -> &Element {
        &self.element
    }

    pub(super) fn around(&self) -> Option<usize> {
        self.around
    }

    pub(super) fn seen_at(&self) -> Point {
        self.seen_at.get()
    }

    pub(super) fn look_again(&self) {
        self.seen_at.set(position_of(&self.element));
    }

    pub(super) fn height(&self) -> i32 {
        self.element.scroll_height()
    }

    /// Whether this scroller has been scrolled away from `point`. A move that is only due to its
    /// content shrinking doesn't count.
    pub(super) fn has_moved_from(&self, point: Point) -> bool {
        let now @ [_, y] = position_of(&self.element);
        let is_cut_short = y < point[1] && y + 1 >= self.height() - self.element.client_height();
        now != point && !is_cut_short && self.element.is_connected()
    }

    /// Moves the saved scroll position `point` by as much as the visitor has scrolled since the
    /// `earlier` reading. Scrolling that the browser does by itself, when the content is too short
    /// for the position or has changed above it, doesn't count.
    pub(super) fn follow_visitor(&self, earlier: &Self, point: Point) -> Point {
        let ([x, y], [earlier_x, earlier_y]) = (self.seen_at(), earlier.seen_at());
        let (moved, grown) = (y - earlier_y, self.seen_height - earlier.seen_height);
        let is_too_short = point[1] > self.seen_height - self.element.client_height() + 1;
        if is_too_short || (grown != 0 && (moved - grown).abs() <= 1) {
            return point;
        }
        [point[0].saturating_add(x - earlier_x), point[1].saturating_add(moved)]
    }

    pub(super) fn jump_to(&self, point: Point) {
        jump(&self.element, point);
        self.seen_at.set(point);
    }
}

fn position_of(element: &Element) -> Point {
    [element.scroll_left(), element.scroll_top()]
}

/// Scrolls the window to the top left. Unlike scrolling an element, this forces no layout.
pub(super) fn jump_window_to_origin() {
    jump(&window(), ORIGIN);
}

fn jump(scroller: &JsValue, [x, y]: Point) {
    let options = options_with("behavior", &"instant".into());
    set_property(&options, "left", &x.into());
    set_property(&options, "top", &y.into());
    call(scroller, "scrollTo", &options);
}
