//! Known progress and failure: how the app reports them, and how a bar draws them.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use sycamore::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

use super::progress::Progress;
use crate::bar::indicator::BarState;
use crate::navigation::runtime::Runtime;
use crate::navigation::store::{Hold, NavigatingStore};
use crate::support::browser::property;
use crate::support::decimal;
use crate::support::reactive::{effect, of_root};
use crate::support::stage::Stage;

/// As in the stylesheet, only the end of all work fills the bar.
const FULLEST: f64 = 0.97;
/// On a bar that follows a fraction: the scale that it is heading for.
const SCALE: &str = "loadingBarScale";

impl Hold {
    /// Tells the bar how much of the work is done, from 0 to 1. The bar follows that in place of its
    /// own creep, and gives it to assistive technology.
    ///
    /// ```
    /// # async fn send(_: &[u8]) {}
    /// async fn upload(navigating: sycamore_loading_bar::NavigatingStore, parts: &[&[u8]]) {
    ///     let hold = navigating.hold();
    ///     for (index, part) in parts.iter().enumerate() {
    ///         hold.set_progress(index as f64 / parts.len() as f64);
    ///         send(part).await;
    ///     }
    /// }
    /// ```
    ///
    /// The bar never moves back. Several holds give their mean. NaN is ignored, and other values are
    /// clamped.
    pub fn set_progress(&self, fraction: f64) {
        if let Some((runtime, tracker)) = self.parts()
            && let Some(reports) = Reports::of(runtime)
        {
            reports.progress.borrow_mut().report(tracker, fraction);
            runtime.schedule();
        }
    }
}

impl NavigatingStore {
    /// Has the bar end in its error colour. Call it in a load, in a page or during a hold.
    ///
    /// From a page that is loading, it counts only if that page is shown. If the work ends before
    /// the bar appears, nothing shows. On the server, it does nothing.
    pub fn mark_failed(self) {
        let Some((runtime, owner)) = self.runtime().zip(self.owner()) else { return };
        let Some(reports) = Reports::of(&runtime) else { return };
        runtime.wait(Box::new(move || match owner.stage() {
            Stage::Draft | Stage::Preloading => false,
            stage => {
                reports.has_failed.update(|has_failed| has_failed || stage != Stage::Ended);
                true
            }
        }));
    }
}

#[derive(Default)]
struct Reports {
    progress: RefCell<Progress>,
    /// What the bars have been told of the progress.
    value: Cell<Option<f64>>,
    /// Some of the latest spell of work has failed.
    has_failed: Cell<bool>,
}

impl Reports {
    /// `None` on the server, and once the root is disposed.
    fn of(runtime: &Rc<Runtime>) -> Option<Rc<Self>> {
        (is_not_ssr!() && runtime.is_alive())
            .then(|| runtime.in_root(|| of_root(|| Self::start(runtime))))
    }

    fn start(runtime: &Rc<Runtime>) -> Rc<Self> {
        let (reports, busy, drawing) =
            (Rc::new(Self::default()), runtime.busy(), Rc::downgrade(runtime));
        runtime.draw_reports_with(|runtime, bar, state| {
            runtime.in_root(|| of_root(Rc::<Self>::default)).draw(bar, state);
        });
        let (resetting, following) = (reports.clone(), reports.clone());
        effect(move || {
            if busy.get() {
                resetting.has_failed.set(false);
            }
        });
        // A flush follows every report, and the end of every hold.
        runtime.wait(Box::new(move || {
            let value = following.progress.borrow_mut().value();
            if following.value.replace(value) != value {
                drawing.upgrade().inspect(|runtime| runtime.redraw_reports());
            }
            false
        }));
        reports
    }

    fn draw(&self, bar: &Element, state: BarState) {
        draw_progress(bar, self.value.get().filter(|_| state == BarState::Loading));
        if state == BarState::DoneLoading && self.has_failed.get() {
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
