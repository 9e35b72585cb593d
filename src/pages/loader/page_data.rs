//! What a page tells the layout around it.

use std::rc::Rc;

use sycamore::prelude::*;

use super::driver::Driver;
use super::handle::PageLoader;
use super::loaded::Loaded;
use crate::support::internals::is_hydrating;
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
    pub fn page_data<T: Clone + 'static>(self) -> ReadSignal<Option<T>> {
        let published = self.driver().map(|driver| published(&driver));
        let read = move || Some(published?.get_clone().get::<Data<T>>()?.0.clone());
        create_selector_with(read, |new, old| new.is_none() && old.is_none())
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
