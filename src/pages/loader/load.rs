//! One call of the app's `load` function.

use std::cell::OnceCell;
use std::future::poll_fn;
use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

use sycamore::futures::spawn_local_scoped;
use sycamore::prelude::*;

use super::loaded::{Details, LivePage, LoadAnswer, Loaded};
use crate::navigation::{NavigationTarget, Navigator};
use crate::support::cell::RefCell;
use crate::support::spare_scopes::SpareScopes;
use crate::support::stage::{Stage, StageTracker};

pub(super) type Loading = Pin<Box<dyn Future<Output = Loaded>>>;

/// The app's function, and the scopes that its calls run in.
pub(super) struct LoadFunction {
    call: Rc<dyn Fn(NavigationTarget) -> Loading>,
    scopes: SpareScopes,
}

impl LoadFunction {
    /// Its calls see the contexts of the current scope.
    pub(super) fn new(call: Rc<dyn Fn(NavigationTarget) -> Loading>) -> Self {
        Self { call, scopes: SpareScopes::new() }
    }

    /// The scope that its calls see the contexts of.
    pub(super) fn scope(&self) -> NodeHandle {
        self.scopes.parent()
    }

    /// For the server, where no load loses.
    pub(super) fn call_in_own_scope(&self, to: NavigationTarget) -> Loading {
        let scope = self.scopes.take();
        let mut loading = scope.run_in(|| (self.call)(to));
        Box::pin(poll_fn(move |context| scope.run_in(|| loading.as_mut().poll(context))))
    }

    /// A load that needs no time answers at once. A flush follows the answer.
    pub(super) fn start(&self, to: NavigationTarget, stage: Stage) -> Load {
        self.start_with(to, stage, false)
    }

    /// As [`Self::start`]. See [`StageTracker::takes_old_values`].
    pub(super) fn start_with(
        &self,
        to: NavigationTarget,
        stage: Stage,
        takes_old_values: bool,
    ) -> Load {
        let scope = self.scopes.take();
        let load = Load(Rc::new(State {
            scope,
            scopes: self.scopes.clone(),
            tracker: StageTracker::provide_in(scope, stage),
            to,
            answer: RefCell::new(None),
            details: OnceCell::new(),
        }));
        load.tracker().set_takes_old_values(takes_old_values);
        let (state, call) = (load.0.clone(), self.call.clone());
        let run = move || {
            let (navigator, mut loading) = (Navigator::of_root(), None);
            let mut poll = move |context: &mut Context<'_>| {
                navigator.run_load(&state.tracker, &state.to, &mut || {
                    let loading = loading.get_or_insert_with(|| call(state.to.clone()));
                    if let Poll::Ready(Loaded { answer, details }) = loading.as_mut().poll(context)
                    {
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

struct State {
    scope: NodeHandle,
    scopes: SpareScopes,
    tracker: StageTracker,
    to: NavigationTarget,
    /// `None` before it comes, and once it is taken.
    answer: RefCell<Option<LoadAnswer>>,
    /// Set when the answer comes, and kept after that is taken.
    details: OnceCell<Details>,
}

/// Its scope holds whatever the function has made, so it lasts as long as the page does.
/// Whoever holds it last must call [`Load::end`]. A clone is only for looking at it.
#[derive(Clone)]
#[must_use]
pub(super) struct Load(Rc<State>);

impl Load {
    pub(super) fn to(&self) -> &NavigationTarget {
        &self.0.to
    }

    pub(super) fn tracker(&self) -> &StageTracker {
        &self.0.tracker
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

    /// `None` until it has answered.
    pub(super) fn details(&self) -> Option<&Details> {
        self.0.details.get()
    }

    /// The status, if it has answered with a `Loaded::failure`.
    pub(super) fn failure(&self) -> Option<u16> {
        self.details().filter(|details| details.is_failure)?.status
    }

    pub(super) fn live_page(&self) -> Option<&dyn LivePage> {
        self.details()?.live.as_deref()
    }

    /// It has answered with a failure, or has called `mark_failed`.
    pub(super) fn has_failed(&self) -> bool {
        self.tracker().has_failed() || self.failure().is_some()
    }

    /// Drops its future. This is no `Drop`, where Sycamore may have its graph borrowed.
    pub(super) fn end(self) {
        self.tracker().set(Stage::Ended);
        self.0.scopes.give_back(self.0.scope);
    }
}
