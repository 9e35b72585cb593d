//! `InfiniteList`, the handle through which an app reads and controls a list.

use std::fmt;
use std::future::poll_fn;
use std::rc::Rc;
use std::task::Poll;

use sycamore::prelude::*;

use super::driver::{Command, Control, Driver};
use super::machine::{ListMachine, Round};
use super::{Batch, ListOptions, ListStatus};
use crate::support::reactive::read_if_alive;

/// A list that grows by one batch at a time. `fetch` gets a cursor of any type, starting with
/// `first_cursor`. An [`InfiniteLoader`](crate::InfiniteLoader) asks for each batch.
///
/// ```
/// # use sycamore::prelude::*;
/// # use sycamore_loading_bar::{Batch, InfiniteLoader, create_infinite_list};
/// #[component]
/// fn Numbers() -> View {
///     let list = create_infinite_list(0, |from: u32| async move {
///         Ok::<_, String>(Batch { items: (from..from + 25).collect(), next: Some(from + 25) })
///     });
///     view! {
///         InfiniteLoader(list=list) {
///             Keyed(list=list.items(), key=|number| *number, view=|number| view! { p { (number) } })
///         }
///     }
/// }
/// # assert!(sycamore::render_to_string(Numbers).contains("Load more"));
/// ```
///
/// The list lasts as long as the current scope, whose end drops the request in flight. The list's
/// requests neither suspend the page nor start the bar.
///
/// On the server, the list calls `fetch` only for [`InfiniteList::first_batch`].
pub fn create_infinite_list<T, C, E, Answer>(
    first_cursor: C,
    fetch: impl Fn(C) -> Answer + 'static,
) -> InfiniteList<T, E>
where
    C: Clone + 'static,
    Answer: Future<Output = Result<Batch<T, C>, E>> + 'static,
{
    create_infinite_list_with(first_cursor, fetch, ListOptions::default())
}

/// [`create_infinite_list`] with options.
///
/// ```
/// # use sycamore::prelude::*;
/// # use sycamore_loading_bar::{Batch, ListOptions, create_infinite_list_with};
/// # async fn fetch(_: u32) -> Result<Batch<char, u32>, String> { Err(String::new()) }
/// # let _ = create_root(|| {
/// let first = Batch { items: vec!['a', 'b', 'c'], next: Some(2) };
/// let list = create_infinite_list_with(1, fetch, ListOptions::default().preloaded(first).reveal(2));
/// assert_eq!(list.items().get_clone(), ['a', 'b']);
/// # });
/// ```
pub fn create_infinite_list_with<T, C, E, Answer>(
    first_cursor: C,
    fetch: impl Fn(C) -> Answer + 'static,
    options: ListOptions<T, C>,
) -> InfiniteList<T, E>
where
    C: Clone + 'static,
    Answer: Future<Output = Result<Batch<T, C>, E>> + 'static,
{
    let upward = options.upward;
    let machine = ListMachine::new(first_cursor, options);
    let driver = Driver::start(machine, Box::new(move |cursor| Box::pin(fetch(cursor))));
    let (items, status, round) = (driver.items, driver.status, *driver.round);
    InfiniteList { items, status, remote: Remote { upward, round, control: create_signal(driver) } }
}

/// A list of items of type `T`, whose requests fail with an `E`. See [`create_infinite_list`].
pub struct InfiniteList<T: 'static, E: 'static> {
    items: Signal<Vec<T>>,
    status: Signal<ListStatus<E>>,
    pub(super) remote: Remote,
}

/// The part of a list that doesn't depend on its types.
#[derive(Clone, Copy)]
pub(super) struct Remote {
    pub(super) upward: bool,
    pub(super) round: ReadSignal<Round>,
    control: Signal<Rc<dyn Control>>,
}

impl Remote {
    /// The list's driver, or `None` once the list's scope has ended.
    pub(super) fn control(self) -> Option<Rc<dyn Control>> {
        read_if_alive(self.control)
    }

    pub(super) fn command(self, command: Command) {
        if let Some(control) = self.control() {
            control.command(command);
        }
    }
}

impl<T, E> InfiniteList<T, E> {
    /// A signal of the items that are shown, which suits `Keyed`. Write to the signal to edit, add
    /// or remove items in place.
    ///
    /// ```
    /// # fn example(list: sycamore_loading_bar::InfiniteList<u32, String>) {
    /// list.items().update(|items| items.retain(|id| *id != 7));
    /// # }
    /// ```
    pub fn items(self) -> Signal<Vec<T>> {
        self.items
    }

    /// What the list is doing.
    pub fn status(self) -> ReadSignal<ListStatus<E>> {
        *self.status
    }

    /// Shows or requests the next rows, if the list is [`Ready`](ListStatus::Ready).
    pub fn load_more(self) {
        self.remote.command(Command::LoadMore);
    }

    /// Requests the same cursor again, if the list has [`Failed`](ListStatus::Failed).
    pub fn retry(self) {
        self.remote.command(Command::Retry);
    }

    /// Empties the list, drops the request in flight, and goes back to the first cursor.
    ///
    /// ```
    /// # use sycamore::prelude::*;
    /// # fn example(list: sycamore_loading_bar::InfiniteList<u32, String>, term: Signal<String>) -> View {
    /// view! { input(bind:value=term, on:input=move |_| list.reset()) }
    /// # }
    /// ```
    pub fn reset(self) {
        self.remote.command(Command::Reset);
    }

    /// Requests the first batch again, and keeps the old rows until that batch replaces them. If
    /// the request fails, the old rows stay. [`first_batch`](Self::first_batch) waits for the new
    /// batch.
    pub fn refresh(self) {
        self.remote.command(Command::Refresh);
    }

    /// Loads the first batch unless the list has it already, and resolves once the batch has come
    /// or failed. A page that awaits this makes the batch part of its navigation, or of the
    /// server's render.
    ///
    /// ```
    /// # use sycamore::prelude::*;
    /// # use sycamore_loading_bar::InfiniteList;
    /// #[component]
    /// async fn Feed() -> View {
    ///     let list = use_context::<InfiniteList<String, String>>();
    ///     list.first_batch().await;
    ///     view! { ul { Indexed(list=list.items(), view=|text| view! { li { (text) } }) } }
    /// }
    /// ```
    pub async fn first_batch(self) {
        poll_fn(|context| match self.remote.control() {
            Some(control) => control.poll_first_batch(context),
            None => Poll::Ready(()),
        })
        .await;
    }
}

impl<T, E> Clone for InfiniteList<T, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, E> Copy for InfiniteList<T, E> {}

impl<T: fmt::Debug, E: fmt::Debug> fmt::Debug for InfiniteList<T, E> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut list = formatter.debug_struct("InfiniteList");
        list.field("items", &self.items).field("status", &self.status).finish_non_exhaustive()
    }
}
