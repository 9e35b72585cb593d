//! When to show that work is under way: the bar's machine, on the browser's clock.

mod delay;
mod machine;
#[cfg(test)]
mod properties;

pub use delay::Delay;
pub use machine::BarState;
use machine::{Machine, Timing};
use sycamore::prelude::*;

use crate::support::alarm::{Millis, create_clocked_effect, millis, now};

/// Calls `on_change` with each new state, until the current scope ends. On the server it never does.
pub(crate) fn run_indicator(
    mut is_busy: Box<dyn FnMut() -> bool>,
    delay: Delay,
    duration: Millis,
    on_change: Box<dyn Fn(BarState)>,
) {
    if is_not_ssr!() {
        let mut machine = Machine::default();
        create_clocked_effect(move |rang| {
            let (now, timing) = (now(), Timing { delay: millis(delay.get()), duration });
            let before = machine.state();
            machine.set_busy(is_busy(), now);
            if rang {
                machine.tick(now, timing);
            }
            if before != machine.state() {
                on_change(machine.state());
            }
            machine.deadline(timing)
        });
    }
}

pub(crate) fn create_indicator(
    is_busy: Box<dyn FnMut() -> bool>,
    delay: Delay,
    duration: Millis,
) -> ReadSignal<BarState> {
    let state = create_signal(BarState::Waiting);
    run_indicator(is_busy, delay, duration, Box::new(move |new| state.set(new)));
    *state
}
