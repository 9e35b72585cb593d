//! What a page tells the layout around it.

use std::rc::Rc;

use sycamore::futures::{create_suspense_task, use_is_loading_global};
use sycamore::prelude::*;

use super::driver::Driver;
use super::handle::PageLoader;
use super::loaded::Loaded;
use crate::support::internals::{is_hydrating, without_keys};
use crate::support::values::Values;

/// Keeps the app's types apart from the crate's own details.
struct Data<T>(T);

/// The details of the page on screen.
struct Published(Signal<Values>);

impl Loaded {
    /// Adds a value that [`PageLoader::page_data`] gives while this page is on screen. A page may
    /// have one of each type, and a later one takes the place of an earlier one.
    pub fn with_data<T: 'static>(self, value: T) -> Self {
        self.details.add(Rc::new(Data(value)));
        self
    }
}

impl PageLoader {
    /// The value of this type that the page on screen has [given](Loaded::with_data), or `None`.
    /// It changes in the same step as the page.
    ///
    /// ```
    /// # use sycamore::prelude::*;
    /// #[derive(Clone)]
    /// struct Crumb(String);
    ///
    /// #[component]
    /// fn Breadcrumbs() -> View {
    ///     let crumb = sycamore_loading_bar::use_page_loader().page_data::<Crumb>();
    ///     view! { nav { "Home" (crumb.get_clone().map(|Crumb(text)| view! { " / " (text) })) } }
    /// }
    /// ```
    ///
    /// It notifies with each answer that has such a value. To choose a layout by it, pass it
    /// through `create_selector`.
    ///
    /// It is `None` during hydration. A blocking render sets it last of all, so there a view that
    /// reads it must make no element while it is `None`: Sycamore would miss that element later.
    pub fn page_data<T: Clone + 'static>(self) -> ReadSignal<Option<T>> {
        let published = self.driver().map(|driver| published(&driver));
        let read = move || Some(published?.get_clone().get::<Data<T>>()?.0.clone());
        // The server's markup may show data that the browser's load doesn't give.
        let mut is_stale = is_hydrating();
        create_selector_with(read, move |new, old| {
            !std::mem::take(&mut is_stale) && new.is_none() && old.is_none()
        })
    }
}

fn published(driver: &Driver) -> Signal<Values> {
    let start = || {
        driver.hooks.publish_data.set(publish);
        let details = current_details(driver).unwrap_or_default();
        Rc::new(Published(driver.function().scope().run_in(|| create_signal(details))))
    };
    driver.parts.get_or_add(start).0
}

/// `None` between two pages, and during hydration, since a stream sent the layout without them.
fn current_details(driver: &Driver) -> Option<Values> {
    let next = driver.with_next_load(|load| load.details().cloned());
    next.or_else(|| driver.host()?.with_load(|load| load.details().cloned()))
        .filter(|_| !is_hydrating())
}

fn publish(driver: &Driver) {
    let signal = published(driver);
    if let Some(details) = current_details(driver)
        && !signal.with_untracked(|published| published.is(&details))
    {
        signal.replace(details);
    }
}

/// The browser hydrates without the data. So here it comes last, and what it makes gets no keys.
pub(super) fn publish_on_server(driver: Rc<Driver>, details: Values) {
    // This holds the effect back until the rest of the layout is built.
    create_suspense_task(async {});
    let (signal, mut details) = (published(&driver), Some(details));
    create_effect(move || {
        if let Some(details) = details.take_if(|_| !use_is_loading_global()) {
            without_keys(move || {
                signal.set(details);
                View::new()
            });
        }
    });
}
