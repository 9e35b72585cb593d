//! The one data machine of a reactive root, which the loader and all actions share.

use std::rc::Rc;
use std::task::Waker;

use super::machine::{
    ActionCommand, ActionEvent, ActionId, DataMachine, RefreshCommand, RefreshEvent,
};
use crate::navigation::{LoadRecord, Outdated, VisitId};
use crate::support::cell::RefCell;
use crate::support::reactive::root_values;
use crate::support::waiting::Wakers;

#[derive(Default)]
pub(crate) struct SharedMachine {
    machine: RefCell<DataMachine>,
    /// `Some` while the code of a write runs: the loads whose data that code has changed.
    changed_by_write: RefCell<Option<Vec<LoadRecord>>>,
    /// The tasks of the actions that wait for a refresh.
    waiting_actions: Wakers,
}

impl SharedMachine {
    pub(crate) fn of_root() -> Rc<Self> {
        root_values().get_or_add(Rc::default)
    }

    pub(crate) fn send_refresh_event(&self, event: RefreshEvent) -> Option<RefreshCommand> {
        self.waiting_actions.wake_all();
        self.machine.borrow_mut().handle_refresh(event)
    }

    pub(crate) fn send_action_event(
        &self,
        action: ActionId,
        event: ActionEvent,
    ) -> Option<ActionCommand> {
        self.machine.borrow_mut().handle_action(action, event)
    }

    /// Data that `loads` have read has changed. If a write did that, the write stays pending until
    /// the page shows the change.
    pub(crate) fn note_change(&self, loads: Vec<LoadRecord>, how: Outdated) {
        if let Some(changed) = &mut *self.changed_by_write.borrow_mut() {
            changed.extend_from_slice(&loads);
        }
        self.send_refresh_event(RefreshEvent::Changed(loads, how));
    }

    /// Runs code of a write, and returns the loads whose data it has changed.
    pub(crate) fn run_write(&self, run: &mut dyn FnMut()) -> Vec<LoadRecord> {
        self.changed_by_write.replace(Some(Vec::new()));
        run();
        self.changed_by_write.take().unwrap_or_default()
    }

    /// Wakes an action's task after the next event about refreshing.
    pub(crate) fn wake_after_refresh_event(&self, waker: &Waker) {
        self.waiting_actions.register(waker);
    }

    pub(crate) fn is_refreshing(&self, shown: &LoadRecord, visit: VisitId) -> bool {
        self.machine.borrow().is_refreshing(shown, visit)
    }
}
