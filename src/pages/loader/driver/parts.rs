//! The optional parts of a loader. The driver knows each only by its trait, so an app links only
//! those that it calls.

use std::any::Any;
use std::rc::Rc;

use super::Driver;
use crate::navigation::NavigationTarget;
use crate::pages::loader::host::Host;
use crate::pages::loader::load::Load;
use crate::pages::loader::loaded::BuildPage;

/// Loads that begin ahead of their navigation: `preload::preloader::Preloader`.
pub(in crate::pages::loader) trait Preloads: Any {
    /// Starts and ends those that are due. Called in every flush.
    fn advance(&self, driver: &Driver);

    /// Hands over the load of `to`, if one has begun. All others are dropped.
    fn take(&self, to: &NavigationTarget) -> Option<Load>;

    /// Drops them all, in the next flush.
    fn forget(&self);
}

/// Loads of the page on screen, outside any navigation: `refresh::refresher::Refresher`.
pub(in crate::pages::loader) trait Refreshes: Any {
    /// Starts one that is due, or shows its answer. Called in every flush.
    fn advance(&self, driver: &Rc<Driver>);
}

/// What the layout knows of the page: `page_data::Published`.
pub(in crate::pages::loader) trait LayoutData: Any {
    /// Gives the layout the data of the page that is about to show.
    fn publish(&self, driver: &Driver);

    /// The layout has disposed of the page of `host`. The data may hold signals of its loads, so
    /// those end only with the next [`Self::publish`].
    fn keep_loads_of(&self, host: &Host);
}

/// Keeps a page for the next answer: `live::Keeper`.
pub(in crate::pages::loader) trait LivePages {
    /// Whether the page of `host` would stay, and only take the data of `next`.
    fn stays_for(&self, driver: &Driver, host: &Host, next: &Load) -> bool;

    fn update(&self, host: &Host, next: &Load);
}

/// The layouts of `Loaded::in_layout` that are on screen: `layouts::stack::LayoutStack`.
pub(in crate::pages::loader) trait Layouts: Any {
    /// Whether the page of `next` has just the layouts that are on screen, and all of those stay.
    fn all_stay_for(&self, driver: &Driver, next: &Load) -> bool;

    /// Whether the outermost layout stays for `next`.
    fn any_stays_for(&self, driver: &Driver, next: &Load) -> bool;

    /// The load whose data the layouts show.
    fn newest_load(&self) -> Option<Load>;

    /// Disposes of the page and of the layouts that don't stay for the page that is committed.
    fn clear(&self, driver: &Driver);

    /// Gives the layouts that stay the data of `load`, and shows what lies inside them. `build` makes
    /// the page with all of its layouts.
    fn show(&self, driver: &Driver, build: BuildPage, load: Load);
}
