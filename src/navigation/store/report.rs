//! How the app tells the bar of progress and failure.

use sycamore::prelude::*;

use super::{Hold, NavigatingStore};
use crate::bar::ProgressReport;
use crate::navigation::runtime::FlushStep;
use crate::navigation::types::LoadFailure;
use crate::support::stage::Stage;

impl Hold {
    /// Tells the bar how much of the work is done, from 0 to 1. The bar follows that in place of
    /// its own creep, and gives it to assistive technology.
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
    /// The bar never moves back. Several holds give their mean. NaN is ignored, and other values
    /// are clamped.
    pub fn set_progress(&self, fraction: f64) {
        let Some((runtime, tracker)) = self.parts() else { return };
        if is_ssr!() || !runtime.is_alive() {
            return;
        }
        let report = runtime.in_root(ProgressReport::of_root);
        if report.set_progress(tracker, fraction) {
            // One task keeps the bar's progress current for as long as holds report any. It needs
            // no timer, because the runtime runs its tasks after every report and the end of every
            // hold.
            runtime.add_task(FlushStep::ReportToBar, Box::new(move || !report.update()));
        }
        runtime.schedule();
    }
}

impl NavigatingStore {
    /// Makes the bar end in its error colour. Call this in a load, in a page or during a hold.
    ///
    /// From a page that is loading, it counts only if that page is shown. If the work ends before
    /// the bar appears, nothing shows. A load that calls this has failed, so a preload of it is
    /// dropped, and a refresh leaves the page as it is.
    ///
    /// On the server, it does nothing.
    pub fn mark_failed(self) {
        let Some((runtime, owner)) = self.runtime().zip(self.holder.owner()) else { return };
        let load =
            runtime.callers.of_failure(&owner).inspect(|load| load.fail(LoadFailure::Marked));
        let owner = load.map_or(owner, |load| load.tracker().clone());
        runtime.add_task(
            FlushStep::ReportToBar,
            Box::new(move || match owner.stage() {
                Stage::Draft | Stage::Preloading => false,
                Stage::Ended => true,
                Stage::Shown | Stage::Leaving => {
                    ProgressReport::mark_failed();
                    true
                }
            }),
        );
    }
}
