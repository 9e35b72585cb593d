//! Every decision of a navigation, with no DOM and no signals: an [`Event`] goes in, and
//! [`Command`]s come out.
//!
//! A navigation is requested, loads, is committed (the history and the route change) and lands
//! (scroll and focus are set). `start` decides whether and how one begins, and `progress` takes it
//! from there to its end.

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

/// What the machine knows about the page on screen.
struct Page {
    address: NavigationTarget,
    /// The key of the history entry that this page belongs to.
    key: i32,
    visit: VisitId,
    /// `false` once a navigation has begun to replace this page, or a part of it, with the next
    /// page.
    is_whole: bool,
}

pub(crate) struct NavigationMachine {
    phase: Phase,
    timing: Timing,
    /// The browser's current history entry, as of the latest snapshot that the machine was sent.
    current: Entry,
    /// The address from which the router's current route was matched.
    routed: NavigationTarget,
    shown: Option<Page>,
    /// The id for the visitor's coming stay on the page that is loading.
    next_visit: VisitId,
    /// How many redirects have followed each other since the app was at rest or the visitor last
    /// acted. Used to stop redirect loops.
    redirects: u8,
    /// Identifies the load that the loader should run. Changes whenever that load has to start
    /// over.
    load_number: u32,
    /// How many navigations the visitor has begun: by a link, a form, Back or Forward.
    choice_count: u32,
    commands: Vec<Command>,
}

impl NavigationMachine {
    /// Creates a machine at the history entry `entry`. With `is_hydrating`, the server's page
    /// counts as on screen already.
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

    /// Records that the server rendered the hydrating page for `address`, which is not the
    /// browser's address.
    pub(crate) fn start_at(&mut self, address: NavigationTarget) {
        if let Some(page) = &mut self.shown {
            page.address = address.clone();
        }
        self.routed = address;
    }

    /// Begins a navigation from the address that the server rendered (see [`Self::start_at`]) to
    /// the browser's address. The history entry is left as it is.
    pub(crate) fn enter_current_entry(&mut self, landing: Landing) -> Vec<Command> {
        self.begin_at_entry(NavigationType::Enter, landing, |attempt| {
            attempt.navigation.from = None
        });
        std::mem::take(&mut self.commands)
    }

    /// Makes the page that is loading, or has just loaded, continue an existing visit (a stay on
    /// one page): that of its preload, or of the live page that stays to show its data.
    pub(crate) fn continue_visit(&mut self, visit: VisitId) -> Vec<Command> {
        self.next_visit = visit;
        Vec::new()
    }

    /// Updates the machine for `event`. All the returned commands must be carried out, in order.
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

    /// The id of the visitor's stay on the page on screen. `None` before the first page.
    pub(crate) fn visit(&self) -> Option<VisitId> {
        self.shown.as_ref().map(|page| page.visit)
    }

    /// The id of the visitor's stay on the page that is loading, or else on the page on screen.
    pub(crate) fn newest_visit(&self) -> VisitId {
        self.visit().filter(|_| self.navigation().is_none()).unwrap_or(self.next_visit)
    }

    /// The options of the navigation under way, or the defaults (everything off) if there is none.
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

    /// Whether the first page, that of the address at which the document was opened, is still
    /// loading or hydrating.
    pub(crate) fn is_entering(&self) -> bool {
        self.is_hydrating()
            || self.navigation().is_some_and(|navigation| navigation.kind == NavigationType::Enter)
    }

    /// The address of the page on screen.
    pub(crate) fn page(&self) -> Option<&NavigationTarget> {
        self.shown.as_ref().map(|page| &page.address)
    }

    /// The key of the history entry that the page on screen belongs to.
    pub(crate) fn page_key(&self) -> Option<i32> {
        self.shown.as_ref().map(|page| page.key)
    }

    /// The key of the current history entry. During a navigation, that may already be the next
    /// page's.
    pub(crate) fn entry_key(&self) -> i32 {
        self.current.key
    }

    /// The message that tells the scroll and focus handlers that the page on screen has been built
    /// again at the same address.
    pub(crate) fn arrival_in_place(&self, landing: Landing) -> Option<Moment> {
        self.shown.as_ref().map(|page| Moment::Arrived(landing, page.key, page.address.clone()))
    }

    /// The load that the loader ([`Timing::AtCommit`]) should be running: a number that identifies
    /// the load, and its address.
    pub(crate) fn load_due(&self) -> Option<(u32, NavigationTarget)> {
        let address = match &self.phase {
            Phase::Starting | Phase::Hydrating => &self.routed,
            Phase::Loading(attempt) if attempt.timing == Timing::AtCommit => &attempt.navigation.to,
            _ => return None,
        };
        Some((self.load_number, address.clone()))
    }

    /// The address that a page built from the route now would belong to: the router's address
    /// during a navigation, and otherwise that of the page on screen.
    pub(crate) fn address_of_route(&self) -> &NavigationTarget {
        self.page().filter(|_| self.navigation().is_none()).unwrap_or(&self.routed)
    }

    /// The address against which a relative URL in the calling page's code is resolved, or `None`
    /// for the document's own. The two differ while a page loads: the document's address may have
    /// changed already, while the old page's links are still on screen.
    pub(crate) fn base_for(&self, caller: Caller) -> Option<&NavigationTarget> {
        let navigation = self.navigation()?;
        if caller == Caller::LoadingPage { Some(&navigation.to) } else { self.page() }
    }

    /// Whether a navigation was requested or cancelled, and the runtime's microtask has yet to act
    /// on that. Any page that is loading is then obsolete.
    pub(crate) fn has_moved_on(&self) -> bool {
        matches!(self.phase, Phase::Requested(_) | Phase::Reverting)
    }

    /// Whether the latest navigation was cancelled, and the runtime's microtask has yet to act on
    /// that.
    pub(crate) fn was_cancelled(&self) -> bool {
        matches!(self.phase, Phase::Reverting)
    }

    pub(crate) fn has_landed_once(&self) -> bool {
        self.shown.is_some() && !self.is_hydrating()
    }

    pub(crate) fn is_at_rest(&self) -> bool {
        matches!(self.phase, Phase::AtRest)
    }

    /// Whether the first page came from the server, and its hydration has yet to finish.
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
