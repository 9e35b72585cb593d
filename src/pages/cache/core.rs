//! The cache, with the types of its keys and values erased, so that it is compiled only once.

use std::any::Any;
use std::future::poll_fn;
use std::pin::Pin;
use std::rc::{Rc, Weak};

use sycamore::prelude::*;

use super::keys::{Key, Keys};
use super::request::{Fetched, Request, Value};
use super::table::{Found, Table};
use crate::navigation::{LoadRecord, Navigator, Outdated};
use crate::pages::data::SharedMachine;
use crate::pages::loader::outdate_loads;
use crate::support::alarm::{Millis, now_through_sleep};
use crate::support::cell::RefCell;
use crate::support::stage::{Stage, StageTracker};

pub(super) type Fetching = Pin<Box<dyn Future<Output = Fetched>>>;
pub(super) type Fetch = Box<dyn Fn(&dyn Any) -> Option<Fetching>>;

/// The cache's weak reference to a running fetch. Only the code that awaits the fetch keeps it
/// alive.
#[derive(Clone)]
struct RequestRef(Weak<Request<Fetched>>);

impl PartialEq for RequestRef {
    fn eq(&self, other: &Self) -> bool {
        self.0.ptr_eq(&other.0)
    }
}

/// Tells the cache, when dropped, that a fetch has ended, and with what value. It also reports a
/// fetch that is dropped unfinished.
struct EndNotice {
    core: Rc<Core>,
    request: RequestRef,
    value: Option<Value>,
}

impl Drop for EndNotice {
    fn drop(&mut self) {
        self.core.table.borrow_mut().end(&self.request, self.value.take(), now_through_sleep());
    }
}

/// The setting of `CacheOptions::stale_for`. It carries its code as a function pointer, so that an
/// app without that option doesn't link the code.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stale {
    pub(super) lasts: Millis,
    /// Answers with a stale value, and fetches it again. Always `stale::answer_if_stale`.
    pub(super) answer: fn(&Rc<Core>, &Key, Millis) -> Option<Value>,
}

pub(super) struct Core {
    table: RefCell<Table<Key, Value, RequestRef>>,
    keys: Box<dyn Keys>,
    stale: Option<Stale>,
    fetch: Fetch,
    scope: NodeHandle,
    /// Tells whether the scope that created the cache has ended.
    tracker: StageTracker,
}

impl Core {
    pub(super) fn create(
        keys: Box<dyn Keys>,
        fetch: Fetch,
        max_age: Millis,
        max_size: usize,
        stale: Option<Stale>,
    ) -> Signal<Rc<Self>> {
        create_signal(Rc::new(Self {
            table: RefCell::new(Table::new(max_age, max_size)),
            keys,
            stale,
            fetch,
            scope: use_current_scope(),
            tracker: StageTracker::of_current_scope(),
        }))
    }

    pub(super) fn key(&self, key: &dyn Any) -> Option<Key> {
        self.keys.find_or_add(key)
    }

    pub(super) fn get(self: Rc<Self>, key: Key) -> Fetching {
        let load = self.calling_load().inspect(|load| key.add_reader(load.clone()));
        let old = load.filter(LoadRecord::takes_old_values).and_then(|_| self.value(&key));
        let stale = || self.stale.and_then(|stale| (stale.answer)(&self, &key, stale.lasts));
        let found = old.map(|(value, _)| value).or_else(stale).map(Found::Value);
        let found = found.or_else(|| self.table.borrow_mut().find(&key, now_through_sleep()));
        let request = match found {
            Some(Found::Value(value)) => return Box::pin(std::future::ready(Ok(value))),
            Some(Found::Request(RequestRef(request))) => request.upgrade(),
            None => None,
        };
        Box::pin(request.unwrap_or_else(|| self.request(key)).answer())
    }

    /// The cached value of `key` and its age, even if the value is past `max_age`.
    pub(super) fn value(&self, key: &Key) -> Option<(Value, Millis)> {
        self.table.borrow_mut().value(key, now_through_sleep())
    }

    pub(super) fn max_age(&self) -> Millis {
        self.table.borrow().max_age()
    }

    pub(super) fn is_fetching(&self, key: &Key) -> bool {
        self.table.borrow().has_request(key)
    }

    pub(super) fn has_ended(&self) -> bool {
        self.tracker.stage() == Stage::Ended
    }

    pub(super) fn calling_load(&self) -> Option<LoadRecord> {
        self.scope.run_in(Navigator::existing)?.calling_load()
    }

    pub(super) fn request(self: Rc<Self>, key: Key) -> Rc<Request<Fetched>> {
        Rc::new_cyclic(|request| {
            self.table.borrow_mut().start(key.clone(), RequestRef(request.clone()));
            key.add_request(request.clone());
            let notice =
                EndNotice { core: self.clone(), request: RequestRef(request.clone()), value: None };
            Request::new(Box::pin(async move {
                let mut notice = notice;
                let Some(mut fetching) = self.in_scope(|| (self.fetch)(key.value())) else {
                    return std::future::pending().await;
                };
                let answer =
                    poll_fn(|context| self.in_scope(|| fetching.as_mut().poll(context))).await;
                notice.value = answer.clone().ok();
                answer
            }))
        })
    }

    /// Runs `run` in the cache's scope, unless that has ended. Fetches run there because a fetch
    /// may outlive the scope that first asked for its key.
    pub(super) fn in_scope<T>(&self, run: impl FnOnce() -> T) -> T {
        if self.has_ended() { run() } else { self.scope.run_in(|| untrack(run)) }
    }

    /// Forgets each key in use for which `is_meant` returns `true`, and returns those keys. Nothing
    /// is borrowed while `is_meant` runs, since it is the app's code.
    pub(super) fn forget(&self, is_meant: &mut dyn FnMut(&dyn Any) -> bool) -> Vec<Key> {
        let mut keys = self.keys.in_use();
        keys.retain(|key| is_meant(key.value()));
        Key::forget_each(&keys, |is_meant| self.table.borrow_mut().forget(is_meant));
        keys
    }

    /// Stores `value` for `key` as if it were `age` old, and refreshes the pages that read the key.
    /// Requests under way for `key` get `value` too, so that no older answer can overwrite it.
    pub(super) fn set(&self, key: Key, value: Value, age: Millis) {
        self.table.borrow_mut().set(key.clone(), value.clone(), now_through_sleep() - age);
        key.take_requests().for_each(|request| request.settle(Ok(value.clone())));
        self.outdate_readers(&[key], Outdated::Replaced);
    }

    /// When called in an action's write, invalidates `key` at the end of that write, if a fetch of
    /// the key overlaps the write. Call it before an `update`: such a fetch may bring the value
    /// from before the write, or be dropped by the update.
    pub(super) fn invalidate_after_write_if_fetched(self: Rc<Self>, key: Key) {
        let was_fetched = key.clone().watch_requests();
        self.scope.run_in(SharedMachine::of_root).at_end_of_write(move || {
            if was_fetched() && !self.has_ended() {
                self.table.borrow_mut().forget(|other| *other == key);
                self.outdate_readers(&[key], Outdated::Invalidated);
            }
        });
    }

    /// Refreshes the pages that read these keys. Skipped inside a load, which would otherwise
    /// refresh itself for ever.
    pub(super) fn outdate_readers(&self, keys: &[Key], how: Outdated) {
        let mut loads = Vec::new();
        keys.iter().for_each(|key| loads.append(&mut key.readers()));
        if self.calling_load().is_none() && !loads.is_empty() {
            self.scope.run_in(|| outdate_loads(loads, how));
        }
    }
}
