//! All that a bar knows of the app: whether there is work, and whether it has failed.

use std::cell::Cell;
use std::rc::Rc;

use web_sys::Element;

use super::indicator::BarState;
use super::wrapped;
use crate::support::reactive::{Watched, of_root};

/// Draws progress and failure: `report::Painter`. An app that reports neither doesn't link that.
pub(super) trait ReportPainter {
    fn draw(&self, bar: &Element, state: BarState);
}

/// There is one for each reactive root. Navigation and holds feed it.
pub(crate) struct Activity {
    /// A navigation or a hold is under way. It also notifies for wrapped futures.
    busy: Watched<bool>,
    /// Some of the latest spell of work has failed.
    has_failed: Cell<bool>,
    /// Set once the app reports progress or failure. It notifies when the bars must draw again.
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

    /// Work that begins while there is none starts with a clean record.
    pub(super) fn expect_work(&self) {
        self.has_failed.set(self.has_failed.get() && self.busy.get_untracked());
    }

    pub(super) fn has_failed(&self) -> bool {
        self.has_failed.get()
    }

    pub(super) fn mark_failed(&self) {
        self.has_failed.set(true);
    }

    /// Call it in an effect.
    pub(super) fn draw_report(&self, bar: &Element, state: BarState) {
        self.painter.get().inspect(|painter| painter.draw(bar, state));
    }

    pub(super) fn redraw_with(&self, painter: &'static dyn ReportPainter) {
        self.painter.set(Some(painter));
    }

    /// As [`Self::redraw_with`], but a painter that is there already stays.
    pub(super) fn redraw_by_default_with(&self, painter: &'static dyn ReportPainter) {
        self.redraw_with(self.painter.get_untracked().unwrap_or(painter));
    }
}
