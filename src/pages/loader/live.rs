//! A live page, and how it takes the data of the next answer.

use std::any::Any;
use std::cell::Cell;
use std::rc::Rc;

use sycamore::prelude::*;

use super::driver::Driver;
use super::host::Host;
use super::load::Load;
use super::loaded::{BuildPage, Loaded};
use super::page_identity::Identity;
use crate::navigation::Navigator;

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
    /// `build` runs once. If it is a closure, what it captures is that of the first load, so put
    /// all that may change in `data`, and choose between two pages outside the closure.
    pub fn live_page<T: 'static>(
        data: T,
        build: impl FnOnce(ReadSignal<T>) -> View + 'static,
    ) -> Self {
        let page = Rc::new(Page {
            identity: Identity::of(&build),
            data: Cell::new(Some(data)),
            signal: Cell::new(None),
        });
        let live = Rc::new(Live(page.clone()));
        let loaded = Self::page(move || {
            set_hooks();
            page.signal.set(page.data.take().map(create_signal));
            page.signal.get().map(|signal| build(*signal)).unwrap_or_default()
        });
        loaded.details.add(live);
        loaded
    }
}

struct Page<T: 'static> {
    identity: Identity<T>,
    /// `None` once it has gone into a signal.
    data: Cell<Option<T>>,
    /// `None` unless this very answer was built.
    signal: Cell<Option<Signal<T>>>,
}

/// A [`Page`], whatever its data.
trait AnyPage: Any {
    fn is_same_as(&self, next: &dyn Any) -> bool;
    fn take_data_of(&self, next: &dyn Any);
}

impl<T> AnyPage for Page<T> {
    fn is_same_as(&self, next: &dyn Any) -> bool {
        next.downcast_ref::<Self>().is_some_and(|next| self.identity.is(&next.identity))
    }

    fn take_data_of(&self, next: &dyn Any) {
        let data = next.downcast_ref::<Self>().and_then(|next| next.data.take());
        if let Some((signal, data)) = self.signal.get().zip(data) {
            signal.replace(data);
        }
    }
}

struct Live(Rc<dyn AnyPage>);

fn set_hooks() {
    if let Some(driver) = Driver::find() {
        driver.hooks.clear_page.set(|host, driver| {
            if driver.with_next_load(|next| pair(host, next)).is_none() {
                host.dispose_content();
            }
        });
        driver.hooks.show_page.set(show_page);
    }
}

/// Whether the page of `host` would only take the data of `next`.
pub(super) fn stays(host: &Host, next: &Load) -> bool {
    pair(host, next).is_some()
}

/// The page of `host` and that of `next`, if they are the same live page.
fn pair(host: &Host, next: &Load) -> Option<[Rc<Live>; 2]> {
    let shown = host.with_first_load(|first| {
        first.detail::<Live>().filter(|_| first.to().path() == next.to().path())
    })?;
    let next = next.detail::<Live>()?;
    shown.0.is_same_as(&*next.0).then_some([shown, next])
}

fn show_page(host: &Host, build: BuildPage, load: Load) {
    let Some([shown, next]) = pair(host, &load) else { return host.show_page(build, load) };
    let older = host.add_load(load);
    batch(|| {
        shown.0.take_data_of(&*next.0);
        Navigator::of_root().note_update();
    });
    // The old data may have held signals of that load.
    older.into_iter().for_each(Load::end);
}
