//! Interns a cache's keys, so that equal keys share one identity. Only the lookup is compiled again
//! for each type of key.

use std::any::Any;
use std::cell::Cell;
use std::rc::{Rc, Weak};

use super::request::{Fetched, Request};
use crate::navigation::LoadRecord;
use crate::support::cell::RefCell;

/// A key of a cache, with the loads and the requests that use it.
struct Known<K: ?Sized> {
    /// The loads that have asked the cache for this key.
    readers: RefCell<Vec<LoadRecord>>,
    /// The fetches under way for this key, including those whose value the cache will no longer
    /// keep.
    requests: RefCell<Vec<Weak<Request<Fetched>>>>,
    /// How many requests have begun for this key. `request_count_at_set` is the same count as of
    /// the app's last call of `set`.
    request_count: Cell<u32>,
    request_count_at_set: Cell<u32>,
    /// Marks this key as one to forget. Set only while [`Key::forget_each`] runs.
    is_marked: Cell<bool>,
    value: K,
}

/// An interned cache key, with its type erased. It is compared by pointer, so it equals only its
/// clones.
#[derive(Clone)]
pub(super) struct Key(Rc<Known<dyn Any>>);

impl PartialEq for Key {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Key {
    pub(super) fn value(&self) -> &dyn Any {
        &self.0.value
    }

    pub(super) fn add_reader(&self, load: LoadRecord) {
        self.0.has_readers();
        self.0.readers.borrow_mut().push(load);
    }

    /// The loads that have asked the cache for this key, and haven't ended.
    pub(super) fn readers(&self) -> Vec<LoadRecord> {
        self.0.has_readers();
        self.0.readers.borrow().clone()
    }

    pub(super) fn add_request(&self, request: Weak<Request<Fetched>>) {
        let mut requests = self.0.requests.borrow_mut();
        requests.retain(|other| other.strong_count() > 0);
        requests.push(request);
        self.0.request_count.update(|count| count.wrapping_add(1));
    }

    pub(super) fn note_set(&self) {
        self.0.request_count_at_set.set(self.0.request_count.get());
    }

    /// Starts watching this key. The returned function tells whether a fetch of the key has been
    /// under way at any time since this call, with no `set` after that fetch began.
    pub(super) fn watch_requests(self) -> impl Fn() -> bool {
        let was_fetching =
            self.0.requests.borrow().iter().any(|request| request.strong_count() > 0);
        let count_before = self.0.request_count.get();
        move || {
            let count = self.0.request_count.get();
            (was_fetching || count != count_before) && count != self.0.request_count_at_set.get()
        }
    }

    pub(super) fn take_requests(&self) -> impl Iterator<Item = Rc<Request<Fetched>>> {
        self.0.requests.take().into_iter().filter_map(|request| request.upgrade())
    }

    /// Calls `forget` with a predicate that is true for exactly `keys`. The keys are marked
    /// meanwhile, so that the predicate needs no search.
    pub(super) fn forget_each(keys: &[Self], forget: impl FnOnce(fn(&Self) -> bool)) {
        keys.iter().for_each(|key| key.0.is_marked.set(true));
        forget(|key| key.0.is_marked.get());
        keys.iter().for_each(|key| key.0.is_marked.set(false));
    }
}

impl Known<dyn Any> {
    /// Whether a load that has read this key is still alive. Also drops the readers that have
    /// ended.
    fn has_readers(&self) -> bool {
        let mut readers = self.readers.borrow_mut();
        readers.retain(|load| !load.has_ended());
        !readers.is_empty()
    }
}

/// The keys of one cache, whatever their type.
pub(super) trait Keys {
    /// The interned key that equals `key`, which is added if new. `None` if `key` has the wrong
    /// type.
    fn find_or_add(&self, key: &dyn Any) -> Option<Key>;

    /// The keys that have a cached value, a request under way, or a load that has read them.
    fn in_use(&self) -> Vec<Key>;
}

pub(super) struct KeysOf<K>(RefCell<Vec<Rc<Known<K>>>>);

impl<K: 'static> KeysOf<K> {
    pub(super) fn new() -> Self {
        Self(RefCell::default())
    }

    fn drop_unused(&self) {
        self.0
            .borrow_mut()
            .retain(|known| Rc::strong_count(known) > 1 || <Known<dyn Any>>::has_readers(&**known));
    }
}

impl<K: PartialEq + Clone + 'static> Keys for KeysOf<K> {
    fn find_or_add(&self, key: &dyn Any) -> Option<Key> {
        let key: &K = key.downcast_ref()?;
        if let Some(known) = self.0.borrow().iter().find(|known| known.value == *key) {
            return Some(Key(known.clone()));
        }
        // Drop unused keys only when the list would have to grow, which keeps the average cost of
        // adding a key constant.
        if self.0.borrow().len() == self.0.borrow().capacity() {
            self.drop_unused();
        }
        let known = Rc::new(Known {
            readers: RefCell::default(),
            requests: RefCell::default(),
            request_count: Cell::new(0),
            request_count_at_set: Cell::new(0),
            is_marked: Cell::new(false),
            value: key.clone(),
        });
        self.0.borrow_mut().push(known.clone());
        Some(Key(known))
    }

    fn in_use(&self) -> Vec<Key> {
        self.drop_unused();
        self.0.borrow().iter().map(|known| Key(known.clone())).collect()
    }
}
