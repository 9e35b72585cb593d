//! `LoadCache`, the handle through which an app uses a cache.

use std::any::Any;
use std::fmt;
use std::future::pending;
use std::marker::PhantomData;
use std::rc::Rc;
use std::time::Duration;

use sycamore::prelude::*;

use super::core::{Core, Fetching, Stale};
use super::keys::{Key, KeysOf};
use super::request::Value;
use crate::navigation::Outdated;
use crate::support::alarm::millis;
use crate::support::browser::report_error;
use crate::support::reactive::read_if_alive;

/// How much a [`LoadCache`] keeps. By default, 50 values for 30 seconds each.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct CacheOptions {
    max_age: Duration,
    max_size: usize,
    stale: Option<Stale>,
}

impl CacheOptions {
    /// How long a value is used, counted from when it arrived.
    pub fn max_age(self, max_age: Duration) -> Self {
        Self { max_age, ..self }
    }

    /// How many values are kept. When the cache is full, the least recently used value is dropped.
    pub fn max_size(self, max_size: usize) -> Self {
        Self { max_size, ..self }
    }

    pub(super) fn with_stale(self, stale: Stale) -> Self {
        Self { stale: Some(stale), ..self }
    }
}

impl Default for CacheOptions {
    fn default() -> Self {
        Self { max_age: Duration::from_secs(30), max_size: 50, stale: None }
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
    let fetch = move |key: &dyn Any| -> Option<Fetching> {
        let answer = fetch(key.downcast_ref::<K>()?.clone());
        Some(Box::pin(async {
            answer
                .await
                .map(|value| Rc::new(value) as Value)
                .map_err(|error| Rc::new(error) as Value)
        }))
    };
    let keys = Box::new(KeysOf::<K>::new());
    LoadCache(
        Core::create(
            keys,
            Box::new(fetch),
            millis(options.max_age),
            options.max_size,
            options.stale,
        ),
        PhantomData,
    )
}

type Types<K, V, E> = PhantomData<fn(K) -> Result<V, E>>;

/// Values of type `V` by keys of type `K`, whose requests fail with an `E`. It is `Copy`. See
/// [`create_load_cache`].
pub struct LoadCache<K: 'static, V: 'static, E: 'static>(Signal<Rc<Core>>, Types<K, V, E>);

impl<K: PartialEq + Clone, V: Clone, E: Clone> LoadCache<K, V, E> {
    /// The cache's untyped state, and the one `Key` that stands for all keys equal to `key`. `None`
    /// once the cache's scope has ended.
    fn find(self, key: &K) -> Option<(Rc<Core>, Key)> {
        let core = read_if_alive(self.0)?;
        core.key(key).map(|key| (core, key))
    }

    /// The value for `key`, which is fetched unless a fresh one is kept. Callers at the same time
    /// share one request, which is dropped with the last of them. An error isn't kept.
    pub async fn get(self, key: K) -> Result<V, E> {
        let answer = match self.find(&key) {
            Some((core, key)) => match core.get(key).await {
                Ok(value) => value.downcast_ref().cloned().map(Ok),
                Err(error) => error.downcast_ref().cloned().map(Err),
            },
            None => None,
        };
        if let Some(answer) = answer {
            return answer;
        }
        report_error(
            "this cache has ended with its scope, and won't answer. Make it above the pages.",
        );
        pending().await
    }

    /// Call this after a write. It [forgets](Self::forget) `key`, drops the preloads that have read
    /// the key, and [refreshes](crate::PageLoader::refresh) the page on screen if that page's load
    /// has read it. A page that is still loading, and has read the old value, is refreshed once it
    /// shows.
    ///
    /// With an outlet, inside `load` and on the server, it only forgets the key.
    pub fn invalidate(self, key: &K) {
        self.invalidate_where(|other| other == key);
    }

    /// [Invalidates](Self::invalidate) each key for which `is_meant` returns `true`.
    pub fn invalidate_where(self, mut is_meant: impl FnMut(&K) -> bool) {
        if let Some(core) = read_if_alive(self.0) {
            let keys = core.forget(&mut |key| key.downcast_ref().is_some_and(&mut is_meant));
            core.outdate_readers(&keys, Outdated::Invalidated);
        }
    }

    /// [Invalidates](Self::invalidate) every key.
    pub fn invalidate_all(self) {
        self.invalidate_where(|_| true);
    }

    /// As [`invalidate`](Self::invalidate), but it keeps `value` for `key`. Use it when the
    /// response to a write has the new value.
    ///
    /// A request under way for `key` is dropped, and its callers get `value`. The refresh takes the
    /// page's other keys from their caches, whatever their age. So the value shows at once, unless
    /// `load` also makes a request outside the caches: then it shows when that has answered.
    pub fn set(self, key: K, value: V) {
        if let Some((core, key)) = self.find(&key) {
            key.note_set();
            core.set(key, Rc::new(value), 0.0);
        }
    }

    /// Applies `change` to the cached value of `key`, however old that is, and stores the result as
    /// [`set`](Self::set) does. The value keeps its age. If the key has no value, this
    /// [invalidates](Self::invalidate) the key.
    ///
    /// Inside an [action](crate::create_action)'s write, the key is invalidated when that write
    /// ends, if a request for the key was under way meanwhile and no `set` has followed. To show a
    /// change before the server has it, prefer [`pending_inputs`](crate::Action::pending_inputs).
    pub fn update(self, key: &K, change: impl FnOnce(&mut V)) {
        let Some((core, known)) = self.find(key) else { return };
        core.clone().invalidate_after_write_if_fetched(known.clone());
        let found = core.value(&known);
        match found.and_then(|(value, age)| Some((value.downcast_ref::<V>()?.clone(), age))) {
            Some((mut value, age)) => {
                change(&mut value);
                core.set(known, Rc::new(value), age);
            }
            None => self.invalidate(key),
        }
    }

    /// Drops the value of `key`, so that the next [`get`](Self::get) fetches again. The screen
    /// stays as it is. A request under way still answers its callers, but its value isn't kept.
    pub fn forget(self, key: &K) {
        read_if_alive(self.0)
            .map(|core| core.forget(&mut |other| other.downcast_ref() == Some(key)));
    }

    /// [Forgets](Self::forget) every key, as after a sign-out.
    pub fn forget_all(self) {
        read_if_alive(self.0).map(|core| core.forget(&mut |_| true));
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
