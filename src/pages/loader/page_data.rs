//! `Loaded::with_data` and `PageLoader::page_data`, which pass values from a page to the root
//! layout.

use std::any::Any;
use std::rc::Rc;

use sycamore::futures::{SuspenseTaskGuard, spawn_local, use_is_loading_global};
use sycamore::prelude::*;

use super::driver::{Driver, LayoutData};
use super::handle::PageLoader;
use super::host::Host;
use super::load::Load;
use super::loaded::{LoadAnswer, Loaded};
use super::remount::while_publishing;
use crate::support::browser::{report_error, warn};
use crate::support::cell::RefCell;
use crate::support::internals::{is_hydrating, without_keys};
use crate::support::stage::{Stage, StageTracker};
use crate::support::values::Values;

struct Published {
    /// The values that the page on screen has given.
    data: Signal<Values>,
    /// The loads of a disposed page. They are kept until `data` drops their values, which may hold
    /// signals that those loads created.
    lost_loads: RefCell<Vec<Load>>,
}

impl Loaded {
    /// Adds a value that [`PageLoader::page_data`] gives while this page is on screen. A page may
    /// have one of each type, and a later one takes the place of an earlier one.
    ///
    /// A [redirect](Self::redirect) has no page, so it drops the value, and a debug build says so.
    pub fn with_data<T: 'static>(self, value: T) -> Self {
        if cfg!(debug_assertions) && matches!(self.answer, LoadAnswer::Redirect(_)) {
            let say = if is_ssr!() { report_error } else { warn };
            say("a redirect drops its data. Name the data in the new URL, and call `with_data` \
                on the page that is loaded there.");
        }
        self.details.data.add(Rc::new(value));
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
    /// The signal notifies with each answer that has such a value. Use it to pass data to the root
    /// layout. For a layout inside the root layout, use [`Loaded::in_layout`].
    ///
    /// The value is `None` during hydration. A blocking render sets it last of all, so there a view
    /// that reads it must make no element while it is `None`: Sycamore would miss that element
    /// later.
    pub fn page_data<T: Clone + 'static>(self) -> ReadSignal<Option<T>> {
        let published = self.driver().and_then(|driver| published(&driver));
        let read = move || Some(published?.get_clone().get::<T>()?.as_ref().clone());
        // When hydrating, let the first update notify even from `None` to `None`: the server's
        // markup may show data that the browser's load doesn't give.
        let mut is_stale = is_hydrating();
        create_selector_with(read, move |new, old| {
            !std::mem::take(&mut is_stale) && new.is_none() && old.is_none()
        })
    }
}

fn published(driver: &Driver) -> Option<Signal<Values>> {
    let start = || {
        let data = driver
            .function()
            .scope()
            .run_in(|| create_signal(current_data(driver).unwrap_or_default()));
        Rc::new(Published { data, lost_loads: RefCell::default() }) as _
    };
    let published: &dyn Any = &**driver.layout_data.get_or_init(start);
    published.downcast_ref().map(|published: &Published| published.data)
}

/// The values that `page_data` should give now. `None` with no page, and during hydration, since a
/// stream sends the layout without them. If a live page or a layout stays, the next page's values
/// are held back until that page or layout takes its own new data.
fn current_data(driver: &Driver) -> Option<Values> {
    let layouts = driver.layouts.get();
    let anything_stays = |next: &Load| {
        driver.stays_for(next) || layouts.is_some_and(|layouts| layouts.any_stays_for(driver, next))
    };
    let next = driver.next_load().filter(|next| !anything_stays(next));
    let load = next.or_else(|| driver.shown_load()).or_else(|| layouts?.newest_load());
    Some(load.filter(|_| !is_hydrating())?.details()?.data.clone())
}

impl LayoutData for Published {
    fn publish(&self, driver: &Driver) {
        let (data, lost_loads) = (current_data(driver), self.lost_loads.take());
        if let Some(data) = data.or_else(|| (!lost_loads.is_empty()).then(Values::default))
            && !self.data.with_untracked(|published| published.is(&data))
        {
            self.data.replace(data);
        }
        lost_loads.into_iter().for_each(Load::end);
    }

    fn keep_loads_of(&self, host: &Host) {
        self.lost_loads.borrow_mut().append(&mut host.take_loads());
    }
}

/// Sets `page_data` in a blocking render. The browser hydrates without that data, so the server
/// sets it last, and the elements that it causes get no hydration keys.
pub(super) fn publish_on_server(driver: Rc<Driver>, data: Values) {
    let Some(signal) = published(&driver) else { return };
    // `guard`, a pending suspense task, keeps the server's render from finishing until the rest of
    // the layout is built.
    let (guard, owner) = (SuspenseTaskGuard::new(), StageTracker::of_current_scope());
    let (scope, mut data) = (driver.function().scope(), Some(data));
    let publish_if_loaded = move || {
        if let Some(data) = data.take_if(|_| !use_is_loading_global()) {
            while_publishing(|| {
                without_keys(move || {
                    signal.set(data);
                    View::new()
                })
            });
        }
    };
    spawn_local(async move {
        // Dropping the `SuspenseTaskGuard` tells Sycamore that the render is over. Sycamore then
        // stops reading the page's `Suspense`, which a layout that depends on `page_data` may be
        // about to dispose of.
        scope.run_in(|| drop(guard));
        if owner.stage() != Stage::Ended {
            scope.run_in(|| create_effect(publish_if_loaded));
        }
    });
}
