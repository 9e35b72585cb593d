//! Keeps scrolling to a saved position or a fragment while the page is still growing.

use gloo_timers::callback::Interval;
use wasm_bindgen::JsCast;
use web_sys::{CssStyleDeclaration, HtmlElement};

use super::scrollers::Scroller;
use crate::navigation::types::NavigationTarget;

const ANCHORING: &str = "overflow-anchor";

/// An ongoing effort to reach a saved scroll position or a fragment while the page grows. It lasts
/// until it is dropped. Scroll anchoring is off meanwhile, so any other movement comes from the
/// visitor or the app.
pub(super) struct Pursuit {
    /// The address whose fragment to keep scrolling to while the page grows. With `None`, the goal
    /// is the saved scroll positions.
    fragment: Option<NavigationTarget>,
    /// The sum of the scrollers' content heights at the last attempt to scroll, which shows when
    /// the page has grown. `None` while the fragment's element is missing.
    height: Option<i32>,
    unanchored: Vec<CssStyleDeclaration>,
    _timer: Interval,
}

impl Pursuit {
    pub(super) fn new(fragment: Option<NavigationTarget>, timer: Interval) -> Self {
        Self { fragment, height: None, unanchored: Vec::new(), _timer: timer }
    }

    pub(super) fn fragment(&self) -> Option<NavigationTarget> {
        self.fragment.clone()
    }

    pub(super) fn is_up_to_date(&self, scrollers: &[Scroller]) -> bool {
        self.height == Some(height_of(scrollers))
    }

    pub(super) fn note_try(&mut self, scrollers: &[Scroller]) {
        self.height = Some(height_of(scrollers));
        for scroller in scrollers.iter().filter(|scroller| scroller.seen_at()[1] != 0) {
            let style = scroller.element().unchecked_ref::<HtmlElement>().style();
            if style.get_property_value(ANCHORING).is_ok_and(|own| own.is_empty()) {
                let _ = style.set_property(ANCHORING, "none");
                self.unanchored.push(style);
            }
        }
    }
}

fn height_of(scrollers: &[Scroller]) -> i32 {
    scrollers.iter().fold(0, |sum, scroller| sum.wrapping_add(scroller.height()))
}

impl Drop for Pursuit {
    fn drop(&mut self) {
        for style in &self.unanchored {
            let _ = style.set_property(ANCHORING, "");
        }
    }
}
