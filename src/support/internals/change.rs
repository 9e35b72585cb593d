//! Tells a developer when the app's version of Sycamore doesn't behave as this crate expects.
//!
//! An app has its own lock file, so it may get a Sycamore release that this crate's tests never
//! saw.

use std::sync::atomic::{AtomicU8, Ordering};

use crate::support::browser::report_error;

/// A change in Sycamore's internals that this crate can detect at run time.
#[derive(Clone, Copy)]
pub(super) enum Change {
    HiddenCount,
    SmallNode,
    EndlessHydration,
    UnmarkedSuspense,
}

const CURE: &str = "Update sycamore-loading-bar. If there is no newer one, take each of Sycamore's \
    crates back with `cargo update NAME --precise 0.9.4`, and report this.";

impl Change {
    /// In a debug build, reports this change in Sycamore once, if `has_happened` returns `true`. A
    /// release build leaves out both the check and the message.
    #[inline(always)]
    pub(super) fn report_if(self, has_happened: impl FnOnce() -> bool) {
        static REPORTED: AtomicU8 = AtomicU8::new(0);
        if cfg!(debug_assertions) && has_happened() && self.is_new_to(&REPORTED) {
            report_error(&format!("Sycamore has changed: {} {CURE}", self.cause()));
        }
    }

    fn is_new_to(self, reported: &AtomicU8) -> bool {
        let bit = 1 << self as u8;
        reported.fetch_or(bit, Ordering::Relaxed) & bit == 0
    }

    fn cause(self) -> &'static str {
        match self {
            Self::HiddenCount => {
                "the `Debug` text of a `SuspenseScope` has no count of loads, so content that is \
                left while it loads is kept until it has loaded. `-Zfmt-debug` does that too: if \
                the build has that flag, remove it."
            }
            Self::SmallNode => {
                "it hydrates, but its `HtmlNode` is no larger than a DOM node, so this crate's \
                code for hydration was left out, and the server's page may not come alive."
            }
            Self::EndlessHydration => {
                "an empty `render_in_scope` no longer ends hydration, so the next new element \
                may panic."
            }
            Self::UnmarkedSuspense => {
                "a hydrated `Suspense` has no `suspense-start` element, so a navigation may not \
                wait for the parts that are still hydrating."
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Change::*;
    use super::*;

    #[test]
    fn each_change_is_new_once() {
        let reported = AtomicU8::new(0);
        for is_new in [true, false] {
            for change in [HiddenCount, SmallNode, EndlessHydration, UnmarkedSuspense] {
                assert_eq!(change.is_new_to(&reported), is_new, "{}", change.cause());
            }
        }
    }
}
