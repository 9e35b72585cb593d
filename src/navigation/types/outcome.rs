//! The end of a navigation, as a future.

use std::pin::Pin;
use std::task::{Context, Poll};

use crate::support::waiting::SharedOutcome;

/// How a navigation ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NavigationOutcome {
    /// The navigation's page is on screen.
    Completed,
    /// A later navigation, such as a redirect, took the place of this one.
    Superseded,
    /// The router won't show the navigation's page: the visitor went back to the page on screen, a
    /// guard cancelled the navigation, the URL was refused or left to the browser, a redirect loop
    /// was stopped, the page that called `goto` is gone or being left, or there is no router any
    /// more.
    Cancelled,
}

/// Resolves when a navigation has ended. Dropping it doesn't affect the navigation.
#[derive(Clone, Debug)]
pub struct Finished(Ending);

/// The sending side of a [`Finished`] future: the crate resolves it when the navigation ends.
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
