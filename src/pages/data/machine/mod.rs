//! Every decision about a page's data and its writes, with no DOM and no signals: events go in, and
//! commands come out.
//!
//! `refreshing` decides when a refresh starts, starts over, waits or shows. `writing` decides which
//! writes are under way, and when each stops being pending. Each has an entry point of its own, so
//! that an app which only refreshes doesn't link the rules for writes.

mod action;
mod messages;
mod refreshing;
#[cfg(test)]
mod tests;
mod writing;

use action::ActionState;
pub(crate) use messages::{
    ActionCommand, ActionEvent, ActionId, ActionStatus, Answer, Asker, Departure, Overlap,
    RefreshCommand, RefreshEvent, RunNumber, Scene, Screen,
};
use refreshing::Refresh;

#[derive(Default)]
pub(super) struct DataMachine {
    /// The refresh whose load is running.
    refresh: Option<Refresh>,
    /// The callers of `refresh` that wait for the next load to start. A load that is already
    /// running can't serve them, since it may have read its data before their call.
    askers: Vec<Asker>,
    /// The actions that have a run which is writing, or whose change isn't on screen yet.
    actions: Vec<ActionState>,
}
