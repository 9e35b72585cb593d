//! The events that go into `DataMachine`, and the commands that come out.

use crate::navigation::{LoadRecord, NavigationTarget, Outdated, VisitId};
use crate::pages::data::refreshed::RefreshPromise;

pub(crate) enum RefreshEvent {
    /// These loads are outdated, because data that they read has changed.
    Changed(Vec<LoadRecord>, Outdated),
    Asked(Asker),
    /// The loader has started this load for a refresh, in reply to [`RefreshCommand::Start`].
    Started(LoadRecord),
    /// The microtask in which the crate may run the app's code has come. This is the only refresh
    /// event that `DataMachine` replies to with a command.
    Turn(Screen),
}

/// One call of `PageLoader::refresh`.
pub(crate) struct Asker {
    pub(crate) promise: RefreshPromise,
    /// The address of the page on screen when `refresh` was called. `None` if there was no page.
    pub(crate) page: Option<NavigationTarget>,
}

pub(crate) enum Screen {
    Page(Scene),
    /// A navigation is under way, so either the old page or the new one may end up on screen.
    Changing,
    Empty,
}

/// The state of the page on screen and of its refresh, while no navigation is under way.
pub(crate) struct Scene {
    /// The load whose data the page shows.
    pub(crate) shown: LoadRecord,
    pub(crate) visit: VisitId,
    /// Whether the page is a plain page, which each refresh builds again, rather than a live page.
    pub(crate) is_plain: bool,
    /// What the load of the running refresh has answered.
    pub(crate) answer: Option<Answer>,
    /// Whether a refresh may start. `false` after too many in one browser task, until a timer
    /// fires.
    pub(crate) may_start: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum Answer {
    /// The refresh answered with a page that must be built in place of the one on screen.
    NewPage,
    /// Data for the live page on screen.
    NewData,
    Failure(u16),
    Redirect,
}

pub(crate) enum RefreshCommand {
    /// Start a refresh's load in place of any that is running, then send [`RefreshEvent::Started`].
    Start { takes_old_values: bool },
    /// Drop the load of the running refresh.
    Drop,
    /// Show the page that the refresh has loaded, or follow its redirect. Holds the callers of
    /// `refresh` to notify once the page shows.
    Follow(Vec<Asker>),
}

/// Tells one action from the others in `DataMachine`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct ActionId(pub(crate) usize);

/// The number of a run within its action. Numbering starts over once the action is idle.
pub(crate) type RunNumber = u32;

/// What happens to a new run while an earlier run of the same action is writing.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Overlap {
    Ignore,
    Queue,
    LatestOnly,
}

/// Whether the page of an action is being left by that action's own `goto`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Departure {
    No,
    /// A write has just ended, and only a later microtask will tell whether it has called `goto`.
    Possible,
    UnderWay,
}

pub(crate) enum ActionEvent {
    /// The app has called `Action::run`. If the action is part of the loader's page, the id names
    /// the visitor's stay on that page.
    Run(Overlap, Option<VisitId>),
    /// The code of this run has changed data that these loads have read.
    Changed(RunNumber, Vec<LoadRecord>),
    WriteEnded,
    Departure(Departure),
    /// The action's task is being polled, so the app's code may run now.
    Turn,
}

pub(crate) enum ActionCommand {
    /// The run is accepted with this number: queue it until [`Self::Write`]. It replaces a queued
    /// run with the same number.
    Accept(RunNumber),
    /// Start the write of the oldest queued run.
    Write,
    /// Set the action's signals and the bar from this status.
    Publish(ActionStatus),
}

#[derive(Clone, Copy)]
pub(crate) struct ActionStatus {
    /// Whether one of the action's runs is queued or writing.
    pub(crate) is_writing: bool,
    /// Whether a run is queued, is writing, or waits for the refresh that shows its change.
    pub(crate) is_working: bool,
    /// Whether `is_working` holds, or the action's own `goto` is taking the visitor to another
    /// page.
    pub(crate) is_pending: bool,
    /// The oldest run whose change the page on screen doesn't have.
    pub(crate) first_unshown: Option<RunNumber>,
}

impl ActionStatus {
    pub(crate) fn is_idle(self) -> bool {
        !self.is_pending && self.first_unshown.is_none()
    }
}
