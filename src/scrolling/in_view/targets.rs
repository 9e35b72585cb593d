//! Hands each of an observer's entries to the watchers of its element.

use std::cell::Cell;
use std::rc::Rc;

use gloo_timers::callback::Timeout;
use js_sys::{Array, Map};
use wasm_bindgen::JsCast;
use web_sys::{Element, IntersectionObserverEntry};

use super::direction::{LastScroll, ScrollLog};
use crate::support::cell::RefCell;
use crate::support::internals::{is_hydrating, look_again_soon};

/// Receives an observer's reports about an element. `Watcher` implements this trait.
pub(super) trait Receiver {
    fn report(&self, element: &Element, entry: &IntersectionObserverEntry, scroll: LastScroll);
}

pub(super) struct Targets {
    /// Maps each observed element to its index in `watchers`.
    places: Map,
    watchers: RefCell<Vec<Vec<Rc<dyn Receiver>>>>,
    free_places: RefCell<Vec<usize>>,
    scrolls: Rc<ScrollLog>,
    backlog: RefCell<Vec<IntersectionObserverEntry>>,
    pub(super) retry: Cell<Option<Timeout>>,
}

impl Targets {
    pub(super) fn new(scrolls: Rc<ScrollLog>) -> Rc<Self> {
        Rc::new(Self {
            places: Map::new(),
            watchers: RefCell::default(),
            free_places: RefCell::default(),
            scrolls,
            backlog: RefCell::default(),
            retry: Cell::new(None),
        })
    }

    fn place_of(&self, element: &Element) -> Option<usize> {
        self.places.get(element).as_f64().map(|place| place as usize)
    }

    /// Adds a watcher of `element`. Returns whether the element had a watcher already.
    pub(super) fn add(&self, element: &Element, watcher: Rc<dyn Receiver>) -> bool {
        let mut watchers = self.watchers.borrow_mut();
        let known = self.place_of(element);
        let place = known.or_else(|| self.free_places.borrow_mut().pop()).unwrap_or_else(|| {
            watchers.push(Vec::with_capacity(1));
            watchers.len() - 1
        });
        self.places.set(element, &(place as u32).into());
        watchers[place].push(watcher);
        known.is_some()
    }

    /// Removes a watcher of `element`. Returns `true` if the element has no watcher left.
    pub(super) fn remove(&self, element: &Element, watcher: &Rc<dyn Receiver>) -> bool {
        let Some(place) = self.place_of(element) else { return false };
        let watchers = &mut self.watchers.borrow_mut()[place];
        if let Some(index) = watchers.iter().position(|other| Rc::ptr_eq(other, watcher)) {
            watchers.remove(index);
        }
        if watchers.is_empty() {
            self.places.delete(element);
            self.free_places.borrow_mut().push(place);
        }
        watchers.is_empty()
    }

    pub(super) fn receive(self: &Rc<Self>, entries: Array) {
        self.backlog.borrow_mut().extend(entries.iter().map(JsCast::unchecked_into));
        self.deliver();
    }

    fn deliver(self: &Rc<Self>) {
        // Hold the observer's reports back during hydration: a view might react by making an
        // element, which would panic.
        if is_hydrating() {
            let targets = self.clone();
            return self.retry.set(Some(look_again_soon(Box::new(move || targets.deliver()))));
        }
        let scroll = self.scrolls.latest();
        for entry in self.backlog.take() {
            let element = entry.target();
            // Copy the list of watchers, since a callback may add or remove watchers.
            let watchers =
                self.place_of(&element).map(|place| self.watchers.borrow()[place].clone());
            for watcher in watchers.into_iter().flatten() {
                watcher.report(&element, &entry, scroll);
            }
        }
    }
}
