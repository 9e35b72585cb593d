//! The handle that apps use a cache through.

use std::cell::RefCell;
use std::fmt;
use std::future::{pending, poll_fn};
use std::pin::Pin;
use std::rc::{Rc, Weak};
use std::time::Duration;

use sycamore::prelude::*;

use super::request::Request;
use super::table::{Found, Table};
use crate::support::alarm::{millis, now};
use crate::support::browser::report_error;
use crate::support::reactive::read_if_alive;
use crate::support::stage::{Stage, StageTracker};

/// How much a [`LoadCache`] keeps. By default, 50 values for 30 seconds each.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct CacheOptions {
    max_age: Duration,
    max_size: usize,
}

impl CacheOptions {
    /// How long a value is used, from when it came.
    pub fn max_age(self, max_age: Duration) -> Self {
        Self { max_age, ..self }
    }

    /// How many values are kept. The one that was used longest ago makes room.
    pub fn max_size(self, max_size: usize) -> Self {
        Self { max_size, ..self }
    }
}

impl Default for CacheOptions {
    fn default() -> Self {
        Self { max_age: Duration::from_secs(30), max_size: 50 }
    }
}

type Fetching<V, E> = Pin<Box<dyn Future<Output = Result<V, E>>>>;

/// The table's way to a request, which doesn't keep that alive.
struct Ticket<V, E>(Weak<Request<Result<V, E>>>);

impl<V, E> Clone for Ticket<V, E> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<V, E> PartialEq for Ticket<V, E> {
    fn eq(&self, other: &Self) -> bool {
        self.0.ptr_eq(&other.0)
    }
}

struct Cache<K, V, E> {
    table: RefCell<Table<K, V, Ticket<V, E>>>,
    fetch: Box<dyn Fn(K) -> Fetching<V, E>>,
    scope: NodeHandle,
    tracker: StageTracker,
}

/// Tells the table how its request has ended, also if that is by being dropped.
struct Report<K: PartialEq, V: Clone, E> {
    cache: Rc<Cache<K, V, E>>,
    ticket: Ticket<V, E>,
    value: Option<V>,
}

impl<K: PartialEq, V: Clone, E> Drop for Report<K, V, E> {
    fn drop(&mut self) {
        self.cache.table.borrow_mut().end(&self.ticket, self.value.take(), now());
    }
}

impl<K: PartialEq + Clone + 'static, V: Clone + 'static, E: Clone + 'static> Cache<K, V, E> {
    fn request(self: Rc<Self>, key: K) -> Rc<Request<Result<V, E>>> {
        Rc::new_cyclic(|request| {
            self.table.borrow_mut().start(key.clone(), Ticket(request.clone()));
            let report =
                Report { cache: self.clone(), ticket: Ticket(request.clone()), value: None };
            Request::new(Box::pin(async move {
                let mut report = report;
                let mut fetching = self.in_scope(|| (self.fetch)(key));
                let answer =
                    poll_fn(|context| self.in_scope(|| fetching.as_mut().poll(context))).await;
                report.value = answer.as_ref().ok().cloned();
                answer
            }))
        })
    }

    /// A request outlives its first caller, so it runs in the cache's scope.
    fn in_scope<T>(&self, run: impl FnOnce() -> T) -> T {
        if self.tracker.stage() == Stage::Ended {
            run()
        } else {
            self.scope.run_in(|| untrack(run))
        }
    }
}

/// A cache around `fetch`, until the current scope ends. Make it above the pages, and share it as a
/// context: then Back, and a second page with the same data, make no request.
///
/// ```
/// # use sycamore::prelude::*;
/// # use sycamore_loading_bar::{CacheOptions, LoadCache, create_load_cache};
/// async fn fetch_title(id: u32) -> Result<String, String> {
///     Ok(format!("Post {id}"))
/// }
///
/// fn provide_titles() {
///     provide_context(create_load_cache(fetch_title, CacheOptions::default()));
/// }
///
/// #[component(inline_props)]
/// async fn Post(id: u32) -> View {
///     let title = use_context::<LoadCache<u32, String, String>>().get(id).await;
///     view! { h1 { (title.clone().unwrap_or_else(|error| error)) } }
/// }
/// ```
///
/// `fetch` sees the contexts of the current scope. Each server render has a cache of its own.
pub fn create_load_cache<K, V, E, Answer>(
    fetch: impl Fn(K) -> Answer + 'static,
    options: CacheOptions,
) -> LoadCache<K, V, E>
where
    K: PartialEq + Clone,
    V: Clone,
    E: Clone,
    Answer: Future<Output = Result<V, E>> + 'static,
{
    LoadCache(create_signal(Rc::new(Cache {
        table: RefCell::new(Table::new(millis(options.max_age), options.max_size)),
        fetch: Box::new(move |key| Box::pin(fetch(key))),
        scope: use_current_scope(),
        tracker: StageTracker::of_current_scope(),
    })))
}

/// Values of type `V` by keys of type `K`, whose requests fail with an `E`. See
/// [`create_load_cache`].
pub struct LoadCache<K: 'static, V: 'static, E: 'static>(Signal<Rc<Cache<K, V, E>>>);

impl<K: PartialEq + Clone, V: Clone, E: Clone> LoadCache<K, V, E> {
    /// The value for `key`, which is fetched unless a fresh one is kept. Callers at the same time
    /// share one request, which is dropped with the last of them. An error isn't kept.
    pub async fn get(self, key: K) -> Result<V, E> {
        let Some(cache) = read_if_alive(self.0) else {
            report_error(
                "this cache has ended with its scope, and won't answer. Make it above the pages.",
            );
            return pending().await;
        };
        let found = cache.table.borrow_mut().find(&key, now());
        let request = match found {
            Some(Found::Value(value)) => return Ok(value),
            Some(Found::Request(Ticket(request))) => request.upgrade(),
            None => None,
        };
        request.unwrap_or_else(|| cache.request(key)).answer().await
    }

    /// Has the next [`get`](Self::get) of `key` fetch again. A request under way still answers its
    /// callers, but isn't kept.
    pub fn forget(self, key: &K) {
        read_if_alive(self.0)
            .inspect(|cache| cache.table.borrow_mut().forget(|other| other == key));
    }

    /// [Forgets](Self::forget) every key, as after a sign-out.
    pub fn forget_all(self) {
        read_if_alive(self.0).inspect(|cache| cache.table.borrow_mut().forget(|_| true));
    }
}

impl<K, V, E> Clone for LoadCache<K, V, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, V, E> Copy for LoadCache<K, V, E> {}

impl<K, V, E> fmt::Debug for LoadCache<K, V, E> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("LoadCache").finish_non_exhaustive()
    }
}
