//! The store's signals. They are made when first asked for, so an app with only a bar has none.

use std::rc::Rc;

use sycamore::prelude::*;

use super::Runtime;
use crate::navigation::types::{Navigation, NavigationTarget};
use crate::support::internals::is_hydrating;
use crate::support::reactive::{of_root, set_if_changed};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Signals {
    pub(crate) navigation: Signal<Option<Navigation>>,
    pub(crate) page: Signal<Option<NavigationTarget>>,
    /// Notifies when the pages on screen match their routes again. It is `true` if they have
    /// caught up, and `false` if the routes have gone back.
    pub(crate) arrived: Signal<bool>,
}

impl Runtime {
    pub(crate) fn signals(&self) -> Signals {
        *self.in_root(|| of_root(|| Rc::new(self.create_signals())))
    }

    /// They start as they would stand, had they been there all along.
    fn create_signals(&self) -> Signals {
        let (navigation, page) = if is_hydrating() { (None, None) } else { self.whereabouts() };
        self.hooks.publish_store.set(Self::publish_signals);
        Signals {
            navigation: create_signal(
                navigation.filter(|_| self.activity.is_busy() || self.options().no_bar),
            ),
            page: create_signal(page),
            arrived: create_signal(false),
        }
    }

    fn whereabouts(&self) -> (Option<Navigation>, Option<NavigationTarget>) {
        self.ask(|machine| (machine.navigation().cloned(), machine.page().cloned()))
            .unwrap_or_default()
    }

    fn publish_signals(&self, have_pages_caught_up: bool) {
        let (signals, (navigation, page)) = (self.signals(), self.whereabouts());
        set_if_changed(signals.navigation, navigation);
        set_if_changed(signals.page, page);
        if have_pages_caught_up && let Some(has_arrived) = self.arrival_due.take() {
            signals.arrived.set(has_arrived);
        }
    }
}
