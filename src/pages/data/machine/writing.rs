//! Which writes are under way, and when each stops being pending.

use super::DataMachine;
use super::action::ActionState;
use super::messages::{ActionCommand, ActionEvent, ActionId};

impl DataMachine {
    pub(crate) fn handle_action(
        &mut self,
        id: ActionId,
        event: ActionEvent,
    ) -> Option<ActionCommand> {
        let known = self.actions.iter().position(|action| action.id == id);
        if let (None, ActionEvent::Run(_, visit)) = (known, &event) {
            self.actions.push(ActionState::new(id, *visit));
        }
        let index = known.or(self.actions.len().checked_sub(1))?;
        let action = self.actions.get_mut(index).filter(|action| action.id == id)?;
        match event {
            ActionEvent::Run(overlap, _) => {
                return action.accept_run(overlap).map(ActionCommand::Accept);
            }
            ActionEvent::Changed(run, loads) => {
                loads.into_iter().for_each(|load| action.note_change(run, load));
            }
            ActionEvent::WriteEnded => action.end_write(),
            ActionEvent::Departure(departure) => action.set_departure(departure),
            ActionEvent::Turn if action.begin_write() => return Some(ActionCommand::Write),
            ActionEvent::Turn => {
                let status = action.status();
                if status.is_idle() {
                    self.actions.swap_remove(index);
                }
                return Some(ActionCommand::Publish(status));
            }
        }
        None
    }
}
