//! The steps of the flush that only an app that hydrates has.

use std::rc::Rc;

use sycamore::prelude::*;

use super::{Hydration, Runtime};
use crate::navigation::first_load::{FirstLoad, RenderedFor};
use crate::navigation::history::{current_url, leave_to_browser};
use crate::navigation::machine::{Landing, NavigationMachine};
use crate::navigation::types::{Navigation, NavigationType};
use crate::support::internals::is_hydrating;

impl Runtime {
    /// Returns whether pages may be built in this flush.
    pub(super) fn advance_first_load(self: &Rc<Self>) -> bool {
        let Some(first_load) = FirstLoad::of_root() else { return true };
        first_load.restore_input();
        self.go_to_real_address(&first_load);
        match self.ask(|machine| machine.navigation().cloned()).flatten() {
            Some(navigation) if first_load.may_layout_be_hydrating() => {
                self.wait_for_layout(&first_load, &navigation);
                return false;
            }
            None if !self.any_source(|source| source.hydration() == Hydration::Outgrown) => {}
            // Sycamore would panic on the first element that the server didn't render.
            _ => first_load.cut_short(),
        }
        true
    }

    fn go_to_real_address(self: &Rc<Self>, first_load: &FirstLoad) {
        // If the app has navigated already, that wins.
        if first_load.take_correction() && !self.is_navigating() {
            let landing = match first_load.rendered_for() {
                RenderedFor::OtherPath(_) => Landing::First,
                _ => Landing::Hydrated,
            };
            self.carry_out(|machine| machine.enter_current_entry(landing));
        }
    }

    /// Ending hydration now would leave the buttons in the layout's async parts dead for good.
    fn wait_for_layout(self: &Rc<Self>, first_load: &Rc<FirstLoad>, navigation: &Navigation) {
        let options = self.options();
        self.activity.set_busy(!options.no_bar);
        let runtime = self.clone();
        // For the first page, the browser would only bring the same markup again.
        if navigation.kind != NavigationType::Enter
            && first_load.has_lost_patience(move || runtime.schedule())
        {
            if navigation.to.url() == current_url() {
                let _ = window().location().reload();
            } else {
                leave_to_browser(
                    navigation.to.url(),
                    self.ask(NavigationMachine::replaces_entry) == Some(true),
                );
            }
        }
    }

    pub(super) fn deliver_early_input(&self) {
        FirstLoad::of_root().inspect(|first_load| first_load.deliver_input());
    }

    /// Whether the server's page has yet to come alive.
    pub(super) fn is_first_page_filling_in(&self) -> bool {
        is_hydrating()
            || (FirstLoad::of_root().is_some()
                && self.ask(NavigationMachine::is_hydrating) == Some(true)
                && self.any_source(|source| source.hydration() != Hydration::Complete))
    }
}
