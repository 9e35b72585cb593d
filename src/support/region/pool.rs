//! Lends counters of async tasks to regions (content with its own scope, such as a page), and
//! disposes of removed regions once Sycamore can do so without a panic.

use std::cell::Cell;
use std::rc::Rc;

use sycamore::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{DocumentFragment, HtmlMediaElement};

use super::counter::{CounterOwner, LoadCounter};
use crate::support::browser::{defer, nodes_of};
use crate::support::cell::RefCell;
use crate::support::internals::count_loads;
use crate::support::reactive::of_root;
use crate::support::spare_scopes::SpareScopes;
use crate::support::stage::{Stage, StageTracker};

pub(super) struct Region {
    scope: NodeHandle,
    tracker: StageTracker,
    counter: Option<Rc<LoadCounter>>,
    spares: SpareScopes,
    /// Holds this content's nodes, off the document, once it has been replaced or discarded.
    remains: Option<DocumentFragment>,
}

impl Region {
    pub(super) fn scope(&self) -> NodeHandle {
        self.scope
    }

    pub(super) fn with_remains(self, remains: DocumentFragment) -> Self {
        Self { remains: Some(remains), ..self }
    }

    /// Pauses the audio and video of removed content, since media keeps playing off the document.
    fn silence(&self) {
        let Some(remains) = &self.remains else { return };
        for player in nodes_of(remains.query_selector_all("audio,video")) {
            let _ = player.unchecked_ref::<HtmlMediaElement>().pause();
        }
    }

    pub(super) fn set_stage(&self, stage: Stage) {
        self.tracker.set(stage);
    }

    pub(super) fn is_loading(&self) -> bool {
        self.counter.as_ref().is_some_and(|counter| counter.is_loading())
    }

    pub(super) fn look_at_loads(&self) -> Option<(u32, bool)> {
        self.counter.as_ref()?.look()
    }

    pub(super) fn has_run(&self) -> bool {
        self.counter
            .as_ref()
            .is_none_or(|counter| counter.has_load_ended() || !counter.is_loading())
    }
}

/// Owns the counters of async tasks, and the removed content that awaits disposal. Each reactive
/// root has one.
pub(super) struct Pool {
    root: NodeHandle,
    root_stage: StageTracker,
    counters: RefCell<Vec<Rc<LoadCounter>>>,
    /// Removed content, such as old pages, that can't be disposed until its resources have loaded.
    parked: RefCell<Vec<Region>>,
    sweep_due: Cell<bool>,
}

impl Pool {
    pub(super) fn of_root() -> Rc<Self> {
        of_root(|| {
            Rc::new(Self {
                root: use_current_scope(),
                root_stage: StageTracker::of_current_scope(),
                counters: RefCell::default(),
                parked: RefCell::default(),
                sweep_due: Cell::new(false),
            })
        })
    }

    /// Takes an empty scope from `spares`, for new content such as a page. With `on_loaded`, the
    /// async tasks in that scope are counted there, so that they don't reach a `Suspense` around
    /// it.
    pub(super) fn open(
        self: &Rc<Self>,
        spares: &SpareScopes,
        on_loaded: Option<Rc<dyn Fn()>>,
    ) -> Region {
        let scope = spares.take();
        let tracker = StageTracker::provide_in(scope, Stage::Draft);
        let counter = scope.run_in(|| {
            let (on_loaded, counter) = (on_loaded?, self.free_counter());
            counter.count_for(tracker.clone(), on_loaded);
            Some(counter)
        });
        Region { scope, tracker, counter, spares: spares.clone(), remains: None }
    }

    fn free_counter(self: &Rc<Self>) -> Rc<LoadCounter> {
        let free = self.counters.borrow().iter().find(|counter| counter.is_free()).cloned();
        free.unwrap_or_else(|| {
            let owner = Rc::downgrade(self);
            let counter = self.root.run_in(|| LoadCounter::new(count_loads, owner));
            self.counters.borrow_mut().push(counter.clone());
            counter
        })
    }

    pub(super) fn retire(&self, region: Region) {
        region.set_stage(Stage::Ended);
        region.silence();
        if self.counters.borrow().iter().any(|counter| counter.blocks_disposal_of(&region.tracker))
        {
            self.parked.borrow_mut().push(region);
        } else {
            region.spares.give_back(region.scope);
        }
    }

    fn sweep(&self) {
        // The list of counters isn't kept borrowed, because `counter.sweep()` runs the app's code,
        // which may add to that list.
        for counter in (0..).map_while(|index| self.counters.borrow().get(index).cloned()) {
            counter.sweep();
        }
        self.dispose_parked();
    }
}

impl CounterOwner for Pool {
    fn schedule_sweep(self: Rc<Self>) {
        if !self.sweep_due.replace(true) {
            defer(Box::new(move || {
                self.sweep_due.set(false);
                if self.root_stage.stage() != Stage::Ended {
                    self.root.run_in(|| self.sweep());
                }
            }));
        }
    }

    fn dispose_parked(&self) {
        for region in self.parked.take() {
            self.retire(region);
        }
    }
}
