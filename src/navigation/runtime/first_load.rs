//! The steps of the flush (the microtask that runs the app's code) that run only in an app that
//! hydrates a server-rendered page.

use std::rc::Rc;

use sycamore::prelude::*;

use super::{Hydration, Runtime};
use crate::navigation::first_load::{FirstLoad, RenderedFor, Step};
use crate::navigation::history::{current_url, leave_to_browser};
use crate::navigation::machine::{Landing, NavigationMachine};
use crate::navigation::types::{NavigationTarget, NavigationType};
use crate::support::internals::is_hydrating;

impl Runtime {
    /// Advances the first load: restores the visitor's early input, moves to the browser's address,
    /// and ends or waits for hydration. Returns whether pages may be built now.
    pub(super) fn advance_first_load(self: &Rc<Self>) -> bool {
        let Some(first_load) = FirstLoad::of_root() else { return true };
        first_load.restore_input();
        self.go_to_real_address(&first_load);
        let navigation = self.ask(|machine| machine.navigation().cloned()).flatten();
        let needs_new_elements =
            self.any_source(|source| source.hydration() == Hydration::Outgrown);
        let step = first_load
            .step(navigation.as_ref().map(|navigation| navigation.kind), needs_new_elements);
        let Some(navigation) =
            navigation.filter(|_| matches!(step, Step::WaitForLayout | Step::LeaveToBrowser))
        else {
            return true;
        };
        self.activity.set_busy(!self.options().no_bar);
        if step == Step::LeaveToBrowser {
            self.load_in_browser(&navigation.to);
        } else if navigation.kind != NavigationType::Enter {
            let runtime = self.clone();
            first_load.start_waiting(move || runtime.schedule());
        }
        false
    }

    fn go_to_real_address(self: &Rc<Self>, first_load: &FirstLoad) {
        // Markup that was rendered for another address needs a navigation to the browser's address,
        // unless the app has already begun a navigation of its own.
        if first_load.take_correction() && !self.is_navigating() {
            let landing = match first_load.rendered_for() {
                RenderedFor::OtherPath(_) => Landing::First,
                _ => Landing::Hydrated,
            };
            self.carry_out(|machine| machine.enter_current_entry(landing));
        }
    }

    fn load_in_browser(&self, to: &NavigationTarget) {
        if to.url() == current_url() {
            let _ = window().location().reload();
        } else {
            leave_to_browser(to.url(), self.ask(NavigationMachine::replaces_entry) == Some(true));
        }
    }

    pub(super) fn deliver_early_input(&self) {
        FirstLoad::of_root().inspect(|first_load| first_load.deliver_input());
    }

    /// Whether the page that the server rendered is still being hydrated.
    pub(super) fn is_first_page_filling_in(&self) -> bool {
        is_hydrating()
            || (FirstLoad::of_root().is_some()
                && self.ask(NavigationMachine::is_hydrating) == Some(true)
                && self.any_source(|source| source.hydration() != Hydration::Complete))
    }
}
