//! The one `DataMachine` of a reactive root, which the loader and all actions share.

use std::rc::Rc;
use std::task::Waker;

use super::machine::{
    ActionCommand, ActionEvent, ActionId, DataMachine, RefreshCommand, RefreshEvent,
};
use crate::navigation::{LoadRecord, Outdated, VisitId};
use crate::support::cell::RefCell;
use crate::support::reactive::root_values;
use crate::support::waiting::Wakers;

/// What the code of a write has done to the app's data.
#[derive(Default)]
struct WriteEffects {
    /// The loads that have read data which the write has changed.
    changed: Vec<LoadRecord>,
    /// The tasks to run when the write ends.
    at_end: Vec<Box<dyn FnOnce()>>,
}

#[derive(Default)]
pub(crate) struct SharedMachine {
    machine: RefCell<DataMachine>,
    /// Collects the changes of the write that is being polled. `None` while no write is.
    running_write: RefCell<Option<WriteEffects>>,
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

    /// Marks `loads` as outdated, because data that they read has changed. If a write made the
    /// change, its action stays pending until the page shows that change.
    pub(crate) fn note_change(&self, loads: Vec<LoadRecord>, how: Outdated) {
        if let Some(write) = &mut *self.running_write.borrow_mut() {
            write.changed.extend_from_slice(&loads);
        }
        self.send_refresh_event(RefreshEvent::Changed(loads, how));
    }

    /// Calls `run`, which polls a write and returns whether it has ended. Returns the loads whose
    /// data that poll changed. Between polls, `at_end` holds the tasks from
    /// [`Self::at_end_of_write`].
    pub(crate) fn run_write(
        &self,
        at_end: &mut Vec<Box<dyn FnOnce()>>,
        run: &mut dyn FnMut() -> bool,
    ) -> Vec<LoadRecord> {
        self.running_write
            .replace(Some(WriteEffects { changed: Vec::new(), at_end: std::mem::take(at_end) }));
        if run() {
            let due = self
                .running_write
                .borrow_mut()
                .as_mut()
                .map(|write| std::mem::take(&mut write.at_end));
            due.unwrap_or_default().into_iter().for_each(|due| due());
        }
        let write = self.running_write.take().unwrap_or_default();
        *at_end = write.at_end;
        write.changed
    }

    /// If called from an action's write, runs `task` when that write ends.
    pub(crate) fn at_end_of_write(&self, task: impl FnOnce() + 'static) {
        if let Some(write) = &mut *self.running_write.borrow_mut() {
            write.at_end.push(Box::new(task));
        }
    }

    /// Wakes an action's task when `DataMachine` next gets a `RefreshEvent`.
    pub(crate) fn wake_after_refresh_event(&self, waker: &Waker) {
        self.waiting_actions.register(waker);
    }

    pub(crate) fn is_refreshing(&self, shown: &LoadRecord, visit: VisitId) -> bool {
        self.machine.borrow().is_refreshing(shown, visit)
    }
}
