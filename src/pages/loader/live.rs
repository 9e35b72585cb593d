//! A live page, and how it takes the data of the next answer.

use std::any::Any;
use std::cell::Cell;
use std::rc::Rc;

use sycamore::prelude::*;

use super::driver::{Driver, LivePages};
use super::host::Host;
use super::load::Load;
use super::loaded::{LivePage, Loaded};
use super::page_identity::PageIdentity;
use crate::navigation::{Navigator, PageSource};

impl Loaded {
    /// A page that reads its data from a signal. When the next answer is for the same path and has
    /// the same `build`, only the signal changes, so nodes, focus and typed text stay. That covers
    /// a [refresh](crate::PageLoader::refresh), a changed query, and Back between queries.
    ///
    /// ```
    /// # use sycamore::prelude::*;
    /// # use sycamore_loading_bar::*;
    /// # async fn count_hits(_: Option<String>) -> u32 { 0 }
    /// async fn load(to: NavigationTarget) -> Loaded {
    ///     Loaded::live_page(count_hits(to.param("q")).await, search_page)
    /// }
    ///
    /// fn search_page(hits: ReadSignal<u32>) -> View {
    ///     create_effect(move || set_page_title(format!("{} hits", hits.get())));
    ///     view! { form { input(name="q") } p { (hits.get()) " hits" } }
    /// }
    /// ```
    ///
    /// `build` runs once. A closure keeps the values that it captured when the page was built, so
    /// put all that may change in `data`, and choose between two pages outside the closure.
    pub fn live_page<T: 'static>(
        data: T,
        build: impl FnOnce(ReadSignal<T>) -> View + 'static,
    ) -> Self {
        let page = Rc::new(Page {
            identity: PageIdentity::of(&build),
            data: Cell::new(Some(data)),
            signal: Cell::new(None),
        });
        let live = page.clone();
        let mut loaded = Self::page(move || {
            Driver::find().inspect(|driver| _ = driver.live_pages.set(&Keeper));
            page.signal.set(page.data.take().map(create_signal));
            page.signal.get().map(|signal| build(*signal)).unwrap_or_default()
        });
        loaded.details.live = Some(live);
        loaded
    }
}

struct Keeper;

impl LivePages for Keeper {
    fn stays_for(&self, driver: &Driver, host: &Host, next: &Load) -> bool {
        host.stays_for(next)
            && driver.layouts.get().is_none_or(|layouts| layouts.all_stay_for(driver, next))
    }

    fn update(&self, host: &Host, next: &Load) {
        host.update_live_page(next);
    }
}

struct Page<T: 'static> {
    identity: PageIdentity<T>,
    /// The page's data from this answer. `None` once it has been moved into a signal.
    data: Cell<Option<T>>,
    /// The signal that the live page reads. `None` unless the page was built from this answer.
    signal: Cell<Option<Signal<T>>>,
}

impl<T> LivePage for Page<T> {
    fn is_same_as(&self, next: &dyn LivePage) -> bool {
        let next = (next as &dyn Any).downcast_ref::<Self>();
        next.is_some_and(|next| self.identity.is(&next.identity))
    }

    fn take_data_of(&self, next: &dyn LivePage) {
        let data = (next as &dyn Any).downcast_ref::<Self>().and_then(|next| next.data.take());
        batch(|| {
            if let Some((signal, data)) = self.signal.get().zip(data) {
                signal.replace(data);
            }
            Driver::find().inspect(|driver| driver.join_route());
            Navigator::of_root().note_update();
        });
    }
}
