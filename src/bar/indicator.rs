//! Runs the bar's machine on the browser's clock.

use std::time::Duration;

use sycamore::prelude::*;

use super::machine::{Machine, Timing};
use super::{BarState, Delay};
use crate::NavigatingStore;
use crate::alarm::{Millis, create_clocked_effect, millis, now};

/// The state of a [`LoadingBar`](crate::LoadingBar) without its markup, for an indicator of your
/// own. `duration` is how long [`BarState::DoneLoading`] and [`BarState::CleanupLoading`] each last.
///
/// ```
/// # use std::time::Duration;
/// # use sycamore::prelude::*;
/// # use sycamore_loading_bar::{Delay, create_bar_state};
/// #[component]
/// fn Spinner() -> View {
///     let state = create_bar_state(Delay::default(), Duration::from_millis(150));
///     view! { div(class="spinner", data-state=state.get().as_str()) }
/// }
/// # assert!(sycamore::render_to_string(Spinner).contains("waiting"));
/// ```
///
/// On the server, it stays [`BarState::Waiting`].
pub fn create_bar_state(delay: impl Into<Delay>, duration: Duration) -> ReadSignal<BarState> {
    create_indicator(NavigatingStore::busy(), delay.into(), millis(duration))
}

pub(crate) fn create_indicator(
    busy: ReadSignal<bool>,
    delay: Delay,
    duration: Millis,
) -> ReadSignal<BarState> {
    let state = create_signal(BarState::Waiting);
    if is_not_ssr!() {
        let mut machine = Machine::default();
        create_clocked_effect(move |rang| {
            let (now, timing) = (now(), Timing { delay: millis(delay.get()), duration });
            machine.set_busy(busy.get(), now);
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
