//! Every decision of a navigation, with no DOM and no signals: an [`Event`] goes in, and [`Command`]s
//! come out.
//!
//! A navigation is requested, loads, is committed and lands. `start` decides whether and how one
//! begins, and `progress` takes it from there to its end.

mod caller;
mod choice;
mod gate;
mod messages;
mod phase;
mod progress;
mod start;
mod terms;
#[cfg(test)]
mod tests;

pub(crate) use gate::{Gate, GateCommand, Question};
pub(crate) use messages::{Command, Entry, Event, Moment, Request};
use phase::{Attempt, EntryState, Phase};
pub(crate) use terms::{Caller, Landing, Timing};

use crate::navigation::types::{
    GotoOptions, Navigation, NavigationOutcome, NavigationTarget, NavigationType, VisitId,
};

/// The page on screen.
struct Page {
    address: NavigationTarget,
    /// The key of its history entry.
    key: i32,
    visit: VisitId,
    /// No part of it has been replaced by that of a later page.
    is_whole: bool,
}

pub(crate) struct NavigationMachine {
    phase: Phase,
    timing: Timing,
    /// The history entry that was current at the last look.
    current: Entry,
    /// The address that the router's route stands for.
    routed: NavigationTarget,
    shown: Option<Page>,
    /// The visit that the page which is loading will belong to.
    next_visit: VisitId,
    /// Redirects in a row, since the app was at rest or the visitor acted.
    redirects: u8,
    /// Changes whenever a load has to start over.
    load_number: u32,
    /// How many navigations the visitor has begun: by a link, a form, Back or Forward.
    choice_count: u32,
    commands: Vec<Command>,
}

impl NavigationMachine {
    /// A document that is hydrating shows its first page already.
    pub(crate) fn new(entry: Entry, is_hydrating: bool) -> Self {
        let visit = VisitId::fresh();
        Self {
            next_visit: visit,
            phase: if is_hydrating { Phase::Hydrating } else { Phase::Starting },
            timing: Timing::AtStart,
            routed: entry.address.clone(),
            shown: is_hydrating.then(|| Page {
                address: entry.address.clone(),
                key: entry.key,
                visit,
                is_whole: true,
            }),
            current: entry,
            redirects: 0,
            load_number: 0,
            choice_count: 0,
            commands: Vec::new(),
        }
    }

    /// The page that is hydrating was rendered for `address`, and not for that of the entry.
    pub(crate) fn start_at(&mut self, address: NavigationTarget) {
        if let Some(page) = &mut self.shown {
            page.address = address.clone();
        }
        self.routed = address;
    }

    /// Goes from the address of [`Self::start_at`] to that of the entry, which stays as it is.
    pub(crate) fn enter_current_entry(&mut self, landing: Landing) -> Vec<Command> {
        self.begin_at_entry(NavigationType::Enter, landing, |attempt| {
            attempt.navigation.from = None
        });
        std::mem::take(&mut self.commands)
    }

    /// The page that is loading, or has just been committed, belongs to a visit that has an id already:
    /// that of its preload, or of the live page that stays for it.
    pub(crate) fn continue_visit(&mut self, visit: VisitId) -> Vec<Command> {
        self.next_visit = visit;
        Vec::new()
    }

    /// The commands are to be carried out in order, and all of them.
    pub(crate) fn handle(&mut self, event: Event) -> Vec<Command> {
        match event {
            Event::Requested(request) => self.request(request),
            Event::Traversed(entry) => self.traverse(entry),
            Event::Routed(entry, caller) => self.follow_router(entry, caller),
            Event::Observed(entry) => self.observe(entry),
            Event::Resumed(entry) => self.resume(entry),
            Event::VisitorActed => self.note_visitor(),
            Event::TimingChosen(timing) => self.timing = timing,
            Event::Written(write, entry) => self.after_write(*write, entry),
            Event::Turn { page_has_run } => self.turn(page_has_run),
            Event::Swapping => self.swap(),
            Event::Loaded => self.commit(),
            Event::GaveUp => self.give_up(),
            Event::PageLost => self.reload(),
            Event::Waiting => self.wait(),
            Event::Settled => self.settle(),
            Event::Stopped => self.end(NavigationOutcome::Cancelled),
        }
        std::mem::take(&mut self.commands)
    }

    pub(crate) fn navigation(&self) -> Option<&Navigation> {
        self.phase.attempt().map(|attempt| &attempt.navigation)
    }

    pub(crate) fn choice_count(&self) -> u32 {
        self.choice_count
    }

    /// The visit of the page on screen.
    pub(crate) fn visit(&self) -> Option<VisitId> {
        self.shown.as_ref().map(|page| page.visit)
    }

    /// The visit of the page that is loading, or with no navigation that of the page on screen.
    pub(crate) fn newest_visit(&self) -> VisitId {
        self.visit().filter(|_| self.navigation().is_none()).unwrap_or(self.next_visit)
    }

    /// The options of the navigation under way. With none, everything is off.
    pub(crate) fn options(&self) -> GotoOptions {
        self.phase.attempt().map(Attempt::lasting_options).unwrap_or_default()
    }

    /// Whether the navigation under way is a redirect of the one before it.
    pub(crate) fn is_redirected(&self) -> bool {
        self.phase.attempt().is_some_and(|attempt| attempt.is_redirect && attempt.earlier.is_some())
    }

    /// Whether the navigation under way takes the place of the current entry.
    pub(crate) fn replaces_entry(&self) -> bool {
        self.phase.attempt().is_some_and(|attempt| attempt.entry != EntryState::ToPush)
    }

    /// Whether the page of the address that the document was opened at has yet to land.
    pub(crate) fn is_entering(&self) -> bool {
        self.is_hydrating()
            || self.navigation().is_some_and(|navigation| navigation.kind == NavigationType::Enter)
    }

    /// The address of the page on screen.
    pub(crate) fn page(&self) -> Option<&NavigationTarget> {
        self.shown.as_ref().map(|page| &page.address)
    }

    /// The key of the entry that the page on screen belongs to.
    pub(crate) fn page_key(&self) -> Option<i32> {
        self.shown.as_ref().map(|page| page.key)
    }

    /// The key of the current entry, which may be ahead of the page.
    pub(crate) fn entry_key(&self) -> i32 {
        self.current.key
    }

    /// What to tell scroll and focus, when the page on screen has been built again in its place.
    pub(crate) fn arrival_in_place(&self, landing: Landing) -> Option<Moment> {
        self.shown.as_ref().map(|page| Moment::Arrived(landing, page.key, page.address.clone()))
    }

    /// The address that [`Timing::AtCommit`] is waiting to load, and a number that names the load.
    pub(crate) fn load_due(&self) -> Option<(u32, NavigationTarget)> {
        let address = match &self.phase {
            Phase::Starting | Phase::Hydrating => &self.routed,
            Phase::Loading(attempt) if attempt.timing == Timing::AtCommit => &attempt.navigation.to,
            _ => return None,
        };
        Some((self.load_number, address.clone()))
    }

    /// The address of the newest page that is built from the route.
    pub(crate) fn address_of_route(&self) -> &NavigationTarget {
        self.page().filter(|_| self.navigation().is_none()).unwrap_or(&self.routed)
    }

    /// What a relative URL is relative to. While a page loads, the address may be ahead of the
    /// links on screen. `None` stands for the document's own address.
    pub(crate) fn base_for(&self, caller: Caller) -> Option<&NavigationTarget> {
        let navigation = self.navigation()?;
        if caller == Caller::LoadingPage { Some(&navigation.to) } else { self.page() }
    }

    /// A navigation was requested or cancelled since the last turn, so any page that is loading is
    /// obsolete.
    pub(crate) fn has_moved_on(&self) -> bool {
        matches!(self.phase, Phase::Requested(_) | Phase::Reverting)
    }

    /// The latest navigation has just been cancelled.
    pub(crate) fn was_cancelled(&self) -> bool {
        matches!(self.phase, Phase::Reverting)
    }

    pub(crate) fn has_landed_once(&self) -> bool {
        self.shown.is_some() && !self.is_hydrating()
    }

    pub(crate) fn is_at_rest(&self) -> bool {
        matches!(self.phase, Phase::AtRest)
    }

    /// The first page came from the server, and hasn't landed yet.
    pub(crate) fn is_hydrating(&self) -> bool {
        matches!(self.phase, Phase::Hydrating)
    }

    fn emit(&mut self, command: Command) {
        self.commands.push(command);
    }

    fn tell(&mut self, moment: Moment) {
        self.emit(Command::Tell(moment));
    }

    /// Ends the navigation under way, if there is one.
    fn end(&mut self, outcome: NavigationOutcome) {
        if let Some(attempt) = self.take_attempt() {
            self.emit(Command::End(attempt.endings, outcome));
        }
    }

    fn cancel(&mut self) {
        self.end(NavigationOutcome::Cancelled);
        self.phase = Phase::Reverting;
    }

    fn take_attempt(&mut self) -> Option<Box<Attempt>> {
        std::mem::replace(&mut self.phase, Phase::AtRest).into_attempt()
    }
}
