//! Follows the element in a `NodeRef`, and turns its reports into signals and callbacks.

use std::cell::Cell;
use std::rc::Rc;

use sycamore::prelude::*;
use sycamore::web::queue_microtask;
use wasm_bindgen::JsCast;
use web_sys::{Element, IntersectionObserverEntry, Node};

use super::direction::{Directions, LastScroll, Position};
use super::observer::Observation;
use super::targets::Receiver;
use super::thresholds::Sight;
use super::visibility::{Change, Visibility};
use super::{InViewEntry, InViewOptions, debugging};
use crate::support::browser::report_error;
use crate::support::cell::RefCell;

pub(super) struct Watcher {
    scope: NodeHandle,
    target: NodeRef,
    pub(super) options: InViewOptions,
    pub(super) in_view: Signal<bool>,
    pub(super) entry: Signal<Option<InViewEntry>>,
    pub(super) observation: RefCell<Option<Observation>>,
    is_paused: Cell<bool>,
    visibility: RefCell<Visibility>,
    position: Cell<Option<Position>>,
}

impl Watcher {
    /// Watches the element in `target` until the current scope ends.
    pub(super) fn start(target: NodeRef, options: InViewOptions) -> Rc<Self> {
        let watcher = Rc::new(Self {
            scope: use_current_scope(),
            target,
            in_view: create_signal(options.initial),
            entry: create_signal(None),
            options,
            observation: RefCell::new(None),
            is_paused: Cell::new(false),
            visibility: RefCell::default(),
            position: Cell::new(None),
        });
        if is_not_ssr!() {
            let (following, ending) = (watcher.clone(), watcher.clone());
            create_effect(move || following.observe());
            on_cleanup(move || ending.pause());
            if cfg!(debug_assertions) {
                debugging::expect_root(target, watcher.options.root.clone());
                if watcher.options.outline {
                    debugging::outline(watcher.options.root.clone(), watcher.options.margin);
                }
            }
        }
        watcher
    }

    pub(super) fn pause(&self) {
        self.is_paused.set(true);
        self.observation.take();
    }

    pub(super) fn resume(self: &Rc<Self>) {
        if self.is_paused.replace(false) && is_not_ssr!() {
            self.scope.run_in(|| untrack(|| self.observe()));
        }
    }

    fn observe(self: &Rc<Self>) {
        let (target, root) = (self.target.try_get(), self.options.root.resolve());
        if self.is_paused.get() {
            return;
        }
        self.position.set(None);
        self.visibility.borrow_mut().observe_afresh();
        let observation = target.zip(root).and_then(|(target, root)| {
            let observation = (target.node_type() == Node::ELEMENT_NODE)
                .then(|| {
                    Observation::start(self.clone(), target.unchecked_into(), root, &self.options)
                })
                .flatten();
            if observation.is_none() {
                report_error("can't watch this node. Use elements as the target and as the root.");
            }
            observation
        });
        let has_none = observation.is_none();
        // The old observation is dropped only after the new one exists, so that their shared
        // observer stays alive.
        if self.observation.replace(observation).is_some() && has_none {
            self.lose_element();
        }
    }

    /// Sets the state to out of view when no element is left to report on. Waits for a microtask,
    /// since writing the signal might dispose of the running effect.
    fn lose_element(self: &Rc<Self>) {
        let watcher = self.clone();
        queue_microtask(move || {
            if watcher.in_view.is_alive() && watcher.observation.borrow().is_none() {
                watcher.visibility.take();
                watcher.scope.run_in(|| watcher.publish(false, None));
            }
        });
    }

    fn publish(&self, in_view: bool, entry: Option<InViewEntry>) {
        batch(|| {
            self.entry.set(entry);
            for signal in self.options.mirror.into_iter().chain([self.in_view]) {
                if signal.is_alive() && signal.get_untracked() != in_view {
                    signal.set(in_view);
                }
            }
        });
    }

    fn sight(&self, raw: &IntersectionObserverEntry) -> Sight {
        let mut hidden_pixels = f64::INFINITY;
        if self.options.thresholds.wants_whole() {
            let (whole, part) = (raw.bounding_client_rect(), raw.intersection_rect());
            hidden_pixels = (whole.height() - part.height()).max(whole.width() - part.width());
        }
        Sight {
            is_intersecting: raw.is_intersecting(),
            ratio: raw.intersection_ratio(),
            hidden_pixels,
        }
    }

    fn directions(&self, raw: &IntersectionObserverEntry, scroll: LastScroll) -> Directions {
        let bounds = raw.bounding_client_rect();
        let corner = raw.root_bounds().map_or([0.0; 2], |root| [root.left(), root.top()]);
        // An element that isn't rendered has an empty rectangle at the origin.
        let is_rendered = bounds.width() > 0.0 || bounds.height() > 0.0;
        let offset = [bounds.left() - corner[0], bounds.top() - corner[1]];
        let position = is_rendered.then_some(Position { offset, scroll });
        let both = position.zip(self.position.replace(position));
        both.map(|(now, earlier)| now.directions_since(earlier)).unwrap_or_default()
    }
}

impl Receiver for Watcher {
    fn report(&self, element: &Element, raw: &IntersectionObserverEntry, scroll: LastScroll) {
        // An earlier callback may have paused, moved or disposed of this watcher.
        if self.observation.borrow().as_ref().is_none_or(|current| current.element != *element) {
            return;
        }
        let level = self.options.thresholds.level(self.sight(raw));
        let Some(change) = self.visibility.borrow_mut().report(level) else { return };
        let directions = self.directions(raw, scroll);
        let entry = InViewEntry { raw: raw.clone(), in_view: level > 0, directions };
        if self.options.once && entry.in_view {
            self.pause();
        }
        self.scope.run_in(|| self.publish(entry.in_view, Some(entry.clone())));
        let on_change = match change {
            Change::Entered => &self.options.on_enter,
            Change::Exited => &self.options.on_exit,
            Change::Moved => &None,
        };
        for callback in self.options.on_report.iter().chain(on_change) {
            if self.in_view.is_alive() {
                self.scope.run_in(|| callback(&entry));
            }
        }
    }
}
