//! A cache of keys and values of any type, so that it is compiled once for all caches.

use std::any::Any;
use std::future::poll_fn;
use std::pin::Pin;
use std::rc::{Rc, Weak};

use sycamore::prelude::*;

use super::request::Request;
use super::table::{Found, Table};
use crate::navigation::Navigator;
use crate::pages::loader::refresh_if_outdated;
use crate::support::alarm::{Millis, now_through_sleep};
use crate::support::cell::RefCell;
use crate::support::stage::{Stage, StageTracker};

pub(super) type Value = Rc<dyn Any>;
pub(super) type Fetched = Result<Value, Value>;
pub(super) type Fetching = Pin<Box<dyn Future<Output = Fetched>>>;
pub(super) type Fetch = Box<dyn Fn(&dyn Any) -> Option<Fetching>>;

#[derive(Clone)]
pub(super) struct Key {
    value: Value,
    equals: fn(&dyn Any, &dyn Any) -> bool,
}

impl Key {
    pub(super) fn new<K: PartialEq + 'static>(key: K) -> Self {
        let equals =
            |one: &dyn Any, other: &dyn Any| one.downcast_ref::<K>() == other.downcast_ref();
        Self { value: Rc::new(key), equals }
    }
}

impl PartialEq for Key {
    fn eq(&self, other: &Self) -> bool {
        (self.equals)(&*self.value, &*other.value)
    }
}

/// The table's way to a request, which doesn't keep that alive.
#[derive(Clone)]
struct RequestRef(Weak<Request<Fetched>>);

impl PartialEq for RequestRef {
    fn eq(&self, other: &Self) -> bool {
        self.0.ptr_eq(&other.0)
    }
}

/// Tells the table how its request has ended, also if that is by being dropped.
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

pub(super) struct Core {
    table: RefCell<Table<Key, Value, RequestRef>>,
    /// The loads that have asked for each key.
    readers: RefCell<Vec<(Key, StageTracker)>>,
    fetch: Fetch,
    scope: NodeHandle,
    tracker: StageTracker,
}

impl Core {
    pub(super) fn create(fetch: Fetch, max_age: Millis, max_size: usize) -> Signal<Rc<Self>> {
        create_signal(Rc::new(Self {
            table: RefCell::new(Table::new(max_age, max_size)),
            readers: RefCell::default(),
            fetch,
            scope: use_current_scope(),
            tracker: StageTracker::of_current_scope(),
        }))
    }

    pub(super) fn get(self: Rc<Self>, key: Key) -> Fetching {
        self.readers.borrow_mut().retain(|(_, load)| load.stage() != Stage::Ended);
        if let Some(load) = self.calling_load() {
            self.readers.borrow_mut().push((key.clone(), load));
        }
        let found = self.table.borrow_mut().find(&key, now_through_sleep());
        let request = match found {
            Some(Found::Value(value)) => return Box::pin(std::future::ready(Ok(value))),
            Some(Found::Request(RequestRef(request))) => request.upgrade(),
            None => None,
        };
        Box::pin(request.unwrap_or_else(|| self.request(key)).answer())
    }

    fn calling_load(&self) -> Option<StageTracker> {
        self.scope.run_in(Navigator::existing)?.calling_load()
    }

    fn request(self: Rc<Self>, key: Key) -> Rc<Request<Fetched>> {
        Rc::new_cyclic(|request| {
            self.table.borrow_mut().start(key.clone(), RequestRef(request.clone()));
            let notice =
                EndNotice { core: self.clone(), request: RequestRef(request.clone()), value: None };
            Request::new(Box::pin(async move {
                let mut notice = notice;
                let Some(mut fetching) = self.in_scope(|| (self.fetch)(&*key.value)) else {
                    return std::future::pending().await;
                };
                let answer =
                    poll_fn(|context| self.in_scope(|| fetching.as_mut().poll(context))).await;
                notice.value = answer.clone().ok();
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

    /// Returns the keys that were meant, among all that it knows of. Nothing is borrowed while
    /// `is_meant` runs, since that is the app's code.
    pub(super) fn forget(&self, is_meant: &mut dyn FnMut(&dyn Any) -> bool) -> Vec<Key> {
        let mut keys: Vec<Key> = self.table.borrow().keys().cloned().collect();
        keys.extend(self.readers.borrow().iter().map(|(key, _)| key.clone()));
        keys.retain(|key| is_meant(&*key.value));
        self.table.borrow_mut().forget(|key| keys.contains(key));
        keys
    }

    pub(super) fn set(&self, key: Key, value: Value) {
        self.table.borrow_mut().set(key, value, now_through_sleep());
    }

    /// Has what was loaded from these keys load again. A load that did so would never be done.
    pub(super) fn outdate_readers(&self, keys: &[Key]) {
        if self.calling_load().is_none() {
            for (_, load) in self.readers.borrow().iter().filter(|(key, _)| keys.contains(key)) {
                load.set_outdated(true);
            }
            self.scope.run_in(refresh_if_outdated);
        }
    }
}
