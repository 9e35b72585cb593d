//! Loads a list's next rows when a sentinel comes near.

use std::cell::Cell;
use std::rc::Rc;

use sycamore::prelude::*;

use super::InfiniteList;
use super::driver::Command;
use super::list::Remote;
use super::place::open_at_end;
use crate::in_view::{InViewOptions, InViewRoot, Margin, NEAR, create_in_view};

/// The options of [`create_infinite_loader`]. By default, it loads within 200 px of the viewport.
///
/// ```
/// use sycamore_loading_bar::{Length, LoaderOptions};
///
/// let a_screen_ahead = LoaderOptions::default().margin(Length::Percent(100));
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct LoaderOptions(InViewOptions);

impl LoaderOptions {
    /// What the sentinel must come near to. In a scroll container, pass that.
    ///
    /// ```
    /// # fn example(scroller: sycamore::web::NodeRef) {
    /// let options = sycamore_loading_bar::LoaderOptions::default().root(scroller);
    /// # }
    /// ```
    pub fn root(self, root: impl Into<InViewRoot>) -> Self {
        Self(self.0.root(root))
    }

    /// How near that is.
    ///
    /// ```
    /// # use sycamore_loading_bar::{Length, LoaderOptions};
    /// let options = LoaderOptions::default().margin(Length::Px(600));
    /// ```
    pub fn margin(self, margin: impl Into<Margin>) -> Self {
        Self(self.0.margin(margin))
    }
}

impl Default for LoaderOptions {
    fn default() -> Self {
        Self(InViewOptions::default().margin(NEAR))
    }
}

/// [`InfiniteLoader`](crate::InfiniteLoader) without its markup: loads the list's next rows whenever
/// `sentinel` is near, until the current scope ends. Put the sentinel at the end that grows.
///
/// ```
/// # use sycamore::prelude::*;
/// # use sycamore_loading_bar::{InfiniteList, LoaderOptions, create_infinite_loader};
/// fn table(list: InfiniteList<String, String>) -> View {
///     let sentinel = create_node_ref();
///     create_infinite_loader(list, sentinel, LoaderOptions::default());
///     view! {
///         table {
///             tbody { Indexed(list=list.items(), view=|text| view! { tr { td { (text) } } }) }
///             tfoot { tr(r#ref=sentinel) { td { button(on:click=move |_| list.load_more()) { "More" } } } }
///         }
///     }
/// }
/// ```
///
/// On the server, it does nothing.
pub fn create_infinite_loader<T, E>(
    list: InfiniteList<T, E>,
    sentinel: NodeRef,
    options: LoaderOptions,
) {
    if is_not_ssr!() {
        load_when_near(list.remote, sentinel, options.0);
    }
}

fn load_when_near(list: Remote, sentinel: NodeRef, mut options: InViewOptions) {
    let (watched_round, scrolled) = (Rc::new(Cell::new(0)), create_signal(()));
    let open = if list.upward { keep_place(list, sentinel) } else { Rc::new(|| false) };
    let round = watched_round.clone();
    options.unshared = true;
    let watcher = create_in_view(
        sentinel,
        options.on_report(move |entry| {
            if open() {
                scrolled.set(());
            } else if entry.in_view() {
                list.command(Command::SeeSentinel(round.get()));
            }
        }),
    );
    // What was seen before the rows changed says nothing about now, so look afresh.
    create_effect(move || {
        scrolled.track();
        watched_round.set(list.round.get());
        watcher.pause();
        watcher.resume();
    });
}

/// Returns what opens the list at its newest rows. That works once, when the sentinel is rendered.
fn keep_place(list: Remote, sentinel: NodeRef) -> Rc<dyn Fn() -> bool> {
    if let Some(control) = list.control() {
        control.place_keeper().add(sentinel);
        on_cleanup(move || control.place_keeper().remove(sentinel));
    }
    let is_open = Cell::new(false);
    let open = Rc::new(move || {
        let opens_now = !is_open.get() && open_at_end(sentinel);
        if opens_now {
            is_open.set(true);
        }
        opens_now
    });
    // This is ahead of the first paint, unless the page is still off the document.
    let at_mount = open.clone();
    on_mount(move || _ = at_mount());
    open
}
