//! The optional parts of a loader. The loader knows each only by its trait, so an app links only
//! those that it calls.

use std::any::Any;
use std::rc::Rc;

use super::Driver;
use crate::navigation::NavigationTarget;
use crate::pages::loader::host::Host;
use crate::pages::loader::load::Load;
use crate::pages::loader::loaded::BuildPage;

/// Manages the loads that start before their navigation. Implemented by
/// `preload::preloader::Preloader`.
pub(in crate::pages::loader) trait Preloads: Any {
    /// Starts the preloads that may run now, and ends the unusable ones. Called in each microtask
    /// in which the loader does its work.
    fn advance(&self, driver: &Driver);

    /// Hands the preload of `to`, if one has started, to a navigation. Drops all other preloads.
    fn take(&self, to: &NavigationTarget) -> Option<Load>;

    /// Drops every preload, in a microtask.
    fn forget(&self);
}

/// Loads the data of the page on screen again, outside any navigation. Implemented by
/// `refresh::refresher::Refresher`.
pub(in crate::pages::loader) trait Refreshes: Any {
    /// Starts a refresh that is due, or shows the answer of a running one. Called in each microtask
    /// in which the loader does its work.
    fn advance(&self, driver: &Rc<Driver>);
}

/// Passes the values of `Loaded::with_data` to the root layout. Implemented by
/// `page_data::Published`.
pub(in crate::pages::loader) trait LayoutData: Any {
    /// Gives the layout the data of the page that is about to show.
    fn publish(&self, driver: &Driver);

    /// Takes over the loads of the page in `host`, which a layout has disposed of. The values of
    /// `page_data` may hold signals that those loads made, so the loads end only in the next
    /// [`Self::publish`].
    fn keep_loads_of(&self, host: &Host);
}

/// Keeps a live page on screen, and gives it the next answer's data. Implemented by `live::Keeper`.
pub(in crate::pages::loader) trait LivePages {
    /// Whether the page in `host` is a live page that would stay, and take the data of `next`.
    fn stays_for(&self, driver: &Driver, host: &Host, next: &Load) -> bool;

    fn update(&self, host: &Host, next: &Load);
}

/// Manages the layouts of `Loaded::in_layout` that are on screen. Implemented by
/// `layouts::stack::LayoutStack`.
pub(in crate::pages::loader) trait Layouts: Any {
    /// Whether the answer of `next` has exactly the layouts that are on screen, so that all stay.
    fn all_stay_for(&self, driver: &Driver, next: &Load) -> bool;

    /// Whether at least the outermost layout stays on screen when the page of `next` shows.
    fn any_stays_for(&self, driver: &Driver, next: &Load) -> bool;

    /// The load whose data the layouts show.
    fn newest_load(&self) -> Option<Load>;

    /// Disposes of the old page, and of each layout that the page about to show doesn't keep.
    fn clear(&self, driver: &Driver);

    /// Gives the data of `load` to the layouts that stay, and builds the content inside them.
    /// `build` makes the page with all of its layouts.
    fn show(&self, driver: &Driver, build: BuildPage, load: Load);
}
