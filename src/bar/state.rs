//! The bar's state without its markup.

use std::time::Duration;

use sycamore::prelude::*;

use crate::bar::indicator::{BarState, Delay, create_indicator};
use crate::navigation::runtime::Runtime;
use crate::support::alarm::millis;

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
    create_indicator(Runtime::of_root().busy(), delay.into(), millis(duration))
}
