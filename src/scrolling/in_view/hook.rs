//! `create_in_view`, and the handle that the function returns.

use std::fmt;
use std::ops::Deref;
use std::rc::Rc;

use sycamore::prelude::*;
use web_sys::IntersectionObserver;

use super::observer::Observation;
use super::watcher::Watcher;
use super::{InViewEntry, InViewOptions, ScrollDirection};
use crate::support::reactive::read_if_alive;

/// Watches the element in `target` until the current scope ends. It adds no element, and follows
/// the `NodeRef` when that is set later or again.
///
/// ```
/// # use sycamore::prelude::*;
/// # use sycamore_loading_bar::{InViewOptions, create_in_view};
/// #[component]
/// fn Reveal() -> View {
///     let section = create_node_ref();
///     let in_view = create_in_view(section, InViewOptions::default());
///     view! { section(r#ref=section, class=if in_view.get() { "shown" } else { "waiting" }) }
/// }
/// # assert!(sycamore::render_to_string(Reveal).contains("waiting"));
/// ```
///
/// Watchers with an equal root, margin and thresholds share one `IntersectionObserver`.
///
/// On the server, and until hydration has ended, the handle keeps its
/// [initial](InViewOptions::initial) value.
///
/// Options are read once. Make the watcher in an effect, and a change makes a new one:
///
/// ```
/// # use sycamore::prelude::*;
/// # use sycamore_loading_bar::{InViewOptions, create_in_view};
/// fn is_seen(node: NodeRef, threshold: ReadSignal<f64>) -> ReadSignal<bool> {
///     let seen = create_signal(false);
///     create_effect(move || {
///         let options = InViewOptions::default().threshold(threshold.get());
///         create_in_view(node, options.on_report(move |entry| seen.set(entry.in_view())));
///     });
///     *seen
/// }
/// ```
pub fn create_in_view(target: NodeRef, options: InViewOptions) -> InViewHandle {
    let watcher = Watcher::start(target, options);
    InViewHandle { in_view: watcher.in_view, entry: watcher.entry, watcher: create_signal(watcher) }
}

/// A signal of whether an element is in view, from [`create_in_view`].
#[derive(Clone, Copy)]
pub struct InViewHandle {
    in_view: Signal<bool>,
    entry: Signal<Option<InViewEntry>>,
    watcher: Signal<Rc<Watcher>>,
}

impl InViewHandle {
    /// The latest report. It is `None` before the first, and on the server.
    pub fn entry(self) -> ReadSignal<Option<InViewEntry>> {
        *self.entry
    }

    /// `Up` or `Down`: which way the reader was scrolling at the latest report. `None` at the first
    /// report, and if nothing moved vertically. The read is tracked, as with a signal.
    pub fn vertical_direction(self) -> Option<ScrollDirection> {
        self.entry.with(|entry| entry.as_ref()?.vertical_direction())
    }

    /// `Left` or `Right`: the horizontal counterpart of [`Self::vertical_direction`].
    pub fn horizontal_direction(self) -> Option<ScrollDirection> {
        self.entry.with(|entry| entry.as_ref()?.horizontal_direction())
    }

    /// Stops watching the element. The handle keeps its current value.
    pub fn pause(self) {
        self.watcher().inspect(|watcher| watcher.pause());
    }

    /// Starts watching again, after [`pause`](Self::pause) or after [`once`](InViewOptions::once)
    /// has stopped the watcher. A report of the current state follows.
    pub fn resume(self) {
        self.watcher().inspect(|watcher| watcher.resume());
    }

    /// The observer, which other watchers may share. It is `None` while nothing is being watched.
    pub fn observer(self) -> Option<IntersectionObserver> {
        self.watcher()?.observation.borrow().as_ref().map(Observation::raw_observer)
    }

    fn watcher(self) -> Option<Rc<Watcher>> {
        read_if_alive(self.watcher)
    }
}

impl Deref for InViewHandle {
    type Target = ReadSignal<bool>;

    fn deref(&self) -> &Self::Target {
        &self.in_view
    }
}

impl fmt::Debug for InViewHandle {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("InViewHandle").field(&self.in_view).finish()
    }
}
