//! How an element is watched.

use std::fmt;
use std::rc::Rc;

use sycamore::prelude::*;

use super::thresholds::Thresholds;
use super::{InViewEntry, InViewRoot, Margin};
use crate::support::browser::report_error;

pub(super) type Callback = Option<Rc<dyn Fn(&InViewEntry)>>;

/// The options of [`create_in_view`](crate::create_in_view) and [`InView`](crate::InView).
///
/// ```
/// use sycamore_loading_bar::InViewOptions;
///
/// let impression = InViewOptions::default().threshold(0.5).once(true).on_enter(|_| println!("seen"));
/// ```
///
/// By default, an element is in view while any of it touches the viewport. Callbacks run in the
/// watcher's scope, after its signals have changed, and never on the server.
#[derive(Clone, Default)]
#[must_use]
pub struct InViewOptions {
    pub(crate) root: InViewRoot,
    pub(super) margin: Margin,
    pub(super) thresholds: Thresholds,
    pub(super) once: bool,
    pub(super) initial: bool,
    pub(super) outline: bool,
    pub(super) on_enter: Callback,
    pub(super) on_exit: Callback,
    pub(super) on_report: Callback,
    /// The `signal` prop of `InView`. Each report from the observer writes to that signal whether
    /// the element is in view.
    pub(super) mirror: Option<Signal<bool>>,
    /// If true, each observation gets its own observer, so that no report queued for an earlier
    /// observation can arrive.
    pub(crate) unshared: bool,
}

impl InViewOptions {
    /// Sets the area in which the element must show, in place of the viewport. The root must
    /// contain the element.
    pub fn root(self, root: impl Into<InViewRoot>) -> Self {
        Self { root: root.into(), ..self }
    }

    /// Grows or shrinks the root, by one [`Length`](crate::Length) or by a [`Margin`].
    pub fn margin(self, margin: impl Into<Margin>) -> Self {
        Self { margin: margin.into(), ..self }
    }

    /// The share of the element that must show, from 0 to 1. Less than a pixel may be missing at 1.
    pub fn threshold(self, threshold: f64) -> Self {
        self.thresholds([threshold])
    }

    /// Several thresholds. The lowest decides what is in view, and crossing any makes a report.
    ///
    /// A value out of range is clamped and NaN is left out, each with an error on the console.
    pub fn thresholds(self, thresholds: impl AsRef<[f64]>) -> Self {
        let values = thresholds.as_ref();
        if !values.iter().all(|value| (0.0..=1.0).contains(value)) {
            report_error("a threshold is NaN or out of range. Pass a share from 0.0 to 1.0.");
        }
        Self { thresholds: Thresholds::new(values), ..self }
    }

    /// Stops watching when the element first comes into view, so the state stays `true`.
    pub fn once(self, once: bool) -> Self {
        Self { once, ..self }
    }

    /// The state until the first report, and on the server. The default is `false`.
    pub fn initial(self, initial: bool) -> Self {
        Self { initial, ..self }
    }

    /// Draws the root with its margin on the page, to show what counts as in view. It does nothing
    /// in a release build.
    pub fn outline(self, outline: bool) -> Self {
        Self { outline, ..self }
    }

    /// Sets a callback for when the element comes into view, or is in view at the first report.
    pub fn on_enter(self, callback: impl Fn(&InViewEntry) + 'static) -> Self {
        Self { on_enter: Some(Rc::new(callback)), ..self }
    }

    /// Sets a callback for when the element leaves the view. An exit only ever follows an enter.
    pub fn on_exit(self, callback: impl Fn(&InViewEntry) + 'static) -> Self {
        Self { on_exit: Some(Rc::new(callback)), ..self }
    }

    /// Sets a callback for every report, which runs before `on_enter` and `on_exit`.
    pub fn on_report(self, callback: impl Fn(&InViewEntry) + 'static) -> Self {
        Self { on_report: Some(Rc::new(callback)), ..self }
    }
}

impl fmt::Debug for InViewOptions {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("InViewOptions")
            .field("root", &self.root)
            .field("margin", &self.margin)
            .field("thresholds", &self.thresholds)
            .field("once", &self.once)
            .field("initial", &self.initial)
            .finish_non_exhaustive()
    }
}
