//! Decides when to show that work is under way, by running the bar's state machine on the browser's
//! clock.

mod cycle;
mod delay;
#[cfg(test)]
mod properties;

use std::time::Duration;

pub use cycle::BarState;
use cycle::{BarCycle, Durations};
pub use delay::Delay;
use sycamore::prelude::*;

use crate::support::alarm::{Millis, create_clocked_effect, millis, now};
use crate::support::internals::after_hydration;

/// Runs the bar's state machine, and calls `on_change` with each new state until the current scope
/// ends. Does nothing on the server.
pub(crate) fn run_indicator(
    mut is_busy: Box<dyn FnMut() -> bool>,
    delay: Delay,
    at_least: Millis,
    duration: Millis,
    on_change: Box<dyn Fn(BarState)>,
) {
    if is_not_ssr!() {
        let mut machine = BarCycle::default();
        create_clocked_effect(move |rang| {
            let (now, durations) =
                (now(), Durations { delay: millis(delay.get()), at_least, duration });
            let before = machine.state();
            machine.set_busy(is_busy(), now);
            if rang {
                machine.tick(now, durations);
            }
            if before != machine.state() {
                on_change(machine.state());
            }
            machine.deadline(durations)
        });
    }
}

/// Returns the bar's state as a signal. The signal doesn't change until hydration has ended, since
/// a view may make elements from the state.
pub(crate) fn create_indicator(
    is_busy: Box<dyn FnMut() -> bool>,
    delay: Delay,
    at_least: Millis,
    duration: Millis,
) -> ReadSignal<BarState> {
    let state = create_signal(BarState::Waiting);
    let on_change = Box::new(move |new| state.set(new));
    run_indicator(after_hydration(is_busy), delay, at_least, duration, on_change);
    *state
}

/// A signal for messages and spinners that don't flicker. It turns `true` once `busy` has lasted
/// for `delay`, and stays so until `busy` has ended and `at_least` has passed.
///
/// ```
/// # use std::time::Duration;
/// # use sycamore::prelude::*;
/// # use sycamore_loading_bar::{Delay, create_delayed_signal};
/// #[component(inline_props)]
/// fn Status(saving: ReadSignal<bool>) -> View {
///     let slow = create_delayed_signal(saving, Delay::default(), Duration::from_millis(400));
///     view! { p(role="status") { (if slow.get() { "Saving…" } else { "" }) } }
/// }
/// ```
///
/// `busy` is a signal or a closure. The returned signal may stay `true` after `busy` has ended, so
/// don't use the signal to hide a page. On the server, and while Sycamore hydrates, the signal
/// stays `false`.
pub fn create_delayed_signal(
    busy: impl Into<MaybeDyn<bool>>,
    delay: impl Into<Delay>,
    at_least: Duration,
) -> ReadSignal<bool> {
    let busy = busy.into();
    let state = create_indicator(Box::new(move || busy.get()), delay.into(), millis(at_least), 0.0);
    create_selector(move || state.get() == BarState::Loading)
}
