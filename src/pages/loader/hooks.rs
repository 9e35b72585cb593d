//! The loader's function pointers. Each is set by the first call that needs it, so an app that
//! makes no such call doesn't link the code behind it.

use std::cell::Cell;

use super::driver::Driver;
use super::host::Host;
use super::load::Load;
use super::loaded::BuildPage;
use crate::navigation::NavigationTarget;

type HeadStart = fn(&Driver, &NavigationTarget) -> Option<Load>;

pub(super) struct Hooks {
    /// Gives the load of an address, if one has begun ahead of its navigation. Preloading sets it.
    pub(super) head_start: Cell<HeadStart>,
    /// Disposes of a host's page, ahead of the next. A live page sets it, and may stay.
    pub(super) clear_page: Cell<fn(&Host, &Driver)>,
    /// Puts a page in a host. A live page sets it, and may take only the data.
    pub(super) show_page: Cell<fn(&Host, BuildPage, Load)>,
    /// Gives the layout the data of the page that is about to show. `page_data` sets it.
    pub(super) publish_data: Cell<fn(&Driver)>,
}

impl Default for Hooks {
    fn default() -> Self {
        Self {
            head_start: Cell::new(|_, _| None),
            clear_page: Cell::new(|host, _| host.dispose_content()),
            show_page: Cell::new(Host::show_page),
            publish_data: Cell::new(|_| {}),
        }
    }
}
