//! `Refreshed`, the future that resolves when a refresh ends.

use std::pin::Pin;
use std::task::{Context, Poll};

use crate::support::waiting::SharedOutcome;

/// Resolves when a [refresh](crate::PageLoader::refresh) has ended: to `true` if new data is on
/// screen. Dropping it doesn't affect the refresh.
#[derive(Clone, Debug)]
pub struct Refreshed(SharedOutcome<bool>);

/// The sending side of a [`Refreshed`]. Dropping it unfulfilled resolves that future to `false`.
#[derive(Default)]
pub(crate) struct RefreshPromise(SharedOutcome<bool>);

impl RefreshPromise {
    pub(crate) fn wait(&self) -> Refreshed {
        Refreshed(self.0.clone())
    }

    pub(crate) fn fulfil(self) {
        self.0.resolve(true);
    }
}

impl Drop for RefreshPromise {
    fn drop(&mut self) {
        self.0.resolve(false);
    }
}

impl Future for Refreshed {
    type Output = bool;

    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<bool> {
        self.0.poll(context)
    }
}
