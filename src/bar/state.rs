//! The bar's state without its markup.

use std::rc::Rc;
use std::time::Duration;

use sycamore::prelude::*;

use super::activity::Activity;
use super::indicator::{BarState, Delay, create_indicator};
use super::wrapped;
use crate::support::alarm::millis;

/// The state of a [`LoadingBar`](crate::LoadingBar) without its markup, for an indicator of your
/// own. `duration` is how long [`BarState::DoneLoading`] and [`BarState::CleanupLoading`] each
/// last.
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
/// On the server, the state stays [`BarState::Waiting`].
pub fn create_bar_state(delay: impl Into<Delay>, duration: Duration) -> ReadSignal<BarState> {
    create_indicator(
        follow_work(Some(Activity::of_root()), None),
        delay.into(),
        0.0,
        millis(duration),
    )
}

/// Returns a closure that tells whether a bar has work to show. `shared` is the work of the whole
/// app, and `busy` is the condition of this one bar.
pub(super) fn follow_work(
    shared: Option<Rc<Activity>>,
    busy: Option<Box<dyn Fn() -> bool>>,
) -> Box<dyn FnMut() -> bool> {
    let mut was_busy = false;
    Box::new(move || {
        let is_busy = busy.as_ref().is_some_and(|busy| busy());
        let Some(activity) = &shared else { return is_busy };
        let is_busy = is_busy || wrapped::is_any_running();
        if !std::mem::replace(&mut was_busy, is_busy) && is_busy {
            activity.expect_work();
        }
        activity.is_busy() || is_busy
    })
}
