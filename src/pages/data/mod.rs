//! Decides which loads are outdated, when a page is refreshed, and how long a write is pending.
//!
//! `DataMachine` makes those decisions. The loader's `Refresher` and each action's `Runner` send it
//! events, and carry out its commands. An app that never refreshes or writes links none of this.

mod machine;
mod refreshed;
mod shared;

pub(crate) use machine::{
    ActionCommand, ActionEvent, ActionId, ActionStatus, Answer, Asker, Departure, Overlap,
    RefreshCommand, RefreshEvent, RunNumber, Scene, Screen,
};
pub(crate) use refreshed::RefreshPromise;
pub use refreshed::Refreshed;
pub(crate) use shared::SharedMachine;
