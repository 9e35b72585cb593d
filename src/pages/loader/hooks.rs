//! The loader's function pointers. Each is set by the first call that needs it, so an app that
//! makes no such call doesn't link the code behind it.

use std::cell::Cell;

use super::driver::Driver;
use super::load::Load;
use crate::navigation::NavigationTarget;

type HeadStart = fn(&Driver, &NavigationTarget) -> Option<Load>;

pub(super) struct Hooks {
    /// Gives the load of an address, if one has begun ahead of its navigation. Preloading sets it.
    pub(super) head_start: Cell<HeadStart>,
}

impl Default for Hooks {
    fn default() -> Self {
        Self { head_start: Cell::new(|_, _| None) }
    }
}
