//! The timer with which scroll and focus wait for content that appears after its page.

use gloo_timers::callback::Interval;

const STEP_MS: u32 = 20;
const BOUND_MS: u32 = 10_000;

/// Calls `look` every few frames until the result is dropped, with the milliseconds so far and
/// whether the time limit is reached. Polling is needed because no event reports that a page has
/// grown inside its scroller.
pub(super) fn look_repeatedly(mut look: Box<dyn FnMut(u32, bool)>) -> Interval {
    let mut waited = 0;
    Interval::new(STEP_MS, move || {
        waited += STEP_MS;
        look(waited, waited >= BOUND_MS);
    })
}
