//! A timer for state machines that name their next deadline.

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
    // The calendar may be set back, and the monotonic clock stands still in sleep.
    let origin = window().performance().map_or(0.0, |performance| performance.time_origin());
    (js_sys::Date::now() - origin).max(now())
}

/// Calls `step(rang)` in an effect, and again at the deadline that it returns.
///
/// Browsers round timers and cap their length, so `step` must check the clock itself.
pub(crate) fn create_clocked_effect(mut step: impl FnMut(bool) -> Option<Millis> + 'static) {
    let bell = create_signal(());
    let rang = Rc::new(Cell::new(false));
    effect(move || {
        bell.track();
        let Some(deadline) = step(rang.take()) else { return };
        // A longer timeout overflows, and fires at once.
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
