//! `NavigationAttempt`, the value that a guard gets and can cancel or resume.

use std::cell::Cell;
use std::fmt;
use std::rc::Rc;

use crate::navigation::types::{NavigationTarget, NavigationType};

struct Decision {
    is_cancelled: Cell<bool>,
    resume: Cell<Option<Box<dyn FnOnce()>>>,
}

/// A navigation that is about to begin. See [`on_before_navigate`](crate::on_before_navigate).
#[derive(Clone)]
#[non_exhaustive]
pub struct NavigationAttempt {
    /// The page on screen. `None` until a first page has been shown.
    pub from: Option<NavigationTarget>,
    /// Where the navigation goes. `None` for [`Leave`](NavigationType::Leave).
    pub to: Option<NavigationTarget>,
    /// Why the navigation started.
    #[doc(alias = "type")]
    pub kind: NavigationType,
    /// How many history entries a Back or Forward moved, as in
    /// [`Navigation::delta`](crate::Navigation::delta).
    pub delta: Option<i32>,
    decision: Rc<Decision>,
}

impl NavigationAttempt {
    pub(super) fn new(
        from: Option<NavigationTarget>,
        to: Option<NavigationTarget>,
        kind: NavigationType,
        delta: Option<i32>,
        resume: Option<Box<dyn FnOnce()>>,
    ) -> Self {
        let decision = Decision { is_cancelled: Cell::new(false), resume: Cell::new(resume) };
        Self { from, to, kind, delta, decision: Rc::new(decision) }
    }

    /// Refuses the navigation. Call this before the guard returns. For
    /// [`Leave`](NavigationType::Leave), the browser asks the visitor instead.
    pub fn cancel(&self) {
        self.decision.is_cancelled.set(true);
    }

    /// Carries a cancelled attempt out after all, if the guards that weren't asked yet allow it. It
    /// works once, and not for [`Leave`](NavigationType::Leave).
    ///
    /// It does nothing once the visitor has made a later choice: a link or a form that leads
    /// elsewhere, Back, Forward, or a click whose `goto` leads to another path.
    pub fn resume(&self) {
        if self.is_cancelled()
            && let Some(resume) = self.decision.resume.take()
        {
            resume();
        }
    }

    pub(super) fn is_cancelled(&self) -> bool {
        self.decision.is_cancelled.get()
    }
}

impl fmt::Debug for NavigationAttempt {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut attempt = formatter.debug_struct("NavigationAttempt");
        attempt.field("from", &self.from).field("to", &self.to);
        attempt.field("kind", &self.kind).field("delta", &self.delta).finish_non_exhaustive()
    }
}
