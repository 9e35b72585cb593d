//! What the data machine is told, and what it answers.

use crate::navigation::{LoadRecord, NavigationTarget, Outdated, VisitId};
use crate::pages::data::refreshed::RefreshPromise;

pub(crate) enum RefreshEvent {
    /// Data that these loads have read has changed.
    Changed(Vec<LoadRecord>, Outdated),
    Asked(Asker),
    /// The answer to [`RefreshCommand::Start`].
    Started(LoadRecord),
    /// The app's code may run now. Only this event has a command follow.
    Turn(Screen),
}

/// One call of `PageLoader::refresh`.
pub(crate) struct Asker {
    pub(crate) promise: RefreshPromise,
    /// The address of the page that was on screen, if one was.
    pub(crate) page: Option<NavigationTarget>,
}

pub(crate) enum Screen {
    Page(Scene),
    /// A navigation is under way, and either page may be on screen when it ends.
    Changing,
    Empty,
}

/// How things stand while a page is on screen and no navigation is under way.
pub(crate) struct Scene {
    /// The load whose data the page shows.
    pub(crate) shown: LoadRecord,
    pub(crate) visit: VisitId,
    /// Whether the page is one that each refresh builds again.
    pub(crate) is_plain: bool,
    /// What the load of the running refresh has answered.
    pub(crate) answer: Option<Answer>,
    /// `false` while the browser has to get a turn before the next load.
    pub(crate) may_start: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum Answer {
    /// A page that would be built in place of the one on screen.
    NewPage,
    /// Data for the live page on screen.
    NewData,
    Failure(u16),
    Redirect,
}

pub(crate) enum RefreshCommand {
    /// Start a load in place of any that is running, and answer with [`RefreshEvent::Started`].
    Start { takes_old_values: bool },
    /// Drop the running load.
    Drop,
    /// Show the page that the load has answered, or follow its redirect. These callers wait for that.
    Follow(Vec<Asker>),
}

/// Tells one action from the others that the machine knows.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct ActionId(pub(crate) usize);

/// Counts an action's runs. The count starts over once the action is idle.
pub(crate) type RunNumber = u32;

/// What becomes of a run while an earlier one of its action is writing.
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
    /// A write has just ended, and the next flush tells whether it has navigated.
    Possible,
    UnderWay,
}

pub(crate) enum ActionEvent {
    /// The app has called `run`. An action that is part of the loader's page names that page's visit.
    Run(Overlap, Option<VisitId>),
    /// The code of this run has changed data that these loads have read.
    Changed(RunNumber, Vec<LoadRecord>),
    WriteEnded,
    Departure(Departure),
    /// The app's code may run now.
    Turn,
}

pub(crate) enum ActionCommand {
    /// Keep the run until its [`Self::Write`]. It replaces a run with the same number.
    Accept(RunNumber),
    /// Start the write of the oldest run that is kept.
    Write,
    /// Show this to the app.
    Publish(ActionStatus),
}

#[derive(Clone, Copy)]
pub(crate) struct ActionStatus {
    /// A run waits or writes.
    pub(crate) is_writing: bool,
    /// A run waits, writes, or waits for the refresh of its change.
    pub(crate) is_working: bool,
    /// The action is working, or its own `goto` is taking the visitor away.
    pub(crate) is_pending: bool,
    /// The oldest run whose change the page on screen doesn't have.
    pub(crate) first_unshown: Option<RunNumber>,
}

impl ActionStatus {
    pub(crate) fn is_idle(self) -> bool {
        !self.is_pending && self.first_unshown.is_none()
    }
}
