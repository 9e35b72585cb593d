//! `InViewEntry`, one report from the browser about a watched element.

use web_sys::{DomRectReadOnly, IntersectionObserverEntry};

use super::direction::{Directions, ScrollDirection};

/// What the browser saw of an element, when watching began or it crossed a threshold.
///
/// ```
/// use sycamore_loading_bar::{InViewEntry, InViewOptions};
///
/// let options = InViewOptions::default()
///     .thresholds([0.25, 0.5, 0.75])
///     .on_report(|entry: &InViewEntry| println!("{:.0}% shows", entry.ratio() * 100.0));
/// ```
#[derive(Clone, Debug)]
pub struct InViewEntry {
    pub(super) raw: IntersectionObserverEntry,
    pub(super) in_view: bool,
    pub(super) directions: Directions,
}

impl InViewEntry {
    /// Whether the element met the lowest threshold.
    pub fn in_view(&self) -> bool {
        self.in_view
    }

    /// `Up` or `Down`: which way the reader was scrolling. `None` at the first report, and if
    /// nothing moved that way.
    pub fn vertical_direction(&self) -> Option<ScrollDirection> {
        self.directions[1]
    }

    /// `Left` or `Right`: which way the reader was scrolling. `None` at the first report, and if
    /// nothing moved sideways.
    pub fn horizontal_direction(&self) -> Option<ScrollDirection> {
        self.directions[0]
    }

    /// The share of the element's area that was in view, from 0 to 1.
    pub fn ratio(&self) -> f64 {
        self.raw.intersection_ratio()
    }

    /// When the browser made this report, in milliseconds on the clock of `performance.now()`.
    pub fn time(&self) -> f64 {
        self.raw.time()
    }

    /// The element's rectangle.
    pub fn bounds(&self) -> DomRectReadOnly {
        self.raw.bounding_client_rect()
    }

    /// The rectangle of the part of the element that was in view.
    pub fn visible_bounds(&self) -> DomRectReadOnly {
        self.raw.intersection_rect()
    }

    /// The root's rectangle with its margin. `None` in a frame from which the browser hides the
    /// root's size.
    pub fn root_bounds(&self) -> Option<DomRectReadOnly> {
        self.raw.root_bounds()
    }

    /// The browser's own entry.
    pub fn raw(&self) -> &IntersectionObserverEntry {
        &self.raw
    }
}
