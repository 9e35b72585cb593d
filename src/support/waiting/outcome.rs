//! A result that comes once, and that any number of tasks can wait for.

use std::cell::Cell;
use std::rc::Rc;
use std::task::{Context, Poll};

use crate::support::waiting::Wakers;

/// A result that is set once, and shared by all clones. The public futures `Finished` and
/// `Refreshed` wrap this type.
#[derive(Clone, Debug)]
pub(crate) struct SharedOutcome<T: Copy>(Rc<(Cell<Option<T>>, Wakers)>);

impl<T: Copy> Default for SharedOutcome<T> {
    fn default() -> Self {
        Self(Rc::default())
    }
}

impl<T: Copy> SharedOutcome<T> {
    /// Sets the result, unless an earlier call has.
    pub(crate) fn resolve(&self, outcome: T) {
        let (result, wakers) = &*self.0;
        result.set(result.get().or(Some(outcome)));
        wakers.wake_all();
    }

    pub(crate) fn poll(&self, context: &mut Context<'_>) -> Poll<T> {
        let (result, wakers) = &*self.0;
        result.get().map(Poll::Ready).unwrap_or_else(|| {
            wakers.register(context.waker());
            Poll::Pending
        })
    }

    pub(crate) fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}
