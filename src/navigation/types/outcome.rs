//! The end of a navigation, as a future.

use std::pin::Pin;
use std::task::{Context, Poll};

use crate::support::waiting::SharedOutcome;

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
pub(crate) type Ending = SharedOutcome<NavigationOutcome>;

impl Ending {
    pub(crate) fn wait(&self) -> Finished {
        Finished(self.clone())
    }
}

impl Future for Finished {
    type Output = NavigationOutcome;

    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<NavigationOutcome> {
        self.0.poll(context)
    }
}
