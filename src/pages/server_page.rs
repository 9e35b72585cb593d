//! The page that the server has sent, from the start of the app until it is replaced.

use std::cell::Cell;

use sycamore::prelude::*;

use super::visitor_input::carry_over;
use crate::navigation::Navigator;
use crate::support::cell::RefCell;
use crate::support::internals::{AsyncParts, CAN_HYDRATE, HiddenMarkers};
use crate::support::markers::Markers;

/// In an app that doesn't hydrate it stays empty, and `CAN_HYDRATE` keeps its code out.
#[derive(Default)]
pub(super) struct ServerPage {
    /// Its nodes are on screen, and weren't hydrated.
    is_inert: Cell<bool>,
    /// `Some` if it was hydrated with async parts, which may still be loading.
    async_parts: RefCell<Option<AsyncParts>>,
}

impl ServerPage {
    /// Keeps Sycamore hydrating the async parts that will be built in `scope`.
    pub(super) fn await_parts_in(&self, scope: NodeHandle) {
        self.async_parts.replace(Some(AsyncParts::wait_in(scope)));
    }

    /// Leaves the nodes between `markers` as they are, until [`Self::replace`].
    pub(super) fn leave_inert(&self, markers: &Markers) {
        HiddenMarkers::all(markers.content());
        self.is_inert.set(true);
        Navigator::of_root().land_on_server_markup();
    }

    /// Whether it has yet to come alive.
    pub(super) fn is_filling_in(&self) -> bool {
        self.is_inert.get()
            || self.async_parts.borrow().as_ref().is_some_and(AsyncParts::are_loading)
    }

    /// Runs `replace`, which puts another page between `markers`. If the old one is the server's,
    /// what the visitor has done in it goes along.
    pub(super) fn replace(&self, markers: &Markers, replace: impl FnOnce()) {
        if CAN_HYDRATE && self.is_inert.get() {
            Navigator::of_root().swap_in_place(|| carry_over(markers, replace));
        } else {
            replace();
        }
    }

    /// The page is gone. Returns its async parts, which must be waited out before it is disposed.
    pub(super) fn end(&self) -> Option<AsyncParts> {
        CAN_HYDRATE.then(|| self.is_inert.set(false))?;
        self.async_parts.take()
    }
}
