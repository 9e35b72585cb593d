//! What a load answers.

use std::fmt;

use sycamore::prelude::*;

pub(super) type BuildPage = Box<dyn FnOnce() -> View>;

pub(super) enum Answer {
    Page(BuildPage),
    Redirect(String),
}

/// What the `load` function of a [`PageLoader`](crate::PageLoader) answers: a page or a redirect.
#[must_use]
pub struct Loaded(pub(super) Answer);

impl Loaded {
    /// The page, which is built once the old one is disposed. A failure is a page like any other.
    pub fn page(build: impl FnOnce() -> View + 'static) -> Self {
        Self(Answer::Page(Box::new(build)))
    }

    /// Loads `url` instead, within the same history entry and under the same bar. It may be
    /// relative to the address that was loading. One outside the app is left to the browser.
    pub fn redirect(url: impl Into<String>) -> Self {
        Self(Answer::Redirect(url.into()))
    }
}

impl fmt::Debug for Loaded {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Answer::Page(_) => formatter.write_str("Loaded::page(..)"),
            Answer::Redirect(url) => write!(formatter, "Loaded::redirect({url:?})"),
        }
    }
}
