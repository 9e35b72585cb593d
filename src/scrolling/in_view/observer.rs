//! One `IntersectionObserver` for all watchers with equal options.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use gloo_events::EventListener;
use js_sys::Array;
use sycamore::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{Element, IntersectionObserver, IntersectionObserverInit, Node};

use super::InViewOptions;
use super::direction::ScrollLog;
use super::margin::Margin;
use super::targets::{Receiver, Targets};
use super::thresholds::Thresholds;

thread_local! {
    static SHARED: RefCell<Vec<Weak<Observer>>> = const { RefCell::new(Vec::new()) };
}

struct Observer {
    root: Option<Node>,
    margin: Margin,
    thresholds: Thresholds,
    raw: IntersectionObserver,
    targets: Rc<Targets>,
    _callback: Closure<dyn FnMut(Array)>,
    _scrolling: EventListener,
}

impl Observer {
    fn find_or_make(root: Option<Node>, options: &InViewOptions) -> Option<Rc<Self>> {
        if options.unshared {
            return Self::new(root, options);
        }
        SHARED.with_borrow_mut(|shared| {
            let suits = |observer: &Rc<Self>| {
                observer.margin == options.margin
                    && observer.thresholds == options.thresholds
                    && observer.root == root
            };
            if let Some(observer) = shared.iter().rev().filter_map(Weak::upgrade).find(suits) {
                return Some(observer);
            }
            shared.retain(|observer| observer.strong_count() > 0);
            Self::new(root, options).inspect(|observer| shared.push(Rc::downgrade(observer)))
        })
    }

    fn new(root: Option<Node>, options: &InViewOptions) -> Option<Rc<Self>> {
        let init = IntersectionObserverInit::new();
        init.set_root(root.as_ref().map(JsCast::unchecked_ref));
        init.set_root_margin(&options.margin.to_css());
        init.set_threshold(&options.thresholds.for_browser().map(JsValue::from).collect::<Array>());
        let scrolls = ScrollLog::new(root.clone().unwrap_or_else(|| document().into()));
        let targets = Targets::new(scrolls.clone());
        let receiver = targets.clone();
        let callback = Closure::new(move |entries: Array| receiver.receive(entries));
        let raw = IntersectionObserver::new_with_options(callback.as_ref().unchecked_ref(), &init);
        Some(Rc::new(Self {
            raw: raw.ok()?,
            root,
            margin: options.margin,
            thresholds: options.thresholds.clone(),
            _scrolling: scrolls.listen(),
            targets,
            _callback: callback,
        }))
    }
}

impl Drop for Observer {
    fn drop(&mut self) {
        // The observer's queued reports outlive `disconnect`, and would call the dropped closure.
        self.raw.take_records();
        self.raw.disconnect();
        self.targets.retry.take();
    }
}

/// One watcher's subscription to reports about one element. Dropping the value unsubscribes.
pub(super) struct Observation {
    observer: Rc<Observer>,
    pub(super) element: Element,
    watcher: Rc<dyn Receiver>,
}

impl Observation {
    /// Subscribes `watcher` to reports about `element`. Returns `None` if the browser refuses the
    /// root.
    pub(super) fn start(
        watcher: Rc<dyn Receiver>,
        element: Element,
        root: Option<Node>,
        options: &InViewOptions,
    ) -> Option<Self> {
        let observer = Observer::find_or_make(root, options)?;
        // If the element is observed already, start over. The browser sends an initial report,
        // which the new watcher needs, only for a new observation.
        if observer.targets.add(&element, watcher.clone()) {
            observer.raw.unobserve(&element);
        }
        observer.raw.observe(&element);
        Some(Self { observer, element, watcher })
    }

    pub(super) fn raw_observer(&self) -> IntersectionObserver {
        self.observer.raw.clone()
    }
}

impl Drop for Observation {
    fn drop(&mut self) {
        if self.observer.targets.remove(&self.element, &self.watcher) {
            self.observer.raw.unobserve(&self.element);
        }
    }
}
