//! Counts the async tasks under one reusable `SuspenseScope`. Names here call such a task a load.
//!
//! A long-lived `Resource` remembers every suspense scope that read it, and panics if one was
//! disposed. So each counter lives as long as the reactive root, and is reused by one region (a
//! page or other content with its own scope) after another.

use std::cell::Cell;
use std::rc::{Rc, Weak};

use sycamore::futures::SuspenseScope;
use sycamore::prelude::*;

use crate::support::cell::RefCell;
use crate::support::internals::create_traced_effect;
use crate::support::reactive::cleanup;
use crate::support::stage::{Stage, StageTracker};

pub(super) type CountLoads = fn(SuspenseScope) -> Option<u32>;

pub(super) trait CounterOwner {
    /// Schedules a microtask in which every [`LoadCounter`] makes its pending call of `on_loaded`.
    fn schedule_sweep(self: Rc<Self>);
    /// Disposes of removed content that was kept for a loading resource, if that is now safe.
    fn dispose_parked(&self);
}

/// Detects a resource that fetches again in the same update that brings its result. The count of
/// async tasks never reaches zero: it dips to one, the resource's own task, and rises again before
/// any microtask.
#[derive(Clone, Copy, Default)]
struct Polling {
    is_in_dip: bool,
    rounds: u8,
}

/// The content, such as a page, whose async tasks are being counted.
#[derive(Clone)]
struct Counted {
    tracker: StageTracker,
    depth: u32,
    on_loaded: Rc<dyn Fn()>,
}

pub(super) struct LoadCounter {
    scope: SuspenseScope,
    loading: ReadSignal<bool>,
    count_loads: CountLoads,
    owner: Weak<dyn CounterOwner>,
    region: RefCell<Option<Counted>>,
    /// Whether an async task may have begun in an effect, as a `Resource`'s does. Disposing of the
    /// content during such a task could panic.
    began_in_effect: Cell<bool>,
    /// True from the cleanup of a scope that began an async task until a microtask calls `sweep`.
    /// Meanwhile the current scope may be a disposed one, in which any lookup panics.
    unsteady: Cell<bool>,
    has_load_ended: Cell<bool>,
    report_due: Cell<bool>,
    polling: Cell<Polling>,
}

impl LoadCounter {
    /// Creates a counter of async tasks. Call it in the global scope, since a counter must outlive
    /// any page.
    pub(super) fn new(count_loads: CountLoads, owner: Weak<dyn CounterOwner>) -> Rc<Self> {
        let scope = SuspenseScope::new(None);
        let counter = Rc::new(Self {
            scope,
            loading: scope.is_loading(),
            count_loads,
            owner,
            region: RefCell::new(None),
            began_in_effect: Cell::new(false),
            unsteady: Cell::new(false),
            has_load_ended: Cell::new(false),
            report_due: Cell::new(false),
            polling: Cell::default(),
        });
        let (watching, mut previous) = (counter.clone(), 0);
        create_traced_effect(move |cause| watching.on_change(cause, &mut previous));
        counter
    }

    /// Whether new content may use this task counter. It may not while a dropped page's async tasks
    /// are still counted, as they would delay the new page.
    pub(super) fn is_free(&self) -> bool {
        self.region.borrow().is_none() && !self.is_loading()
    }

    /// Starts counting the async tasks under the current scope, until that scope is cleaned up.
    pub(super) fn count_for(self: &Rc<Self>, tracker: StageTracker, on_loaded: Rc<dyn Fn()>) {
        self.region.replace(Some(Counted { tracker, depth: use_scope_depth(), on_loaded }));
        self.unsteady.set(false);
        self.has_load_ended.set(false);
        self.polling.take();
        provide_context(self.scope);
        let counter = self.clone();
        cleanup(move || drop(counter.region.take()));
    }

    pub(super) fn is_loading(&self) -> bool {
        // Prefer the count of async tasks to the `loading` signal, which is stale inside a batch.
        untrack(|| (self.count_loads)(self.scope).map_or_else(|| self.loading.get(), |n| n > 0))
    }

    /// The number of running async tasks, and whether one has ended since the last call. Use it
    /// only for content on screen: it resets `has_load_ended`, which content not yet shown needs.
    pub(super) fn look(&self) -> Option<(u32, bool)> {
        Some((untrack(|| (self.count_loads)(self.scope))?, self.has_load_ended.take()))
    }

    pub(super) fn has_load_ended(&self) -> bool {
        self.has_load_ended.get()
    }

    /// Whether `content` must be kept until its async tasks end. Sycamore panics when a `Resource`
    /// that was read while loading is disposed before it has loaded. Async components are safe to
    /// dispose, and are recognised because their tasks start outside any effect.
    pub(super) fn blocks_disposal_of(&self, content: &StageTracker) -> bool {
        self.region.borrow().as_ref().is_some_and(|region| region.tracker.is_within(content))
            && self.began_in_effect.get()
            && self.is_loading()
            && !self.is_between_polls()
    }

    /// Whether a resource that keeps fetching is between two requests, and so is safe to dispose.
    /// To be sure, the count of async tasks must have dipped to one several times: a single dip
    /// might be another resource's task.
    fn is_between_polls(&self) -> bool {
        let Polling { is_in_dip, rounds } = self.polling.get();
        is_in_dip && rounds >= 2
    }

    fn request_sweep(&self) {
        if let Some(owner) = self.owner.upgrade() {
            owner.schedule_sweep();
        }
    }

    /// If the content whose tasks are counted has been removed, tries to dispose of it right now. A
    /// microtask would be too late, since its next async task may begin first.
    fn dispose_if_parked(&self) {
        if self.stage() == Some(Stage::Ended)
            && let Some(owner) = self.owner.upgrade()
        {
            untrack(|| owner.dispose_parked());
        }
    }

    pub(super) fn sweep(&self) {
        if self.polling.get().is_in_dip {
            self.polling.take();
        }
        self.unsteady.set(false);
        let region = self.region.borrow().clone();
        if let Some(region) = region.filter(|_| self.report_due.take()) {
            (region.on_loaded)();
        }
    }

    fn on_change(self: &Rc<Self>, cause: NodeHandle, previous: &mut u32) {
        let is_loading = self.loading.get();
        let Some(count) = (self.count_loads)(self.scope) else {
            // Without a count, async tasks can't be told apart. Assume that each is a resource's,
            // and that any scope may have been disposed.
            self.began_in_effect.set(true);
            if !is_loading {
                self.note_end(None);
            }
            return;
        };
        let before = std::mem::replace(previous, count);
        // Inspect the scope that changed the task count only for content not yet shown. Content on
        // screen has event handlers, and one may dispose of its own scope in the batch that starts
        // a task.
        let cause = Some(cause).filter(|_| self.stage() == Some(Stage::Draft));
        let Polling { is_in_dip, rounds } = self.polling.get();
        self.polling.set(Polling {
            is_in_dip: count == 1 && before > 1,
            rounds: if count == 0 { 0 } else { rounds.saturating_add(u8::from(is_in_dip)) },
        });
        // For content on screen, call `on_loaded` after every change in its count of async tasks:
        // an outlet needs that for a page which it keeps through a navigation.
        if self.stage() == Some(Stage::Shown) {
            self.report_due.set(true);
            self.request_sweep();
        }
        if count > before {
            match cause {
                Some(cause) => cause.run_in(|| self.note_start(count - before)),
                None => self.began_in_effect.set(true),
            }
        } else if count == 0 {
            self.began_in_effect.set(false);
            self.note_end(cause.filter(|_| !self.unsteady.get()));
        } else if count < before {
            self.has_load_ended.set(true);
            self.request_sweep();
            self.dispose_if_parked();
        }
    }

    fn stage(&self) -> Option<Stage> {
        self.region.borrow().as_ref().map(|region| region.tracker.stage())
    }

    /// Records that `loads` async tasks have begun, and whether any may be a resource's. Call it in
    /// the scope that began them.
    fn note_start(self: &Rc<Self>, loads: u32) {
        let at_top =
            self.enclosing_region().is_some_and(|region| region.depth == use_scope_depth());
        if loads > 1 || !at_top {
            self.began_in_effect.set(true);
        }
        let counter = self.clone();
        cleanup(move || {
            counter.unsteady.set(true);
            counter.request_sweep();
        });
    }

    /// Tells `on_loaded` that the content's last async task has ended. `cause` is the scope in
    /// which the task ended, if that scope is known to be alive.
    fn note_end(&self, cause: Option<NodeHandle>) {
        if self.region.borrow().is_none() {
            return;
        }
        self.has_load_ended.set(true);
        // If the last async task was the content's own, call `on_loaded` at once, before the
        // `on_mount` that the task queued. A task from outside the content may still start further
        // tasks, so then the call waits for a microtask.
        if let Some(region) = cause.and_then(|cause| cause.run_in(|| self.enclosing_region())) {
            untrack(|| (region.on_loaded)());
        }
        self.report_due.set(true);
        self.request_sweep();
        self.dispose_if_parked();
    }

    /// The content whose async tasks are being counted, if the current scope is part of it.
    fn enclosing_region(&self) -> Option<Counted> {
        let tracker = try_use_context::<StageTracker>()?;
        self.region.borrow().clone().filter(|region| region.tracker.is(&tracker))
    }
}

#[cfg(test)]
mod tests {
    use sycamore::futures::SuspenseTaskGuard;

    use super::*;
    use crate::support::internals::count_loads;
    use crate::support::region::pool::Pool;

    /// Runs `test` in the scope of content that isn't shown yet. The last argument of `test` counts
    /// the calls of that content's `on_loaded`.
    fn in_region(count: CountLoads, test: impl FnOnce(&LoadCounter, &StageTracker, &Cell<u32>)) {
        let _ = create_root(|| {
            let counter = LoadCounter::new(count, Weak::<Pool>::new());
            let (tracker, reports) = (StageTracker::new(Stage::Draft, None), Rc::new(Cell::new(0)));
            provide_context_in_new_scope(tracker.clone(), || {
                let reported = reports.clone();
                counter.count_for(tracker.clone(), Rc::new(move || reported.update(|n| n + 1)));
                test(&counter, &tracker, &reports);
            });
        });
    }

    #[test]
    fn a_load_at_the_top_can_be_dropped_and_one_in_an_effect_cannot() {
        in_region(count_loads, |counter, region, reports| {
            let at_top = SuspenseTaskGuard::new();
            assert!(counter.is_loading() && !counter.blocks_disposal_of(region));
            let in_effect = create_signal(None);
            create_effect(move || in_effect.set(Some(SuspenseTaskGuard::new())));
            assert!(counter.blocks_disposal_of(region));
            drop((in_effect.take(), at_top));
            assert_eq!((counter.blocks_disposal_of(region), reports.get()), (false, 1));
        });
    }

    #[test]
    fn content_on_screen_may_start_and_end_loads_in_a_dead_scope() {
        in_region(count_loads, |counter, region, reports| {
            region.set(Stage::Shown);
            let row = create_child_scope(|| {});
            let guard = row.run_in(|| batch(|| (SuspenseTaskGuard::new(), row.dispose()).0));
            assert!(counter.blocks_disposal_of(region));
            row.run_in(|| drop(guard));
            counter.sweep();
            assert_eq!(reports.get(), 1);
        });
    }

    #[test]
    fn without_the_count_every_load_is_waited_out_and_no_scope_is_looked_into() {
        in_region(
            |_| None,
            |counter, region, reports| {
                let mut guard = None;
                let row = create_child_scope(|| guard = Some(SuspenseTaskGuard::new()));
                assert!(counter.is_loading() && counter.blocks_disposal_of(region));
                row.dispose();
                row.run_in(|| drop(guard));
                assert_eq!((counter.blocks_disposal_of(region), reports.get()), (false, 0));
                counter.sweep();
                assert_eq!(reports.get(), 1);
            },
        );
    }
}
