//! One call of the app's `load` function.

use std::cell::{Cell, OnceCell};
use std::future::poll_fn;
use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

use sycamore::futures::spawn_local_scoped;
use sycamore::prelude::*;

use super::loaded::{Details, LivePage, LoadAnswer, Loaded};
use crate::navigation::{FirstLoad, LoadFailure, LoadRecord, NavigationTarget, Navigator, VisitId};
use crate::support::cell::RefCell;
use crate::support::spare_scopes::SpareScopes;
use crate::support::stage::{Stage, StageTracker};

pub(super) type Loading = Pin<Box<dyn Future<Output = Loaded>>>;

/// The app's `load` function, and the reusable scopes that its calls run in.
pub(super) struct LoadFunction {
    call: Rc<dyn Fn(NavigationTarget) -> Loading>,
    scopes: SpareScopes,
}

impl LoadFunction {
    /// Wraps the app's `load` function, whose calls will see the contexts of the current scope.
    pub(super) fn new(call: Rc<dyn Fn(NavigationTarget) -> Loading>) -> Self {
        Self { call, scopes: SpareScopes::new() }
    }

    /// The scope that created the loader. Each call of `load` runs in a child of this scope.
    pub(super) fn scope(&self) -> NodeHandle {
        self.scopes.parent()
    }

    /// Calls the app's `load` in a scope of its own. Only for the server, where no navigation can
    /// cancel a load, so the scope needs no tracking.
    pub(super) fn call_in_own_scope(&self, to: NavigationTarget) -> Loading {
        let scope = self.scopes.take();
        let mut loading = scope.run_in(|| (self.call)(to));
        Box::pin(poll_fn(move |context| scope.run_in(|| loading.as_mut().poll(context))))
    }

    /// Calls the app's `load` for `to`. A load with nothing to await has answered when this
    /// returns. Every answer schedules a microtask in which the loader acts on it. [`LoadRecord`]
    /// explains `visit` and `takes_old_values`.
    pub(super) fn start(
        &self,
        to: NavigationTarget,
        stage: Stage,
        visit: VisitId,
        takes_old_values: bool,
    ) -> Load {
        let scope = self.scopes.take();
        let tracker = StageTracker::provide_in(scope, stage);
        let load = Load(Rc::new(State {
            scope,
            scopes: self.scopes.clone(),
            record: LoadRecord::new(tracker, to, visit, takes_old_values),
            other_holders: Cell::new(0),
            answer: RefCell::new(None),
            details: OnceCell::new(),
        }));
        let (state, call) = (load.0.clone(), self.call.clone());
        let run = move || {
            let (navigator, mut loading) = (Navigator::of_root(), None);
            // This context lets `mark_failed` find the load, even from a task that the load
            // spawned.
            provide_context(state.record.clone());
            let mut poll = move |context: &mut Context<'_>| {
                navigator.run_load(&state.record, &mut || {
                    let loading = loading
                        .get_or_insert_with(|| call(argument_for(state.record.to(), &navigator)));
                    if let Poll::Ready(Loaded { answer, details }) = loading.as_mut().poll(context)
                    {
                        if details.is_failure {
                            state.record.fail(LoadFailure::Answered);
                        }
                        state.answer.replace(Some(answer));
                        let _ = state.details.set(details);
                        navigator.schedule();
                    }
                });
                state.details.get().map_or(Poll::Pending, |_| Poll::Ready(()))
            };
            if poll(&mut Context::from_waker(Waker::noop())).is_pending() {
                spawn_local_scoped(poll_fn(poll));
            }
        };
        scope.run_in(|| untrack(run));
        load
    }
}

/// The target to pass to the app's `load` for the address `to`. A static file server may have added
/// a trailing slash to the path that was rendered. Until the visitor navigates, `load` gets the
/// rendered path, so that it answers as it did on the server.
fn argument_for(to: &NavigationTarget, navigator: &Navigator) -> NavigationTarget {
    let first_load = FirstLoad::of_root().filter(|_| navigator.choice_count() == 0);
    first_load
        .and_then(|first_load| first_load.with_rendered_path(to))
        .unwrap_or_else(|| to.clone())
}

struct State {
    scope: NodeHandle,
    scopes: SpareScopes,
    record: LoadRecord,
    /// How many calls of [`Load::share`] have yet to be matched by one of [`Load::end`].
    other_holders: Cell<u32>,
    /// The load's page or redirect. `None` before the load answers, and once the answer is taken.
    answer: RefCell<Option<LoadAnswer>>,
    /// The answer's status and data. Set when the load answers, and kept after `answer` is taken.
    details: OnceCell<Details>,
}

/// One call of the app's `load`. Its scope owns whatever that call created, so a `Load` must last
/// as long as its page. The last holder must call [`Load::end`]. A clone doesn't count as a holder:
/// use [`Load::share`] for that.
#[derive(Clone)]
#[must_use]
pub(super) struct Load(Rc<State>);

impl Load {
    pub(super) fn record(&self) -> &LoadRecord {
        &self.0.record
    }

    pub(super) fn has_answer(&self) -> bool {
        self.0.answer.borrow().is_some()
    }

    pub(super) fn has_page(&self) -> bool {
        matches!(*self.0.answer.borrow(), Some(LoadAnswer::Page(_)))
    }

    pub(super) fn take_answer(&self) -> Option<LoadAnswer> {
        self.0.answer.take()
    }

    /// The status and data of this load's answer. `None` until the load has answered.
    pub(super) fn details(&self) -> Option<&Details> {
        self.0.details.get()
    }

    /// Whether this load has answered with a `Loaded::failure`.
    pub(super) fn is_failure(&self) -> bool {
        self.record().failure() == Some(LoadFailure::Answered)
    }

    pub(super) fn live_page(&self) -> Option<&dyn LivePage> {
        self.details()?.live.as_deref()
    }

    /// Keeps this load alive until one more call of [`Self::end`]. A layout and the page inside it
    /// share their load this way.
    pub(super) fn share(&self) -> Self {
        self.0.other_holders.update(|count| count + 1);
        self.clone()
    }

    /// Releases this load. Once no page or layout shares it, this drops its future and disposes of
    /// its scope. `Drop` can't do that, since a value may be dropped while Sycamore has its
    /// reactive graph borrowed.
    pub(super) fn end(self) {
        if let Some(count) = self.0.other_holders.get().checked_sub(1) {
            self.0.other_holders.set(count);
            // A layout or page still uses this load, so undo any `Ended` that the departing page
            // set.
            return self.record().tracker().set(Stage::Shown);
        }
        self.record().tracker().set(Stage::Ended);
        self.0.scopes.give_back(self.0.scope);
    }
}
