//! The end of a refresh, as a future.

use std::cell::Cell;
use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll};

use crate::support::wakers::Wakers;

#[derive(Debug, Default)]
struct Shared {
    has_arrived: Cell<Option<bool>>,
    wakers: Wakers,
}

/// Resolves when a [refresh](crate::PageLoader::refresh) has ended: to `true` if new data is on
/// screen. Dropping it doesn't affect the refresh.
#[derive(Clone, Debug)]
pub struct Refreshed(Rc<Shared>);

/// The side of [`Refreshed`] that resolves it. Dropping it means that nothing has arrived.
#[derive(Default)]
pub(super) struct RefreshPromise(Rc<Shared>);

impl RefreshPromise {
    pub(super) fn wait(&self) -> Refreshed {
        Refreshed(self.0.clone())
    }

    pub(super) fn fulfil(self) {
        self.0.has_arrived.set(Some(true));
    }
}

impl Drop for RefreshPromise {
    fn drop(&mut self) {
        self.0.has_arrived.update(|has_arrived| has_arrived.or(Some(false)));
        self.0.wakers.wake_all();
    }
}

impl Future for Refreshed {
    type Output = bool;

    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<bool> {
        self.0.has_arrived.get().map(Poll::Ready).unwrap_or_else(|| {
            self.0.wakers.register(context.waker());
            Poll::Pending
        })
    }
}
