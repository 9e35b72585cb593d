//! How an app names a row to scroll to.

use std::cell::Cell;
use std::fmt;
use std::rc::Rc;

use sycamore::prelude::*;

use crate::support::browser::defer;
use crate::support::cell::RefCell;
use crate::support::reactive::read_if_alive;

/// Where in the view a row is put.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RowAlign {
    /// At the top of the view. This is the default.
    #[default]
    Start,
    /// In the middle of the view.
    Center,
    /// At the bottom of the view.
    End,
}

#[derive(Clone, Debug)]
pub(super) enum Row<K> {
    Key(K),
    Index(usize),
}

/// A row of a [`Windowed`](crate::Windowed) list, and where in the view it goes.
#[derive(Clone, Debug)]
#[must_use]
pub struct RowTarget<K> {
    pub(super) row: Row<K>,
    pub(super) align: RowAlign,
}

impl<K> RowTarget<K> {
    /// The row with this key.
    pub fn key(key: K) -> Self {
        Self { row: Row::Key(key), align: RowAlign::Start }
    }

    /// The row at this index of the list.
    pub fn index(index: usize) -> Self {
        Self { row: Row::Index(index), align: RowAlign::Start }
    }

    /// Sets where in the view the row is put. The default is [`RowAlign::Start`].
    pub fn align(self, align: RowAlign) -> Self {
        Self { align, ..self }
    }
}

type Listener<K> = Rc<dyn Fn(RowTarget<K>)>;

/// Lets the app scroll a [`Windowed`](crate::Windowed) list. It is `Copy`. See
/// [`create_windowed_handle`].
pub struct WindowedHandle<K: 'static>(Signal<Rc<Link<K>>>);

struct Link<K> {
    list: RefCell<Option<Listener<K>>>,
    /// The target of a `scroll_to` call made before a list had this handle. The target is kept
    /// until the next microtask.
    early: Cell<Option<RowTarget<K>>>,
}

/// A handle to pass to [`Windowed`](crate::Windowed), whose keys are of type `K`.
///
/// ```
/// # use sycamore::prelude::*;
/// # use sycamore_loading_bar::{RowAlign, RowTarget, Windowed, create_windowed_handle};
/// #[component]
/// fn Numbers() -> View {
///     let (numbers, rows) = (create_signal((0..10_000).collect::<Vec<u32>>()), create_windowed_handle());
///     view! {
///         button(on:click=move |_| rows.scroll_to(RowTarget::key(5000).align(RowAlign::Center))) { "5,000" }
///         Windowed(list=*numbers, handle=rows, key=|number| *number, view=|number| view! { p { (number) } })
///     }
/// }
/// # let _ = sycamore::render_to_string(Numbers);
/// ```
pub fn create_windowed_handle<K>() -> WindowedHandle<K> {
    WindowedHandle(create_signal(Rc::new(Link {
        list: RefCell::default(),
        early: Cell::new(None),
    })))
}

impl<K> WindowedHandle<K> {
    /// Jumps to the row before the next frame, or once a hidden list shows. Does nothing if the
    /// list has no such row at that time, if no list has this handle, or on the server.
    ///
    /// You may call `scroll_to` before the list's view is built, in the component's body or in an
    /// effect there.
    pub fn scroll_to(self, target: RowTarget<K>) {
        let Some(link) = read_if_alive(self.0).filter(|_| is_not_ssr!()) else { return };
        let list = link.list.borrow().clone();
        if let Some(list) = list {
            return list(target);
        }
        link.early.set(Some(target));
        defer(Box::new(move || drop(link.early.take())));
    }

    pub(super) fn attach(self, listener: Listener<K>) {
        if let Some(link) = read_if_alive(self.0) {
            link.list.replace(Some(listener.clone()));
            link.early.take().into_iter().for_each(&*listener);
        }
    }
}

impl<K> Clone for WindowedHandle<K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K> Copy for WindowedHandle<K> {}

impl<K> fmt::Debug for WindowedHandle<K> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("WindowedHandle").finish_non_exhaustive()
    }
}
