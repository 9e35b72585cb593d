//! The bar's function pointer, which keeps progress and failure out of an app that reports neither.

use web_sys::Element;

use super::indicator::BarState;
use crate::support::reactive::Watched;

type DrawReport = fn(&Element, BarState);

pub(super) struct Hooks {
    /// Set by `ProgressReport`, on the first `set_progress` or `mark_failed` and on each change of progress.
    draw_report: Watched<DrawReport>,
}

impl Hooks {
    pub(super) fn new() -> Self {
        Self { draw_report: Watched::new(|_, _| {}) }
    }

    /// Call it in an effect.
    pub(super) fn draw_report(&self, bar: &Element, state: BarState) {
        self.draw_report.get()(bar, state);
    }

    pub(super) fn redraw_with(&self, draw: DrawReport) {
        self.draw_report.set(draw);
    }
}
