//! One accepted call of `Action::run`, and the scopes that its write runs in.

use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll};

use sycamore::prelude::*;

use crate::navigation::Navigator;
use crate::pages::data::RunNumber;
use crate::support::reactive::of_root;
use crate::support::spare_scopes::SpareScopes;
use crate::support::stage::{Stage, StageTracker};

/// The app's write and what follows its result. Nothing of it runs before its first poll.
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

    /// `None` once the root has been disposed.
    pub(super) fn root(&self) -> Option<NodeHandle> {
        (self.root.stage() != Stage::Ended).then(|| self.scopes.parent())
    }
}

pub(super) struct Run {
    number: RunNumber,
    writing: Writing,
    /// With the number of navigations that the visitor had begun at the call.
    navigator: Option<(Navigator, u32)>,
    /// Holds what the write makes after its first `await`. `None` before the first poll.
    scope: Option<NodeHandle>,
}

impl Run {
    pub(super) fn new(number: RunNumber, writing: Writing, navigator: Option<Navigator>) -> Self {
        let navigator = navigator.map(|navigator| (navigator.clone(), navigator.choice_count()));
        Self { number, writing, navigator, scope: None }
    }

    pub(super) fn number(&self) -> RunNumber {
        self.number
    }

    /// Polls the write: the first time in `first_scope` if there is one, and then in a scope of its own.
    pub(super) fn poll(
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
        first_scope.unwrap_or(own).run_in(|| match &self.navigator {
            Some((navigator, choice_count)) => navigator.run_write(*choice_count, &mut poll),
            None => poll(),
        });
        if result.is_ready() && scopes.root().is_some() {
            scopes.scopes.give_back(own);
            // A refresh may have been waiting for the end of this write.
            self.navigator.as_ref().inspect(|(navigator, _)| navigator.schedule());
        }
        result
    }
}
