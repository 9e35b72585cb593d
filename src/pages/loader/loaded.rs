//! `Loaded`, the answer that the app's `load` function returns.

use std::any::Any;
use std::fmt;
use std::rc::Rc;

use sycamore::prelude::*;

use crate::bar::ProgressReport;
use crate::support::values::Values;

pub(super) type BuildPage = Box<dyn FnOnce() -> View>;

pub(super) enum LoadAnswer {
    Page(BuildPage),
    Redirect(String),
}

/// The parts of a load's answer other than its page or redirect.
#[derive(Default)]
pub(super) struct Details {
    /// The HTTP status, if the load has given one. A failure always has a status.
    pub(super) status: Option<u16>,
    pub(super) is_failure: bool,
    /// `Some` for a live page, which can stay on screen and take the data of a later answer.
    pub(super) live: Option<Rc<dyn LivePage>>,
    /// The values of `Loaded::with_data`, and the layouts of `Loaded::in_layout`.
    pub(super) data: Values,
}

/// A live page, with the type of its data erased. Implemented by `live::Page`.
pub(super) trait LivePage: Any {
    /// Whether `next` would build the same page.
    fn is_same_as(&self, next: &dyn LivePage) -> bool;

    /// Moves the data of `next` into this live page's signal, in the same batch that publishes the
    /// new `page_data` to the layout.
    fn take_data_of(&self, next: &dyn LivePage);
}

/// What the `load` function of a [`PageLoader`](crate::PageLoader) answers: a page, a failure or a
/// redirect.
///
/// A load may also answer `Result<Loaded, E>` where `E: Into<Loaded>`, so that `?` works:
///
/// ```
/// # use sycamore::prelude::*;
/// # use sycamore_loading_bar::{Loaded, NavigationTarget};
/// # async fn fetch_title() -> Result<String, ApiError> { Err(ApiError) }
/// struct ApiError;
///
/// impl From<ApiError> for Loaded {
///     fn from(_: ApiError) -> Self {
///         Loaded::failure(503, || view! { p { "The server can't be reached." } })
///     }
/// }
///
/// async fn load(_: NavigationTarget) -> Result<Loaded, Loaded> {
///     let title = fetch_title().await?;
///     Ok(Loaded::page(move || view! { h1 { (title) } }))
/// }
/// # let _ = create_root(|| _ = sycamore_loading_bar::create_page_loader(load));
/// ```
#[must_use]
pub struct Loaded {
    pub(super) answer: LoadAnswer,
    pub(super) details: Details,
}

impl Loaded {
    /// Answers with a page. `build` runs once the old page has been disposed.
    pub fn page(build: impl FnOnce() -> View + 'static) -> Self {
        Self { answer: LoadAnswer::Page(Box::new(build)), details: Details::default() }
    }

    /// A page that says what went wrong, under a bar that ends in its error colour. `status` is the
    /// HTTP status, for the server.
    ///
    /// A link to its own address tries again, and so does
    /// [`refresh`](crate::PageLoader::refresh). It is never taken from a preload, and never
    /// replaces a page that is being refreshed.
    pub fn failure(status: u16, build: impl FnOnce() -> View + 'static) -> Self {
        let mut loaded = Self::page(|| {
            ProgressReport::mark_failed();
            build()
        });
        loaded.details.is_failure = true;
        loaded.with_status(status)
    }

    /// Loads `url` instead, within the same history entry and under the same bar. `url` may be
    /// relative to the address that was loading. A URL outside the app is left to the browser.
    pub fn redirect(url: impl Into<String>) -> Self {
        Self { answer: LoadAnswer::Redirect(url.into()), details: Details::default() }
    }

    /// Sets the HTTP status that [`ServerRequest::status`](crate::ServerRequest::status) gives,
    /// such as 404 for a page or 308 for a redirect.
    ///
    /// It doesn't make a page a [failure](Self::failure): the bar isn't red, and a refresh shows
    /// it. So use it for a record that is gone, or that the visitor may no longer see.
    pub fn with_status(mut self, status: u16) -> Self {
        self.details.status = Some(status);
        self
    }
}

impl<E: Into<Loaded>> From<Result<Loaded, E>> for Loaded {
    fn from(result: Result<Loaded, E>) -> Self {
        result.unwrap_or_else(Into::into)
    }
}

impl fmt::Debug for Loaded {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.answer, self.details.status.filter(|_| self.details.is_failure)) {
            (LoadAnswer::Page(_), None) => formatter.write_str("Loaded::page(..)"),
            (LoadAnswer::Page(_), Some(status)) => {
                write!(formatter, "Loaded::failure({status}, ..)")
            }
            (LoadAnswer::Redirect(url), _) => write!(formatter, "Loaded::redirect({url:?})"),
        }
    }
}
