//! A model of the runtime and of an app's pages, with the loader or with outlets.
//!
//! A page's path says what it does: `/slow/…` loads until it is released, `/to/…` redirects to the
//! rest of its URL, and `/loop` redirects to itself.

use super::browser::{Browser, target};
use crate::navigation::machine::{
    Caller, Command, Event, Gate, GateCommand, Landing, Moment, NavigationMachine, Question,
    Request, Timing,
};
use crate::navigation::types::{
    Ending, GotoOptions, NavigationOutcome, NavigationTarget, NavigationType, without_hash,
};

/// A page of the model app that is loading, and not yet on screen.
pub(super) struct Pending {
    address: NavigationTarget,
    /// The machine's number for this load, with [`Timing::AtCommit`].
    number: u32,
    is_loaded: bool,
    has_run: bool,
}

pub(super) struct App {
    pub(super) browser: Browser,
    pub(super) machine: NavigationMachine,
    pub(super) timing: Timing,
    /// The URL that the router's route stands for.
    pub(super) route: NavigationTarget,
    pub(super) screen: Option<NavigationTarget>,
    pub(super) pending: Option<Pending>,
    is_stale: bool,
    flush_due: bool,
    pub(super) refuses_writes: bool,
    pub(super) reloads: bool,
    gate: Gate,
    /// How many guards the model app has. Each cancels every navigation that it is asked about.
    pub(super) refusing_guards: u32,
    pub(super) refused: Vec<Question>,
    /// A move of the history that the browser has yet to make.
    pub(super) traversal: Option<i32>,
    /// A navigation that the browser has yet to carry out, and whether it replaces.
    pub(super) left_to_browser: Option<(NavigationTarget, bool)>,
    /// What resolves the `Finished` future of each navigation so far, with its outcome once it has
    /// ended.
    pub(super) endings: Vec<(Ending, Option<NavigationOutcome>)>,
    pub(super) landings: Vec<Landing>,
    pub(super) builds: u32,
    pub(super) loops: u32,
}

impl App {
    pub(super) fn open(url: &str, timing: Timing) -> Self {
        Self::load_document(Browser::at(url), timing)
    }

    pub(super) fn load_document(mut browser: Browser, timing: Timing) -> Self {
        let entry = browser.look();
        let mut app = Self {
            route: entry.address.clone(),
            machine: NavigationMachine::new(entry, false),
            browser,
            timing,
            screen: None,
            pending: None,
            is_stale: true,
            flush_due: true,
            refuses_writes: false,
            reloads: false,
            gate: Gate::default(),
            refusing_guards: 0,
            refused: Vec::new(),
            traversal: None,
            left_to_browser: None,
            endings: Vec::new(),
            landings: Vec::new(),
            builds: 0,
            loops: 0,
        };
        app.send(Event::TimingChosen(timing));
        app
    }

    pub(super) fn send(&mut self, event: Event) {
        let work = self.gate.screen(&self.machine, event, 0);
        self.perform_for_gate(work);
    }

    pub(super) fn resume(&mut self, question: Question) {
        self.look(Event::Observed);
        self.perform_for_gate(vec![GateCommand::Resume(question)]);
    }

    /// Makes the history move that undoes or redoes a refused Back or Forward. Returns whether
    /// there was one.
    pub(super) fn finish_traversal(&mut self) -> bool {
        let Some(delta) = self.traversal.take() else { return false };
        self.browser.account_for_current();
        if self.browser.go(delta) {
            self.look(Event::Traversed);
        } else {
            let work = self.gate.lose_patience(&self.machine);
            self.perform_for_gate(work);
        }
        true
    }

    fn perform_for_gate(&mut self, work: Vec<GateCommand>) {
        for work in work {
            let mut more = Vec::new();
            match work {
                GateCommand::Pass(event) => self.deliver(event),
                GateCommand::Screen(event, asked) => {
                    more = self.gate.screen(&self.machine, event, asked)
                }
                GateCommand::Ask if self.refusing_guards > 0 => self.flush_due = true,
                GateCommand::Ask => self.ask_guards(),
                GateCommand::End(ending, outcome) => {
                    self.perform(Command::End(vec![ending], outcome))
                }
                GateCommand::Go(delta) => self.traversal = Some(delta),
                GateCommand::PushBack(to) => {
                    self.browser.write(to.url(), false);
                    self.browser.account_for_current();
                    self.look(Event::Observed);
                }
                GateCommand::Resume(question) => more = self.gate.resume(question),
            }
            self.perform_for_gate(more);
        }
    }

    fn deliver(&mut self, event: Event) {
        let work = self.machine.handle(event);
        if let Some(navigation) = self.machine.navigation() {
            self.know(&navigation.ending.clone());
        }
        for work in work {
            self.flush_due = true;
            self.perform(work);
        }
    }

    pub(super) fn look(&mut self, event: fn(crate::navigation::machine::Entry) -> Event) {
        let entry = self.browser.look();
        self.send(event(entry));
    }

    fn know(&mut self, ending: &Ending) -> usize {
        self.endings.iter().rposition(|(known, _)| known.is(ending)).unwrap_or_else(|| {
            self.endings.push((ending.clone(), None));
            self.endings.len() - 1
        })
    }

    fn perform(&mut self, work: Command) {
        match work {
            Command::Write(write) => {
                let entry = (!self.refuses_writes).then(|| {
                    self.browser.write(write.to.url(), write.replace);
                    self.browser.look()
                });
                self.send(Event::Written(write, entry));
            }
            Command::LeaveToBrowser { to, replace } => self.left_to_browser = Some((to, replace)),
            Command::Reload => self.reloads = true,
            Command::End(endings, outcome) => {
                for ending in endings {
                    let index = self.know(&ending);
                    assert_eq!(self.endings[index].1.replace(outcome), None, "it ended twice");
                }
            }
            Command::Tell(Moment::Arrived(landing, ..)) => {
                self.landings.push(landing);
                self.browser.account_for_current();
            }
            Command::Tell(Moment::Rekeyed(key) | Moment::Revisited(key))
                if key == self.machine.current.key =>
            {
                self.browser.account_for_current()
            }
            Command::ReportLoop => {
                self.loops += 1;
                // A redirect loop on the first page has no page to return to, so its history entry
                // stays.
                if self.screen.is_none() {
                    self.browser.account_for_current();
                }
            }
            Command::Route(to) => self.set_route(to),
            Command::ClearPage => self.screen = None,
            Command::Abandon => (self.pending, self.is_stale) = (None, false),
            Command::Tell(_)
            | Command::AnnounceHash
            | Command::CorrectRoute(_)
            | Command::Publish => {}
        }
    }

    fn set_route(&mut self, to: NavigationTarget) {
        self.route = to;
        self.is_stale |= self.timing == Timing::AtStart;
    }

    pub(super) fn request(
        &mut self,
        url: &str,
        kind: NavigationType,
        options: GotoOptions,
        caller: Caller,
    ) {
        let ending = Ending::default();
        self.know(&ending);
        let request = Request { to: target(url), kind, options, caller, ending };
        self.look(Event::Observed);
        if self.machine.is_plain_hash_link(&request) {
            self.left_to_browser = Some((target(url), url == self.browser.url()));
        }
        self.send(Event::Requested(request));
    }

    pub(super) fn click(&mut self, url: &str) {
        self.send(Event::VisitorActed);
        self.request(url, NavigationType::Link, GotoOptions::default(), Caller::App);
    }

    pub(super) fn goto(&mut self, url: &str, caller: Caller) {
        self.request(url, NavigationType::Goto, GotoOptions::default(), caller);
    }

    pub(super) fn go(&mut self, delta: i32) {
        // Once the visitor moves through the history, the entry that is left may stay without its
        // page ever having been shown.
        self.browser.account_for_current();
        if self.browser.go(delta) {
            self.look(Event::Traversed);
        }
    }

    /// Models `sycamore_router::navigate`, or with `replace`, `navigate_replace`.
    pub(super) fn navigate(&mut self, url: &str, replace: bool) {
        if !replace {
            self.browser.account_for_current();
        }
        self.browser.write(url, replace);
        self.set_route(target(url));
        self.look(|entry| Event::Routed(entry, Caller::App));
    }

    pub(super) fn refresh(&mut self) {
        self.set_route(self.route.clone());
        self.look(|entry| Event::Routed(entry, Caller::App));
    }

    /// Lets the page that is loading finish its load.
    pub(super) fn release(&mut self) {
        if let Some(pending) = &mut self.pending {
            pending.is_loaded = true;
        }
        self.run_page();
        self.flush_due = true;
    }

    pub(super) fn run_microtasks(&mut self) {
        for _ in 0..200 {
            if !std::mem::take(&mut self.flush_due) {
                return;
            }
            self.flush();
        }
        panic!("it never comes to rest");
    }

    /// Runs the model app until every load and history move has ended.
    pub(super) fn rest(&mut self) {
        self.run_microtasks();
        for _ in 0..200 {
            if !self.finish_traversal() {
                if self.pending.is_none() {
                    return;
                }
                self.release();
            }
            self.run_microtasks();
        }
        panic!("it never stops loading");
    }

    fn ask_guards(&mut self) {
        while let Some(question) = self.gate.take_question() {
            let refusing = (question.asked < self.refusing_guards).then_some(question.asked + 1);
            self.refused.extend(refusing.and_then(|guard| self.gate.note_asked(guard)));
            let is_allowed = refusing.is_none();
            let work = self.gate.answer(&self.machine, is_allowed);
            self.perform_for_gate(work);
        }
    }

    fn flush(&mut self) {
        self.ask_guards();
        let page_has_run = self.pending.as_ref().is_some_and(|pending| pending.has_run);
        self.send(Event::Turn { page_has_run });
        if !self.machine.has_moved_on() {
            self.start_page();
            self.run_page();
            self.show_page();
        }
        let is_waiting = self.is_stale || self.pending.is_some();
        self.send(if is_waiting { Event::Waiting } else { Event::Settled });
    }

    fn start_page(&mut self) {
        let (number, address) = match (self.timing, self.machine.load_due()) {
            (Timing::AtCommit, Some((number, address)))
                if self.pending.as_ref().is_none_or(|pending| pending.number != number) =>
            {
                (number, address)
            }
            (Timing::AtStart, _) if self.is_stale => (0, self.route.clone()),
            _ => return,
        };
        self.is_stale = false;
        self.builds += 1;
        let is_loaded = !address.path().starts_with("/slow");
        self.pending = Some(Pending { address, number, is_loaded, has_run: false });
    }

    /// Runs the model page's own code once its load has ended, which may redirect.
    fn run_page(&mut self) {
        let Some(pending) = self.pending.as_mut().filter(|p| p.is_loaded && !p.has_run) else {
            return;
        };
        pending.has_run = true;
        let url = pending.address.url().to_owned();
        let path = url.strip_prefix("/slow").unwrap_or(&url);
        if self.machine.has_moved_on() {
            return;
        }
        if let Some(rest) = path.strip_prefix("/to") {
            self.goto(rest, Caller::LoadingPage);
        } else if path.starts_with("/loop") {
            let page = split_query(&url);
            self.goto(&format!("{page}?{}", self.builds), Caller::LoadingPage);
        }
    }

    fn show_page(&mut self) {
        let is_ready = !self.machine.has_moved_on() && !self.is_stale;
        let Some(pending) = self.pending.take_if(|pending| is_ready && pending.is_loaded) else {
            return;
        };
        self.send(if self.timing == Timing::AtStart { Event::Swapping } else { Event::Loaded });
        if !self.machine.has_moved_on() {
            self.screen = Some(pending.address);
        }
    }

    pub(super) fn shows(&self) -> Option<&str> {
        self.screen.as_ref().map(|screen| without_hash(screen.url()))
    }

    /// How each navigation so far has ended.
    pub(super) fn outcomes(&self) -> Vec<Option<NavigationOutcome>> {
        self.endings.iter().map(|(_, outcome)| *outcome).collect()
    }
}

fn split_query(url: &str) -> &str {
    url.split(['?', '#']).next().unwrap()
}
