//! Records the progress and the failure that the app reports, and draws them on a bar.

use std::cell::Cell;
use std::rc::Rc;

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

use super::activity::{Activity, ReportPainter};
use super::indicator::BarState;
use super::progress::Progress;
use crate::support::browser::property;
use crate::support::cell::RefCell;
use crate::support::decimal;
use crate::support::reactive::of_root;
use crate::support::stage::StageTracker;

/// The furthest that reported progress moves the bar. As in the stylesheet, only the end of all
/// work fills the bar.
const FULLEST: f64 = 0.97;
/// The name of a JS property on the bar's element. While the bar shows reported progress, the
/// property holds the `scaleX` that the bar is moving to.
const SCALE: &str = "loadingBarScale";

#[derive(Default)]
pub(crate) struct ProgressReport {
    progress: RefCell<Progress>,
    /// The fraction of progress that the bars were last asked to draw.
    value: Cell<Option<f64>>,
}

impl ProgressReport {
    pub(crate) fn of_root() -> Rc<Self> {
        of_root(Rc::default)
    }

    /// Records a hold's progress, which the bars draw after the next [`Self::update`]. Returns
    /// `true` if no hold had any progress on record before this call.
    pub(crate) fn set_progress(&self, hold: &StageTracker, fraction: f64) -> bool {
        let mut progress = self.progress.borrow_mut();
        let is_first = progress.is_empty();
        progress.report(hold, fraction);
        is_first
    }

    /// Redraws the bars if the progress has changed, which writes a signal. Returns whether any
    /// hold still reports progress.
    pub(crate) fn update(&self) -> bool {
        let value = self.progress.borrow_mut().value();
        if self.value.replace(value) != value {
            Activity::of_root().redraw_with(&Painter);
        }
        !self.progress.borrow().is_empty()
    }

    /// Marks the current work as failed and redraws the bars, which writes a signal.
    pub(crate) fn mark_failed() {
        let activity = Activity::of_root();
        activity.mark_failed();
        activity.redraw_by_default_with(&FailurePainter);
    }
}

struct Painter;

impl ReportPainter for Painter {
    fn draw(&self, bar: &Element, state: BarState) {
        draw_progress(
            bar,
            ProgressReport::of_root().value.get().filter(|_| state == BarState::Loading),
        );
        FailurePainter.draw(bar, state);
    }
}

/// Draws failure alone, so that an app which reports no progress doesn't link the code for that.
struct FailurePainter;

impl ReportPainter for FailurePainter {
    fn draw(&self, bar: &Element, state: BarState) {
        if state == BarState::DoneLoading && Activity::of_root().has_failed() {
            let _ = bar.set_attribute("data-failed", "");
        } else if state == BarState::Waiting {
            let _ = bar.remove_attribute("data-failed");
        }
    }
}

fn text(number: f64, factor: f64) -> String {
    let mut text = String::new();
    decimal::push(&mut text, (number * factor).round() as i32);
    text
}

/// Moves the bar to `fraction`, or hands the bar back to the stylesheet for `None`. Each new
/// fraction starts one CSS transition of the transform, which the compositor runs.
fn draw_progress(bar: &Element, fraction: Option<f64>) {
    let (style, heading_for) =
        (bar.unchecked_ref::<HtmlElement>().style(), property(bar, SCALE).as_f64());
    // The bar's own slow animation may be ahead of the first progress that the app reports. The bar
    // then stays put until the reported progress catches up.
    let scale = fraction
        .map(|fraction| heading_for.unwrap_or_else(|| drawn_scale(bar)).max(fraction.min(FULLEST)));
    let _ = js_sys::Reflect::set(bar, &SCALE.into(), &scale.into());
    if let Some((fraction, scale)) = fraction.zip(scale) {
        let _ = bar.set_attribute("aria-valuenow", &text(fraction, 100.0));
        let _ =
            style.set_property("transition", "transform var(--loading-bar-duration,250ms) linear");
        let _ = style.set_property("transform", &["scaleX(", &text(scale, 1e6), "e-6)"].concat());
    } else if heading_for.is_some() {
        let _ = bar.remove_attribute("aria-valuenow");
        let _ = (style.remove_property("transition"), style.remove_property("transform"));
    }
}

fn drawn_scale(bar: &Element) -> f64 {
    let whole = bar.unchecked_ref::<HtmlElement>().offset_width();
    (bar.get_bounding_client_rect().width() / f64::from(whole.max(1))).min(1.0)
}
