//! Known progress and failure, and how a bar draws them.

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

/// As in the stylesheet, only the end of all work fills the bar.
const FULLEST: f64 = 0.97;
/// On a bar that follows a fraction: the scale that it is heading for.
const SCALE: &str = "loadingBarScale";

#[derive(Default)]
pub(crate) struct ProgressReport {
    progress: RefCell<Progress>,
    /// What the bars have been told of the progress.
    value: Cell<Option<f64>>,
}

impl ProgressReport {
    pub(crate) fn of_root() -> Rc<Self> {
        of_root(Rc::default)
    }

    /// The bars hear of it in the next [`Self::update`]. Returns whether it is the first report.
    pub(crate) fn set_progress(&self, hold: &StageTracker, fraction: f64) -> bool {
        let mut progress = self.progress.borrow_mut();
        let is_first = progress.is_empty();
        progress.report(hold, fraction);
        is_first
    }

    /// Returns whether any hold still reports. It writes a signal.
    pub(crate) fn update(&self) -> bool {
        let value = self.progress.borrow_mut().value();
        if self.value.replace(value) != value {
            Activity::of_root().redraw_with(&Painter);
        }
        !self.progress.borrow().is_empty()
    }

    /// It writes a signal.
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

/// Each report starts one transition of the transform, which the compositor runs.
fn draw_progress(bar: &Element, fraction: Option<f64>) {
    let (style, heading_for) =
        (bar.unchecked_ref::<HtmlElement>().style(), property(bar, SCALE).as_f64());
    // The creep may be ahead of the first report, and then the bar waits for the work.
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
