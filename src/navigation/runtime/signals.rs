//! The store's signals. They are made when first asked for, so an app with only a bar has none.

use std::rc::Rc;

use sycamore::prelude::*;

use super::Runtime;
use super::parts::Store;
use crate::navigation::machine::NavigationMachine;
use crate::navigation::types::{Navigation, NavigationTarget};
use crate::support::internals::{CAN_HYDRATE, is_hydrating};
use crate::support::reactive::{of_root, set_if_changed};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Signals {
    pub(crate) navigation: Signal<Option<Navigation>>,
    pub(crate) page: Signal<Option<NavigationTarget>>,
    /// Notifies when the pages on screen match their routes again. The value is `true` if new pages
    /// were shown, and `false` if the navigation was cancelled and the routes went back.
    pub(crate) arrived: Signal<bool>,
}

impl Runtime {
    pub(crate) fn signals(&self) -> Signals {
        *self.in_root(|| of_root(|| self.create_signals()))
    }

    /// Creates the store's signals, with the values that they would have now if they had existed
    /// from the start.
    fn create_signals(&self) -> Rc<Signals> {
        let (navigation, page) = if is_hydrating() { (None, None) } else { self.whereabouts() };
        let signals = Rc::new(Signals {
            navigation: create_signal(
                navigation.filter(|_| self.activity.is_busy() || self.options().no_bar),
            ),
            page: create_signal(page),
            arrived: create_signal(false),
        });
        let _ = self.store.set(signals.clone());
        signals
    }

    fn whereabouts(&self) -> (Option<Navigation>, Option<NavigationTarget>) {
        // While the app moves from markup that was rendered for another address to the real one,
        // the store reports no page: the visitor never asked for the page in that markup.
        let page = |machine: &NavigationMachine| {
            machine
                .page()
                .filter(|_| {
                    !(CAN_HYDRATE && machine.is_entering() && machine.navigation().is_some())
                })
                .cloned()
        };
        self.ask(|machine| (machine.navigation().cloned(), page(machine))).unwrap_or_default()
    }
}

impl Store for Signals {
    fn publish(&self, runtime: &Runtime, have_pages_caught_up: bool) {
        let (navigation, page) = runtime.whereabouts();
        set_if_changed(self.navigation, navigation);
        set_if_changed(self.page, page);
        if have_pages_caught_up && let Some(has_arrived) = runtime.arrival_due.take() {
            self.arrived.set(has_arrived);
        }
    }
}
