//! The end of a navigation, as a future.

use std::cell::Cell;
use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll};

use crate::support::wakers::Wakers;

/// How a navigation ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NavigationOutcome {
    /// Its page is on screen.
    Completed,
    /// A later navigation took its place, such as a redirect.
    Superseded,
    /// The router won't show its page: the visitor went back to the page on screen, a guard
    /// cancelled it, the URL was refused or left to the browser, a redirect loop was stopped, the caller's page is gone or
    /// being left, or there is no router any more.
    Cancelled,
}

/// Resolves when a navigation has ended. Dropping it doesn't affect the navigation.
#[derive(Clone, Debug)]
pub struct Finished(Ending);

/// The side of [`Finished`] that resolves it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Ending(Rc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    outcome: Cell<Option<NavigationOutcome>>,
    wakers: Wakers,
}

impl Ending {
    pub(crate) fn resolve(&self, outcome: NavigationOutcome) {
        self.0.outcome.set(Some(outcome));
        self.0.wakers.wake_all();
    }

    pub(crate) fn wait(&self) -> Finished {
        Finished(self.clone())
    }

    pub(crate) fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Future for Finished {
    type Output = NavigationOutcome;

    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<NavigationOutcome> {
        let shared = &self.0.0;
        if let Some(outcome) = shared.outcome.get() {
            return Poll::Ready(outcome);
        }
        shared.wakers.register(context.waker());
        Poll::Pending
    }
}
