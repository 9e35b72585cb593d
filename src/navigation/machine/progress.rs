//! Takes a navigation from the click or `goto` until its page is on screen, with scroll and focus
//! set.

use super::messages::{Command, Entry, Moment, Write};
use super::phase::{AfterWrite, Attempt, EntryState, Phase};
use super::terms::{Landing, Timing};
use super::{NavigationMachine, Page};
use crate::navigation::types::{Ending, NavigationOutcome, NavigationTarget, NavigationType};

impl NavigationMachine {
    pub(super) fn after_write(&mut self, write: Write, entry: Option<Entry>) {
        let Write { to, replace, then } = write;
        let Some(entry) = entry else {
            // The browser would treat a URL that differs only in its hash as a jump within the
            // page, and load nothing. Such a URL needs an explicit reload.
            let needs_reload = !matches!(then, AfterWrite::Stay(_))
                && !to.hash().is_empty()
                && to.is_same_page(&self.current.address);
            match then {
                AfterWrite::Begin(attempt) => {
                    self.emit(Command::End(attempt.endings, NavigationOutcome::Cancelled));
                }
                AfterWrite::Commit => self.cancel(),
                AfterWrite::Stay(_) | AfterWrite::Revert => {}
            }
            // The browser refused to write the history entry. A full page load keeps the page and
            // the address in step.
            self.emit(Command::LeaveToBrowser { to, replace });
            if needs_reload {
                self.emit(Command::Reload);
            }
            return;
        };
        self.current = entry;
        match then {
            AfterWrite::Begin(mut attempt) => {
                let is_unseen = !replace || attempt.entry.is_unseen();
                attempt.entry = if is_unseen { EntryState::Pushed } else { EntryState::Existing };
                self.begin(attempt);
            }
            AfterWrite::Commit => self.change_pages(),
            AfterWrite::Stay(landing) => {
                self.tell(Moment::Arrived(landing, self.current.key, to));
                self.keep_page_at_entry();
                self.emit(Command::AnnounceHash);
            }
            AfterWrite::Revert => {
                self.show_current_entry();
                self.tell(Moment::Rekeyed(self.current.key));
            }
        }
    }

    pub(super) fn turn(&mut self, page_has_run: bool) {
        match std::mem::replace(&mut self.phase, Phase::AtRest) {
            Phase::Requested(mut attempt) => {
                if self.count_redirect(&attempt, page_has_run) {
                    attempt.continue_earlier();
                }
                let to = &attempt.navigation.to;
                // `sycamore_router::navigate` gave the router the URL as it was typed, which may
                // match no route. So the router is given the normalized path as well.
                let is_routed =
                    attempt.navigation.kind == NavigationType::Goto && attempt.entry.is_written();
                if !attempt.keeps_route && (attempt.timing == Timing::AtStart || is_routed) {
                    self.routed = to.clone();
                    self.emit(Command::Route(to.clone()));
                } else {
                    self.emit(Command::Publish);
                }
                self.phase = Phase::Loading(attempt);
            }
            Phase::Reverting => {
                self.redirects = 0;
                let address = self.page().unwrap_or(&self.current.address).clone();
                if !self.routed.is_same_page(&address) {
                    self.routed = address.clone();
                    self.emit(Command::Route(address));
                }
                self.emit(Command::Abandon);
                if let Some(page) = &self.shown {
                    self.tell(Moment::Revisited(page.key));
                }
            }
            Phase::Landed(landing, _) => {
                self.redirects = 0;
                self.tell(Moment::Mounted(landing, self.current.address.clone()));
            }
            phase => self.phase = phase,
        }
    }

    pub(super) fn swap(&mut self) {
        let Some(attempt) = self.phase.attempt() else { return };
        if attempt.timing == Timing::AtStart && !self.has_moved_on() {
            self.enter_committed();
        }
    }

    pub(super) fn commit(&mut self) {
        self.enter();
        let Phase::Loading(attempt) = &self.phase else { return };
        if attempt.navigation.kind == NavigationType::Enter && self.shown.is_none() {
            // This is the first page, so the history and the route are at its address already.
            self.enter_committed();
        } else if attempt.entry.is_written() {
            self.change_pages();
        } else {
            self.write_entry(attempt.navigation.to.clone(), attempt.entry, AfterWrite::Commit);
        }
    }

    /// Switches to the page that has loaded, once the history is at its address: disposes of the
    /// old page and sets the route, in one step.
    fn change_pages(&mut self) {
        self.enter_committed();
        if let Some(attempt) = self.phase.attempt_mut() {
            attempt.entry = EntryState::Existing;
        }
        self.routed = self.show_destination();
        self.emit(Command::ClearPage);
        self.emit(Command::Route(self.routed.clone()));
    }

    fn enter_committed(&mut self) {
        if let Some(page) = &mut self.shown {
            page.is_whole = false;
        }
        if let Some(attempt) = self.take_attempt() {
            self.tell(Moment::Swapping(attempt.landing));
            self.phase = Phase::Committed(attempt);
        }
    }

    pub(super) fn wait(&mut self) {
        match &self.phase {
            // The loader's page is on screen, and only a part inside it is still loading, so the
            // navigation can end.
            Phase::Committed(attempt) if attempt.timing == Timing::AtCommit => self.settle(),
            _ => self.enter(),
        }
    }

    /// Begins an `Enter` navigation if the app is still starting, so that the wait for the first
    /// page shows in the store and the bar.
    fn enter(&mut self) {
        if let Phase::Starting = self.phase {
            let to = self.routed.clone();
            let attempt =
                self.attempt(to, NavigationType::Enter, Landing::First, Ending::default());
            self.phase = Phase::Loading(attempt);
        }
    }

    pub(super) fn settle(&mut self) {
        let landing = match &self.phase {
            // No loader is waiting for this page, so none will send `Event::Loaded`. Write the
            // history entry and set the route here instead.
            Phase::Loading(attempt) if attempt.timing == Timing::AtCommit => return self.commit(),
            Phase::Loading(attempt) | Phase::Committed(attempt) => attempt.landing,
            Phase::Starting => Landing::First,
            Phase::Hydrating => Landing::Hydrated,
            _ => return,
        };
        let is_return = |attempt: &&Attempt| {
            matches!(attempt.navigation.kind, NavigationType::Popstate | NavigationType::Enter)
                && !attempt.is_redirect
        };
        let key = self
            .phase
            .attempt()
            .filter(is_return)
            .map_or(self.current.key, |attempt| attempt.first_key);
        // If no page was swapped, as when the route is read through a selector, the page on screen
        // has stayed and the visitor's stay on it keeps its id.
        if let Some(page) =
            self.shown.as_ref().filter(|_| !matches!(self.phase, Phase::Committed(_)))
        {
            self.next_visit = page.visit;
        }
        let address = self.show_destination();
        let options = self.options();
        self.end(NavigationOutcome::Completed);
        self.phase = Phase::Landed(landing, options);
        // Update the store before scrolling, because views that depend on it may change the page's
        // geometry.
        self.emit(Command::Publish);
        self.tell(Moment::Arrived(landing, key, address));
        if key != self.current.key {
            self.tell(Moment::Rekeyed(self.current.key));
        }
    }

    fn show_destination(&mut self) -> NavigationTarget {
        let asked = self.navigation().map_or(&self.routed, |navigation| &navigation.to);
        // Prefer the history entry's address to the requested one: the browser or the page may have
        // rewritten the query or the hash.
        let address =
            if asked.path() == self.current.address.path() { &self.current.address } else { asked }
                .clone();
        self.shown = Some(Page {
            address: address.clone(),
            key: self.current.key,
            visit: self.next_visit,
            is_whole: true,
        });
        address
    }

    fn show_current_entry(&mut self) {
        if let Some(page) = &mut self.shown {
            (page.address, page.key) = (self.current.address.clone(), self.current.key);
        }
    }

    /// Assigns the page on screen to the current history entry, whose address must differ from the
    /// page's only in its hash, if at all.
    pub(super) fn keep_page_at_entry(&mut self) {
        self.show_current_entry();
        if self.routed.is_same_page(&self.current.address) {
            self.routed = self.current.address.clone();
        }
    }
}
