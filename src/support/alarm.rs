//! Clocks, and a timer for state machines that return their next deadline.

use std::cell::Cell;
use std::rc::Rc;
use std::sync::LazyLock;
use std::time::Instant;

use sycamore::prelude::*;

use crate::support::browser::timeout;
use crate::support::reactive::{cleanup, effect};

/// Milliseconds on a monotonic clock.
pub(crate) type Millis = f64;

pub(crate) fn now() -> Millis {
    if is_ssr!() {
        static START: LazyLock<Instant> = LazyLock::new(Instant::now);
        return millis(START.elapsed());
    }
    window().performance().map_or(0.0, |performance| performance.now())
}

/// Milliseconds on a clock that also runs while the computer sleeps, for the age of data.
pub(crate) fn now_through_sleep() -> Millis {
    if is_ssr!() {
        return now();
    }
    // Take the later of two clocks: the system's date may be set back, and the monotonic clock
    // stops while the computer sleeps.
    let origin = window().performance().map_or(0.0, |performance| performance.time_origin());
    (js_sys::Date::now() - origin).max(now())
}

/// Calls `step` in an effect, and again at the deadline that `step` returns. Its argument is `true`
/// if the timer caused the call.
///
/// Browsers round timers and cap their length, so `step` must check the clock itself.
pub(crate) fn create_clocked_effect(mut step: impl FnMut(bool) -> Option<Millis> + 'static) {
    let bell = create_signal(());
    let rang = Rc::new(Cell::new(false));
    effect(move || {
        bell.track();
        let Some(deadline) = step(rang.take()) else { return };
        // Cap the wait at `i32::MAX`: a longer timeout overflows in the browser, and fires at once.
        let wait = (deadline - now()).ceil().min(f64::from(i32::MAX));
        let rang = rang.clone();
        let timer = timeout(
            wait as u32,
            Box::new(move || {
                rang.set(true);
                bell.set(());
            }),
        );
        cleanup(move || drop(timer));
    });
}

pub(crate) fn millis(duration: std::time::Duration) -> Millis {
    duration.as_secs_f64() * 1000.0
}
