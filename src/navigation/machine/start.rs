//! Whether a navigation begins, and how: push or replace, same page or new, redirect or loop.

use super::NavigationMachine;
use super::messages::{Command, Entry, Moment, Request, Write};
use super::phase::{AfterWrite, Attempt, EntryState, Phase};
use super::terms::{Caller, Landing, Timing};
use crate::navigation::types::{
    Ending, GotoOptions, Navigation, NavigationOutcome, NavigationTarget, NavigationType, VisitId,
};

impl NavigationMachine {
    /// Whether `request` is a click on a link, with no options, to a fragment of the page on
    /// screen. The browser handles such a click by itself.
    pub(crate) fn is_plain_hash_link(&self, request: &Request) -> bool {
        request.kind == NavigationType::Link
            && request.options == GotoOptions::default()
            && !request.to.hash().is_empty()
            && self.is_showing(&request.to)
    }

    /// Whether no navigation is under way, and `to` is the address on screen apart from its hash.
    pub(super) fn is_showing(&self, to: &NavigationTarget) -> bool {
        self.navigation().is_none()
            && to.is_same_page(self.page().unwrap_or(&self.routed))
            && to.is_same_page(&self.current.address)
    }

    /// Whether `to` is a fragment of the page on screen, while another page is loading.
    pub(super) fn is_hash_of_old_page(&self, to: &NavigationTarget) -> bool {
        !to.hash().is_empty() && self.navigation().is_some() && self.is_back_on_page(to)
    }

    pub(super) fn request(&mut self, request: Request) {
        let is_browsers = self.is_plain_hash_link(&request);
        let Request { to, kind, options, caller, ending } = request;
        if self.ignores(caller) {
            return self.emit(Command::End(vec![ending], NavigationOutcome::Cancelled));
        }
        if self.is_looping() {
            self.emit(Command::End(vec![ending], NavigationOutcome::Cancelled));
            return self.stop_loop();
        }
        if let Some(attempt) = self.phase.attempt_mut()
            && attempt.navigation.to == to
            // A second click or `goto` to the same address joins the navigation under way, except
            // when a load redirects to its own address: that load has no page to show, so it must
            // run again.
            && (caller != Caller::LoadingPage || attempt.timing == Timing::AtStart)
        {
            attempt.has_visitor_acted &= kind == NavigationType::Goto;
            return attempt.endings.push(ending);
        }
        self.tell(Moment::Departing);
        let landing = if options.keep_position { Landing::Keep } else { Landing::Fresh };
        let replace =
            options.replace || (kind == NavigationType::Goto && self.goto_replaces(caller));
        if self.is_showing(&to) && !options.repeats {
            self.emit(Command::End(vec![ending], NavigationOutcome::Completed));
            if !is_browsers {
                self.stay(to, kind, replace, landing);
            }
            return;
        }
        if caller != Caller::LoadingPage && self.is_hash_of_old_page(&to) {
            self.emit(Command::End(vec![ending], NavigationOutcome::Completed));
            return self.return_to_page(to, replace, landing);
        }
        let mut attempt = self.attempt(to, kind, landing, ending);
        attempt.is_redirect = self.is_redirect(kind, caller);
        attempt.options = options;
        // These two conditions together mean that a load has answered with a redirect. The redirect
        // keeps the `kind` and `delta` of the navigation that it continues.
        if options.repeats
            && caller == Caller::LoadingPage
            && let Some(earlier) =
                self.navigation().filter(|earlier| earlier.kind != NavigationType::Enter)
        {
            (attempt.navigation.kind, attempt.navigation.delta) = (earlier.kind, earlier.delta);
        }
        attempt.entry = match self.phase.attempt().map(|earlier| earlier.entry) {
            Some(earlier) if earlier.is_unseen() => EntryState::ToReuse,
            Some(EntryState::ToReplace) if caller == Caller::LoadingPage => EntryState::ToReplace,
            _ if replace => EntryState::ToReplace,
            _ => EntryState::ToPush,
        };
        match self.timing {
            Timing::AtStart => {
                let (to, entry) = (attempt.navigation.to.clone(), attempt.entry);
                self.write_entry(to, entry, AfterWrite::Begin(attempt));
            }
            Timing::AtCommit => self.begin(attempt),
        }
    }

    /// Cancels the navigation under way and stays on the page on screen, because the visitor has
    /// followed a link to one of that page's fragments.
    fn return_to_page(&mut self, to: NavigationTarget, replace: bool, landing: Landing) {
        let is_unseen = self.phase.attempt().is_some_and(|attempt| attempt.entry.is_unseen());
        let replace = replace || is_unseen || to == self.current.address;
        self.cancel();
        self.write(to, replace, AfterWrite::Stay(landing));
    }

    fn stay(
        &mut self,
        to: NavigationTarget,
        kind: NavigationType,
        replace: bool,
        landing: Landing,
    ) {
        if !to.hash().is_empty() && landing == Landing::Fresh {
            self.emit(Command::LeaveToBrowser { to, replace });
        } else if to == self.current.address {
            // A link to the current address scrolls again, but a `goto` doesn't: code that keeps
            // the address in step with its state must not move the page.
            if kind != NavigationType::Goto {
                self.tell(Moment::Arrived(landing, self.current.key, to.clone()));
            }
            // After `navigate_no_history`, the route doesn't match the address, so it may need
            // correcting.
            self.emit(Command::CorrectRoute(to));
        } else {
            self.write(to, replace, AfterWrite::Stay(landing));
        }
    }

    pub(super) fn traverse(&mut self, entry: Entry) {
        self.tell(Moment::Traversed);
        let left = std::mem::replace(&mut self.current, entry);
        let Entry { key, moved, .. } = self.current;
        if !self.is_back_on_page(&self.current.address) {
            return self.begin_at_entry(NavigationType::Popstate, Landing::Restore, |attempt| {
                attempt.navigation.delta = moved.filter(|moved| *moved != 0);
            });
        }
        let page_key = self.shown.as_ref().map_or(left.key, |page| page.key);
        // A script that sets the hash also fires `popstate`, as Back does. That must not cancel the
        // navigation under way.
        let is_new_hash = left.key == page_key && moved.is_some_and(|moved| moved >= 0);
        if self.navigation().is_some() && !is_new_hash {
            self.cancel();
        }
        if key != page_key {
            self.tell(Moment::Revisited(key));
        }
        self.keep_page_at_entry();
    }

    /// Whether a history entry with `address` can keep the page on screen as it is, with nothing to
    /// load.
    pub(super) fn is_back_on_page(&self, address: &NavigationTarget) -> bool {
        match (&self.shown, self.navigation()) {
            (Some(page), Some(navigation)) => {
                page.is_whole
                    && address.is_same_page(&page.address)
                    && !address.is_same_page(&navigation.to)
            }
            (None, Some(_)) => false,
            (page, None) => {
                page.as_ref().is_some_and(|page| address.is_same_page(&page.address))
                    || (address.is_same_page(&self.routed) && !self.has_moved_on())
            }
        }
    }

    pub(super) fn resume(&mut self, entry: Entry) {
        self.current = entry;
        self.tell(Moment::Resumed);
        // The document is back from the back/forward cache, and leaving may have aborted the
        // loading page's HTTP requests for good. So cancel the navigation, or begin it again.
        if self.navigation().is_some() && self.is_back_on_page(&self.current.address) {
            self.cancel();
            self.tell(Moment::Rekeyed(self.current.key));
            self.keep_page_at_entry();
        } else if let Some(unseen) = self.phase.attempt().map(|attempt| attempt.entry.is_unseen()) {
            self.begin_at_entry(NavigationType::Popstate, Landing::Restore, |attempt| {
                attempt.entry = if unseen { EntryState::Pushed } else { EntryState::Existing };
            });
        }
    }

    pub(super) fn follow_router(&mut self, entry: Entry, caller: Caller) {
        self.tell(Moment::Displaced);
        // While the loader loads, the route is still the old page's. So a restart
        // (`sycamore_router::refresh`) starts the load under way over, and doesn't undo the click.
        if let Phase::Requested(attempt) | Phase::Loading(attempt) = &self.phase
            && attempt.timing == Timing::AtCommit
            && entry.key == self.current.key
            && caller == Caller::App
        {
            self.load_number = self.load_number.wrapping_add(1);
            return;
        }
        let wrote = entry.key != self.current.key || entry.address != self.routed;
        let is_route_due = matches!(&self.phase, Phase::Requested(attempt) if !attempt.keeps_route);
        let is_unseen = entry.moved.is_some_and(|moved| moved > 0)
            || self.phase.attempt().is_some_and(|attempt| attempt.entry.is_unseen());
        self.routed = entry.address.clone();
        self.current = entry;
        if self.is_looping() {
            return self.stop_loop();
        }
        let is_redirect = self.is_redirect(NavigationType::Goto, caller);
        self.begin_at_entry(NavigationType::Goto, Landing::Fresh, |attempt| {
            if is_unseen {
                attempt.entry = EntryState::Pushed;
            }
            attempt.keeps_route = !wrote && !is_route_due;
            attempt.is_redirect = is_redirect && !attempt.keeps_route;
        });
    }

    /// Takes in a snapshot of the current history entry. If another script has pushed or replaced
    /// that entry, the page on screen stays and now belongs to it.
    pub(super) fn observe(&mut self, entry: Entry) {
        let left = std::mem::replace(&mut self.current, entry);
        let Entry { key, address, moved } = self.current.clone();
        let Some(page) = self.shown.as_mut().filter(|page| page.key == left.key && key != left.key)
        else {
            return;
        };
        page.key = key;
        // The page takes over a rewritten query or hash, but not another path, which isn't this
        // page's.
        if address.path() == page.address.path() {
            // Only `replaceState` changes the address that the route stands for. After a push, the
            // entry that the page was built for is still there to go back to.
            if moved == Some(0) && self.routed.is_same_page(&page.address) {
                self.routed = address.clone();
            }
            page.address = address;
        }
        self.tell(Moment::Rekeyed(key));
    }

    /// Begins a navigation to the current history entry, for when the history has moved already, as
    /// after Back.
    pub(super) fn begin_at_entry(
        &mut self,
        kind: NavigationType,
        landing: Landing,
        adjust: impl FnOnce(&mut Attempt),
    ) {
        self.tell(Moment::Departing);
        let mut attempt =
            self.attempt(self.current.address.clone(), kind, landing, Ending::default());
        adjust(&mut attempt);
        self.begin(attempt);
    }

    pub(super) fn attempt(
        &self,
        to: NavigationTarget,
        kind: NavigationType,
        landing: Landing,
        ending: Ending,
    ) -> Box<Attempt> {
        Box::new(Attempt {
            endings: vec![ending.clone()],
            navigation: Navigation { from: self.page().cloned(), to, kind, delta: None, ending },
            landing: if self.shown.is_some() { landing } else { Landing::First },
            timing: self.timing,
            entry: EntryState::Existing,
            is_redirect: false,
            keeps_route: false,
            first_key: self.current.key,
            options: GotoOptions::default(),
            earlier: match &self.phase {
                Phase::Landed(_, options) => Some(*options),
                phase => phase.attempt().map(Attempt::lasting_options),
            },
            has_visitor_acted: false,
        })
    }

    /// Makes `attempt` the navigation under way. An earlier navigation ends as `Superseded`.
    pub(super) fn begin(&mut self, mut attempt: Box<Attempt>) {
        attempt.first_key = self.current.key;
        let is_visitors =
            !matches!(attempt.navigation.kind, NavigationType::Goto | NavigationType::Enter);
        self.choice_count = self.choice_count.wrapping_add(is_visitors.into());
        self.next_visit = if attempt.keeps_route { self.newest_visit() } else { VisitId::fresh() };
        self.load_number = self.load_number.wrapping_add(1);
        if self.navigation().is_none() {
            self.tell(Moment::Started);
        }
        self.end(NavigationOutcome::Superseded);
        self.phase = Phase::Requested(attempt);
    }

    fn stop_loop(&mut self) {
        self.emit(Command::ReportLoop);
        self.give_up();
    }

    pub(super) fn reload(&mut self) {
        self.begin_at_entry(NavigationType::Goto, Landing::Keep, |attempt| {
            attempt.keeps_route = true
        });
    }

    /// Cancels the navigation under way. The page on screen stays, and its address is written back
    /// if the history had moved on.
    pub(super) fn give_up(&mut self) {
        self.cancel();
        if let Some(page) = self.shown.as_ref().filter(|page| page.key != self.current.key) {
            self.write(page.address.clone(), true, AfterWrite::Revert);
        }
    }

    /// Asks for the history entry of a navigation to be written. As in a browser, a navigation to
    /// the current address replaces the entry and adds none.
    pub(super) fn write_entry(
        &mut self,
        to: NavigationTarget,
        entry: EntryState,
        then: AfterWrite,
    ) {
        let replace = entry != EntryState::ToPush || to == self.current.address;
        self.write(to, replace, then);
    }

    fn write(&mut self, to: NavigationTarget, replace: bool, then: AfterWrite) {
        self.emit(Command::Write(Box::new(Write { to, replace, then })));
    }
}
