//! One accepted call of `Action::run`, and the scopes that its write runs in.

use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll};

use sycamore::prelude::*;

use crate::navigation::{LoadRecord, Navigator, VisitId};
use crate::pages::data::{RunNumber, SharedMachine};
use crate::support::reactive::of_root;
use crate::support::spare_scopes::SpareScopes;
use crate::support::stage::{Stage, StageTracker};

/// The future of one run: the app's write, then the handling of its result. None of that code runs
/// before the first poll.
pub(super) type Writing = Pin<Box<dyn Future<Output = ()>>>;

/// The scopes that writes run in. They belong to the root, since a write may outlive its page.
pub(super) struct WriteScopes {
    scopes: SpareScopes,
    root: StageTracker,
}

impl WriteScopes {
    pub(super) fn of_root() -> Rc<Self> {
        of_root(|| {
            Rc::new(Self { scopes: SpareScopes::new(), root: StageTracker::of_current_scope() })
        })
    }

    /// The root scope, of which the writes' scopes are children. `None` once it has been disposed.
    pub(super) fn root(&self) -> Option<NodeHandle> {
        (self.root.stage() != Stage::Ended).then(|| self.scopes.parent())
    }
}

/// Where the visitor was when `Action::run` was called. If the visitor has chosen to go elsewhere
/// since, the run's `goto` is ignored, so that it can't undo their click.
#[derive(Clone)]
pub(super) struct Origin {
    pub(super) navigator: Navigator,
    choice_count: u32,
    visit: VisitId,
}

impl Origin {
    /// Records where the visitor is now. `None` in an app that doesn't use navigation.
    pub(super) fn now() -> Option<Self> {
        let navigator = Navigator::existing()?;
        Some(Self {
            choice_count: navigator.choice_count(),
            visit: navigator.newest_visit(),
            navigator,
        })
    }

    /// Whether the app's code has navigated since `Action::run` was called, while the visitor
    /// hasn't used a link, a form, Back or Forward.
    pub(super) fn has_app_navigated(&self) -> bool {
        self.navigator.newest_visit() != self.visit
            && self.navigator.choice_count() == self.choice_count
    }
}

pub(super) struct Run {
    number: RunNumber,
    writing: Writing,
    origin: Option<Origin>,
    /// The scope that owns what the write creates after its first `await`. `None` before the first
    /// poll.
    scope: Option<NodeHandle>,
    /// Tasks that caches have registered to run when this write ends.
    at_end: Vec<Box<dyn FnOnce()>>,
}

impl Run {
    pub(super) fn new(number: RunNumber, writing: Writing, origin: Option<Origin>) -> Self {
        Self { number, writing, origin, scope: None, at_end: Vec::new() }
    }

    pub(super) fn number(&self) -> RunNumber {
        self.number
    }

    pub(super) fn origin(&self) -> Option<Origin> {
        self.origin.clone()
    }

    /// Polls the write once. Returns whether it has ended, and the loads whose data it has changed.
    pub(super) fn step(
        &mut self,
        machine: &SharedMachine,
        scopes: &WriteScopes,
        first_scope: Option<NodeHandle>,
        context: &mut Context<'_>,
    ) -> (bool, Vec<LoadRecord>) {
        let (mut at_end, mut has_ended) = (std::mem::take(&mut self.at_end), false);
        let changed = machine.run_write(&mut at_end, &mut || {
            has_ended = self.poll(scopes, first_scope, context).is_ready();
            has_ended
        });
        self.at_end = at_end;
        (has_ended, changed)
    }

    /// Polls the write. The first poll runs in `first_scope`, if given, so that the write sees its
    /// page's contexts. Later polls run in the run's own scope, which outlives the page.
    fn poll(
        &mut self,
        scopes: &WriteScopes,
        first_scope: Option<NodeHandle>,
        context: &mut Context<'_>,
    ) -> Poll<()> {
        let mut result = Poll::Pending;
        let mut poll = || result = self.writing.as_mut().poll(context);
        if scopes.root().is_none() {
            poll();
            return result;
        }
        let first_scope = first_scope.filter(|_| self.scope.is_none());
        let own = *self.scope.get_or_insert_with(|| scopes.scopes.take());
        first_scope.unwrap_or(own).run_in(|| match &self.origin {
            Some(origin) => origin.navigator.run_write(origin.choice_count, &mut poll),
            None => poll(),
        });
        if result.is_ready() && scopes.root().is_some() {
            scopes.scopes.give_back(own);
            // Have the loader look again in a microtask: a refresh may have waited for this write.
            self.origin.as_ref().inspect(|origin| origin.navigator.schedule());
        }
        result
    }
}
