//! The `Windowed` component and its props.

use std::cell::OnceCell;
use std::hash::Hash;
use std::rc::Rc;

use sycamore::futures::spawn_local_scoped;
use sycamore::prelude::*;
use sycamore::web::{Attributes, GlobalProps};
use wasm_bindgen::JsCast;

use super::layout::Layout;
use super::rows::ItemRows;
use super::target::{RowTarget, WindowedHandle};
use super::viewport::{FIRST_ROWS, Viewport};
use super::watching::watch;
use crate::scrolling::in_view::wrapper;
use crate::scrolling::memory::recall;
use crate::support::internals::{is_hydrating, wait_out_hydration};

/// The props of [`Windowed`].
#[derive(Props)]
pub struct WindowedProps<T: 'static, K: 'static, Key, Row>
where
    Key: Fn(&T) -> K + 'static,
    Row: Fn(T) -> View + 'static,
{
    /// All of the items. For a `Signal`, write `*signal`.
    list: ReadSignal<Vec<T>>,
    /// Gives each item a unique key.
    key: Key,
    /// Builds one row, which must be one element. It runs again for an item that has changed.
    view: Row,
    /// The row height in pixels to assume until rows have been measured.
    #[prop(default = 40)]
    row_height: u32,
    /// The row to start at, once the list has any. Back returns to the reader's own place instead.
    #[prop(default)]
    open_at: Option<RowTarget<K>>,
    /// From [`create_windowed_handle`](crate::create_windowed_handle), to scroll to a row later.
    #[prop(default)]
    handle: Option<WindowedHandle<K>>,
    /// The tag of the element around the rows.
    #[prop(default = "div")]
    tag: &'static str,
    /// Other attributes, which are forwarded to the element around the rows.
    #[prop(attributes(html, div))]
    attributes: Attributes,
}

/// Renders a list as `Keyed` does, but builds only the rows near the visible area. The heights of
/// the rows may be unknown and may differ. After Back, the reader is at the same row.
///
/// ```
/// # use sycamore::prelude::*;
/// # use sycamore_loading_bar::Windowed;
/// #[component]
/// fn Numbers() -> View {
///     let numbers = create_signal((0..10_000).collect::<Vec<u32>>());
///     view! { Windowed(tag="ul", list=*numbers, key=|number| *number, view=|number| view! { li { (number) } }) }
/// }
/// # assert_eq!(sycamore::render_to_string(Numbers).matches("<li").count(), 20);
/// ```
///
/// The rows run down one column, which scrolls with the window or with a scroll container around
/// `Windowed`. Padding at the top and the bottom of the wrapper element takes the place of the rows
/// that aren't built.
///
/// `Windowed` tracks the reader's place as a row and an offset, so the place holds through inserts,
/// reorders and Back. A reader at the very start of the list stays at the start, and so sees a row
/// that is added on top.
///
/// # Props
///
/// `list`, `key` and `view` are required.
///
/// - `list`: a `ReadSignal` of all the items. For a `Signal`, write `*signal`.
/// - `key`: a closure that gives each item a unique key.
/// - `view`: a closure that builds one row, which must be one element. The closure runs again for
///   an item that has changed.
/// - `row_height`: the height in pixels to assume until rows have been measured. The default is 40.
/// - `open_at`: the [`RowTarget`] to show first, once the list has rows. After Back, the reader's
///   own place is shown instead. By default, `Windowed` doesn't scroll.
/// - `handle`: a handle from [`create_windowed_handle`](crate::create_windowed_handle), to scroll
///   to a row later.
/// - `tag`: the tag of the wrapper element around the rows. The default is `div`.
/// - Any other attribute is forwarded to the wrapper.
///
/// # On the server
///
/// `Windowed` renders the first 20 rows.
///
/// # Limits
///
/// - After a reload the measurements are gone, and the position can be some rows off.
/// - If one unbroken scroll reaches the top or the end over rows that were never measured, the last
///   stretch runs a little faster or slower than the scroll, to make up for the guesses.
#[component]
pub fn Windowed<T, K, Key, Row>(props: WindowedProps<T, K, Key, Row>) -> View
where
    T: Clone + PartialEq + 'static,
    K: Hash + Eq + Clone + 'static,
    Key: Fn(&T) -> K + 'static,
    Row: Fn(T) -> View + 'static,
{
    let WindowedProps { list, key, view, row_height, open_at, handle, tag, attributes } = props;
    let (node, rows) =
        (create_node_ref(), Rc::new(ItemRows::new(list, Box::new(key), Box::new(view))));
    let element = wrapper(tag, node, attributes);
    if is_ssr!() {
        return element.children(rows.first(FIRST_ROWS)).into();
    }

    let element =
        View::from(element.children(rows.first(if is_hydrating() { FIRST_ROWS } else { 0 })));
    let started = Rc::new(OnceCell::<Rc<Viewport<K>>>::new());
    let ending = started.clone();
    let layout =
        recall(move || ending.get()?.end()).unwrap_or_else(|| Layout::new(row_height.into()));
    let container = untrack(|| node.get()).unchecked_into();
    let viewport =
        started.get_or_init(|| Rc::new(Viewport::new(container, rows.clone(), layout))).clone();
    if let Some(target) = open_at {
        viewport.aim_at(target, true);
    }
    if let Some(handle) = handle {
        let viewport = Rc::downgrade(&viewport);
        handle.attach(Rc::new(move |target| {
            _ = viewport.upgrade().map(|list| list.aim_at(target, false))
        }));
    }
    let start = move || {
        watch(&viewport);
        create_effect(move || {
            let keys = rows.keys();
            untrack(|| viewport.set_keys(keys));
        });
    };
    if is_hydrating() {
        // Start only after hydration: building more rows makes elements, which would panic before
        // then.
        spawn_local_scoped(async move {
            wait_out_hydration(|| true).await;
            start();
        });
    } else {
        start();
    }
    element
}
