//! One call of the app's `load` function.

use std::cell::RefCell;
use std::future::poll_fn;
use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

use sycamore::futures::spawn_local_scoped;
use sycamore::prelude::*;

use super::loaded::{Answer, Loaded};
use crate::navigation::NavigationTarget;
use crate::navigation::Navigator;
use crate::support::spare_scopes::SpareScopes;
use crate::support::stage::{Stage, StageTracker};

pub(super) type Loading = Pin<Box<dyn Future<Output = Loaded>>>;

/// The app's function, and the scopes that its calls run in.
pub(super) struct LoadFunction {
    call: Box<dyn Fn(NavigationTarget) -> Loading>,
    scopes: SpareScopes,
}

impl LoadFunction {
    /// Its calls see the contexts of the current scope.
    pub(super) fn new(call: Box<dyn Fn(NavigationTarget) -> Loading>) -> Self {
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

    /// A load that needs no time answers at once. For any other, a flush follows the answer.
    pub(super) fn start(&self, to: NavigationTarget, stage: Stage) -> Load {
        let (scope, answer) = (self.scopes.take(), Rc::new(RefCell::new(None)));
        let tracker = StageTracker::provide_in(scope, stage);
        let load = Load {
            scope,
            scopes: self.scopes.clone(),
            tracker: tracker.clone(),
            answer: answer.clone(),
        };
        let run = move || {
            let (navigator, mut loading) = (Navigator::of_root(), None);
            navigator.run_load(&tracker, &mut || loading = Some((self.call)(to.clone())));
            let Some(mut loading) = loading else { return };
            let mut poll = move |context: &mut Context<'_>| {
                navigator.run_load(&tracker, &mut || {
                    if let Poll::Ready(loaded) = loading.as_mut().poll(context) {
                        answer.replace(Some(loaded));
                        navigator.schedule();
                    }
                });
                if answer.borrow().is_some() { Poll::Ready(()) } else { Poll::Pending }
            };
            if poll(&mut Context::from_waker(Waker::noop())).is_pending() {
                spawn_local_scoped(poll_fn(poll));
            }
        };
        scope.run_in(|| untrack(run));
        load
    }
}

pub(super) fn poll_once(loading: &mut Loading) -> Poll<Loaded> {
    loading.as_mut().poll(&mut Context::from_waker(Waker::noop()))
}

/// Its scope holds whatever the function has made, so it lasts as long as the page does.
#[must_use]
pub(super) struct Load {
    scope: NodeHandle,
    scopes: SpareScopes,
    tracker: StageTracker,
    answer: Rc<RefCell<Option<Loaded>>>,
}

impl Load {
    pub(super) fn has_answer(&self) -> bool {
        self.answer.borrow().is_some()
    }

    pub(super) fn has_page(&self) -> bool {
        matches!(*self.answer.borrow(), Some(Loaded(Answer::Page(_))))
    }

    pub(super) fn take_answer(&self) -> Option<Loaded> {
        self.answer.take()
    }

    pub(super) fn set_stage(&self, stage: Stage) {
        self.tracker.set(stage);
    }

    /// Drops its future. This is no `Drop`, where Sycamore may have its graph borrowed.
    pub(super) fn end(self) {
        self.set_stage(Stage::Ended);
        self.scopes.give_back(self.scope);
    }
}
