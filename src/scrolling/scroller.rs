//! Finds the scroll container of a list, measures its visible area, and scrolls it.

use sycamore::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, ScrollBehavior, ScrollToOptions};

use crate::support::browser::{ancestors, computed_style};

/// The top and bottom edges of an element or an area, in pixels from the top of the viewport.
#[derive(Clone, Copy)]
pub(crate) struct Span {
    pub(crate) top: f64,
    pub(crate) bottom: f64,
}

impl Span {
    pub(crate) fn of(element: &Element) -> Self {
        let bounds = element.get_bounding_client_rect();
        Self { top: bounds.top(), bottom: bounds.bottom() }
    }

    pub(crate) fn height(self) -> f64 {
        self.bottom - self.top
    }
}

/// How many screen pixels one CSS pixel of `element` takes, under transforms and zoom.
pub(crate) fn scale_of(element: &Element) -> f64 {
    let (on_screen, own) = (
        Span::of(element).height(),
        f64::from(element.unchecked_ref::<HtmlElement>().offset_height()),
    );
    // Treat a small difference as no scaling: `offsetHeight` is rounded, and the height on screen
    // has only seven digits.
    if (on_screen - own).abs() <= 1.0 + own * 1e-6 { 1.0 } else { on_screen / own.max(1.0) }
}

pub(crate) fn window_height() -> f64 {
    window().inner_height().ok().and_then(|height| height.as_f64()).unwrap_or(0.0)
}

/// True if `element` has empty space below its last child, as a scroll container has while its list
/// is still short. This is a guess: a plain wrapper that a sidebar has stretched also has such
/// space.
fn has_room_to_spare(element: &Element) -> bool {
    let (outer, last) = (Span::of(element), element.last_element_child());
    outer.height() <= window_height()
        && last.is_some_and(|last| outer.bottom - Span::of(&last).bottom > 64.0)
}

/// The thing that scrolls a list up and down: a scroll container, or else the window.
pub(crate) struct VerticalScroller {
    element: Element,
    is_window: bool,
}

impl VerticalScroller {
    /// Finds the nearest scroller around `content`, looking no further out than `root`.
    pub(crate) fn around(content: &Element, root: Option<&Element>) -> Option<Self> {
        let document = content.owner_document()?;
        let (html, window) = (document.document_element()?, document.scrolling_element()?);
        let is_pane = |element: &Element| {
            // The overflow of `body` applies to the window, unless `html` has an overflow of its
            // own.
            if element.parent_element().as_ref() == Some(&html)
                && computed_style(&html, "overflow-y") == "visible"
            {
                return false;
            }
            // `overflow-y` alone proves nothing: `overflow-x: hidden` makes it `auto` too, even on
            // a wrapper that grows with its rows. So check the sizes as well.
            matches!(&*computed_style(element, "overflow-y"), "auto" | "scroll")
                && (element.scroll_height() > element.client_height() + 1
                    || (root.is_none() && has_room_to_spare(element)))
        };
        let mut outward =
            ancestors(content.parent_element()).into_iter().take_while(|element| *element != html);
        Some(match outward.find(|element| Some(element) == root || is_pane(element)) {
            Some(element) => Self { element, is_window: false },
            None => Self { element: window, is_window: true },
        })
    }

    pub(crate) fn is_window(&self) -> bool {
        self.is_window
    }

    /// The area that the scroller shows, whether or not that area is on screen.
    pub(crate) fn view(&self) -> Span {
        let scale = self.scale();
        let top = if self.is_window {
            0.0
        } else {
            Span::of(&self.element).top + f64::from(self.element.client_top()) * scale
        };
        Span { top, bottom: top + f64::from(self.element.client_height()) * scale }
    }

    /// The scroller's visible area without its `scroll-padding`, which apps set for a sticky
    /// header.
    pub(crate) fn unobscured_view(&self) -> Span {
        let padding = |name| {
            let value = computed_style(&self.element, name);
            if value.ends_with("px") { js_sys::parse_float(&value) * self.scale() } else { 0.0 }
        };
        let Span { top, bottom } = self.view();
        Span {
            top: top + padding("scroll-padding-top"),
            bottom: bottom - padding("scroll-padding-bottom"),
        }
    }

    fn scale(&self) -> f64 {
        if self.is_window { 1.0 } else { scale_of(&self.element) }
    }

    pub(crate) fn scroll_on_screen_by(&self, distance: f64) {
        self.scroll_by(distance / self.scale());
    }

    pub(crate) fn offset(&self) -> f64 {
        f64::from(self.element.scroll_top())
    }

    /// How many pixels the scroller can still scroll down.
    pub(crate) fn room_below(&self) -> f64 {
        let range = f64::from(self.element.scroll_height() - self.element.client_height());
        // In a `column-reverse` container, `scrollTop` counts from the bottom, in negative numbers.
        if is_reversed(&self.element) { -self.offset() } else { range - self.offset() }
    }

    /// Scrolls by `distance` at once. Skips a distance under half a pixel, since even that would
    /// stop a smooth scroll.
    pub(crate) fn scroll_by(&self, distance: f64) {
        if distance.abs() >= 0.5 {
            let options = ScrollToOptions::new();
            // Round the distance, because WebKit would cut off the fraction.
            options.set_top(distance.round());
            options.set_behavior(ScrollBehavior::Instant);
            self.element.scroll_by_with_scroll_to_options(&options);
        }
    }
}

pub(crate) fn is_reversed(element: &Element) -> bool {
    computed_style(element, "flex-direction") == "column-reverse"
}
