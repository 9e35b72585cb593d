//! The state that loading bars read: whether the app has work under way, and whether that work has
//! failed.

use std::cell::Cell;
use std::rc::Rc;

use web_sys::Element;

use super::indicator::BarState;
use super::wrapped;
use crate::support::reactive::{Watched, of_root};

/// Draws progress and failure on a bar. This is a trait so that an app which reports neither
/// doesn't link the implementations in `report.rs`.
pub(super) trait ReportPainter {
    fn draw(&self, bar: &Element, state: BarState);
}

/// The work that the loading bars of one reactive root show. Navigations and holds update it.
pub(crate) struct Activity {
    /// True while a navigation or a hold is under way. The bars are also notified when the number
    /// of `with_loading_bar` futures changes.
    busy: Watched<bool>,
    /// True if any work has failed since the app last went from idle to busy.
    has_failed: Cell<bool>,
    /// The code that draws progress or failure, set once the app reports either. Setting it makes
    /// the bars draw again.
    painter: Watched<Option<&'static dyn ReportPainter>>,
}

impl Activity {
    #[inline(never)]
    pub(crate) fn of_root() -> Rc<Self> {
        of_root(|| {
            let busy = Watched::new(false);
            wrapped::watch(busy.trigger());
            Rc::new(Self { busy, has_failed: Cell::new(false), painter: Watched::new(None) })
        })
    }

    pub(crate) fn is_busy(&self) -> bool {
        self.busy.get()
    }

    pub(crate) fn set_busy(&self, is_busy: bool) {
        if is_busy {
            self.expect_work();
        }
        if is_busy != self.busy.get_untracked() {
            self.busy.set(is_busy);
        }
    }

    /// Call this when work begins. Forgets an earlier failure, unless a navigation or a hold is
    /// still under way.
    pub(super) fn expect_work(&self) {
        self.has_failed.set(self.has_failed.get() && self.busy.get_untracked());
    }

    pub(super) fn has_failed(&self) -> bool {
        self.has_failed.get()
    }

    pub(super) fn mark_failed(&self) {
        self.has_failed.set(true);
    }

    /// Draws the reported progress and failure on `bar`. Call this in an effect, so that the bar is
    /// drawn again after each report.
    pub(super) fn draw_report(&self, bar: &Element, state: BarState) {
        self.painter.get().inspect(|painter| painter.draw(bar, state));
    }

    pub(super) fn redraw_with(&self, painter: &'static dyn ReportPainter) {
        self.painter.set(Some(painter));
    }

    /// Makes the bars draw again, and installs `painter` to draw progress or failure, unless one is
    /// set.
    pub(super) fn redraw_by_default_with(&self, painter: &'static dyn ReportPainter) {
        self.redraw_with(self.painter.get_untracked().unwrap_or(painter));
    }
}
