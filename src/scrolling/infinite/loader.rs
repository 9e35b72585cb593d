//! Loads a list's next rows when its sentinel, the element at the growing end, comes near the view.

use std::cell::Cell;
use std::rc::Rc;

use sycamore::prelude::*;
use web_sys::Node;

use super::InfiniteList;
use super::driver::Command;
use super::list::Remote;
use super::place::PlaceKeeper;
use super::sentinel::Sentinel;
use crate::scrolling::in_view::{InViewOptions, InViewRoot, Margin, NEAR, create_in_view};
use crate::support::browser::listen;

/// The options of [`create_infinite_loader`]. By default, rows load when the sentinel is within 200
/// px of the viewport.
#[derive(Clone, Debug)]
#[must_use]
pub struct LoaderOptions(InViewOptions);

impl LoaderOptions {
    /// Sets the area that the sentinel must come near. In a scroll container, pass the container.
    pub fn root(self, root: impl Into<InViewRoot>) -> Self {
        Self(self.0.root(root))
    }

    /// Sets the distance from the root at which the next rows load.
    pub fn margin(self, margin: impl Into<Margin>) -> Self {
        Self(self.0.margin(margin))
    }
}

impl Default for LoaderOptions {
    fn default() -> Self {
        Self(InViewOptions::default().margin(NEAR))
    }
}

/// [`InfiniteLoader`](crate::InfiniteLoader) without its markup: loads the list's next rows
/// whenever `sentinel` is near, until the current scope ends. Put the sentinel at the end that
/// grows.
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
/// On the server, this function does nothing.
pub fn create_infinite_loader<T, E>(
    list: InfiniteList<T, E>,
    sentinel: NodeRef,
    options: LoaderOptions,
) {
    load_when_near(list.remote, sentinel, options, None);
}

/// Loads the next rows of `list` whenever `node`, the element at its growing end, is near the
/// visible area. `after_rows` is a node right after the rows of an upward list, if one is known.
pub(super) fn load_when_near(
    list: Remote,
    node: NodeRef,
    options: LoaderOptions,
    after_rows: Option<Node>,
) {
    let Some(control) = list.control().filter(|_| is_not_ssr!()) else { return };
    let LoaderOptions(mut options) = options;
    let place = Rc::new(PlaceKeeper::new(Sentinel::new(
        node,
        options.root.clone(),
        list.upward,
        after_rows,
    )));
    control.keep_place(place.clone());
    // Open an upward list at its newest rows. This runs before the first paint, unless the page is
    // still outside the document. The nested `on_mount` runs after the rows' own `on_mount`, in
    // which `Windowed` measures them.
    let mounted = place.clone();
    on_mount(move || on_mount(move || _ = mounted.open()));

    // `round` is the version of the list's state that the observer is watching for, and `report` is
    // the observer's latest report for that version.
    let (round, report) = (Rc::new(Cell::new(0)), Rc::new(Cell::new(None)));
    let look = Rc::new({
        let (place, round, report) = (place.clone(), round.clone(), report.clone());
        move || {
            let sighting =
                report.get().and_then(|(is_near, size)| place.sentinel().look(is_near, size));
            if let Some(sighting) = sighting {
                list.command(Command::SeeSentinel(round.get(), sighting));
            }
        }
    });
    let (opened, on_scroll, reported) = (create_signal(()), look.clone(), report.clone());
    let scope = use_current_scope();
    listen("scroll", Box::new(move |_| scope.run_in(|| on_scroll())));
    options.unshared = true;
    let watcher = create_in_view(
        node,
        options.on_report(move |entry| {
            if place.open() {
                return opened.set(());
            }
            let size = entry.root_bounds().map_or(0.0, |root| root.height().max(root.width()));
            reported.set(Some((entry.in_view(), size)));
            look();
        }),
    );
    // Restart the watcher whenever the list changes, since an earlier report says nothing about
    // where the list's end is now.
    create_effect(move || {
        opened.track();
        round.set(list.round.get());
        report.set(None);
        watcher.pause();
        watcher.resume();
    });
}
