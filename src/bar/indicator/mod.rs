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

pub(crate) fn create_indicator(
    mut is_busy: Box<dyn FnMut() -> bool>,
    delay: Delay,
    duration: Millis,
) -> ReadSignal<BarState> {
    let state = create_signal(BarState::Waiting);
    if is_not_ssr!() {
        let mut machine = Machine::default();
        create_clocked_effect(move |rang| {
            let (now, timing) = (now(), Timing { delay: millis(delay.get()), duration });
            machine.set_busy(is_busy(), now);
            if rang {
                machine.tick(now, timing);
            }
            if state.get_untracked() != machine.state() {
                state.set(machine.state());
            }
            machine.deadline(timing)
        });
    }
    *state
}
