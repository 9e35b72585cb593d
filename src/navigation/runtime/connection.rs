//! One mounted router: feeds events to its machine, and carries out the commands that come out.

use std::cell::Ref;
use std::rc::Rc;

use sycamore::prelude::*;

use super::{FlushStep, LandingHandler, RouterFeed, Runtime};
use crate::navigation::first_load::FirstLoad;
use crate::navigation::history::{History, current_url, leave_to_browser};
use crate::navigation::machine::{Command, Entry, Event, Moment, NavigationMachine};
use crate::navigation::types::{NavigationOutcome, NavigationTarget};
use crate::support::browser::{dispatch, report_error};
use crate::support::cell::RefCell;
use crate::support::internals::{is_hydrating, on_hydration_progress};
use crate::support::reactive::cleanup;

pub(super) struct Connection {
    machine: RefCell<NavigationMachine>,
    history: History,
    feed: RouterFeed,
    landing: Vec<Rc<dyn LandingHandler>>,
}

impl Connection {
    pub(super) fn machine(&self) -> Ref<'_, NavigationMachine> {
        self.machine.borrow()
    }

    pub(super) fn is_feeding(&self) -> bool {
        self.feed.is_feeding()
    }

    pub(super) fn history(&self) -> &History {
        &self.history
    }
}

impl Runtime {
    /// Follows a router until the current scope, which is the router's, ends.
    pub(crate) fn connect(self: &Rc<Self>, feed: RouterFeed, landing: Vec<Rc<dyn LandingHandler>>) {
        let runtime = self.clone();
        feed.watch(move || runtime.follow_router());
        let history = History::new();
        let mut machine = NavigationMachine::new(history.look(), is_hydrating());
        if let Some(rendered) =
            FirstLoad::of_root().and_then(|first_load| first_load.start_router())
        {
            machine.start_at(rendered);
        }
        let machine = RefCell::new(machine);
        self.callers.begin_mounting();
        self.connection.replace(Some(Rc::new(Connection { machine, history, feed, landing })));
        self.send(Event::TimingChosen(self.timing.get()));
        if is_hydrating() {
            let runtime = self.clone();
            on_hydration_progress(move || runtime.schedule());
        }
        self.schedule();
        let runtime = self.clone();
        cleanup(move || {
            runtime.send(Event::Stopped);
            runtime.connection.take();
            runtime.schedule();
        });
    }

    /// Sends the machine an event about the current history entry.
    pub(crate) fn look(self: &Rc<Self>, event: fn(Entry) -> Event) {
        if let Some(connection) = self.connection() {
            self.send(event(connection.history.look()));
        }
    }

    /// The router's `navigate` or its like has been called. It takes no handle.
    fn follow_router(self: &Rc<Self>) {
        if let Some(connection) = self.connection() {
            let caller = self.callers.of_router_call();
            self.send(Event::Routed(connection.history.look(), caller));
        }
    }

    /// The way of every event to the machine: past the guards, if the app has any.
    pub(crate) fn send(self: &Rc<Self>, event: Event) {
        match self.guards.get().filter(|_| self.is_alive()) {
            Some(guards) => guards.clone().screen(self, event),
            None => self.deliver(event),
        }
    }

    /// Pushes an entry that the machine didn't ask for.
    pub(crate) fn push_entry(self: &Rc<Self>, to: &NavigationTarget) {
        match self.connection().and_then(|connection| connection.history.write(to.url(), false)) {
            Some(entry) => self.deliver(Event::Observed(entry)),
            None => leave_to_browser(to.url(), false),
        }
    }

    /// Hands the machine an event that needs no more asking, and carries out its commands.
    pub(crate) fn deliver(self: &Rc<Self>, event: Event) {
        self.carry_out(|machine| machine.handle(event));
    }

    pub(crate) fn carry_out(
        self: &Rc<Self>,
        decide: impl FnOnce(&mut NavigationMachine) -> Vec<Command>,
    ) {
        let Some(connection) = self.connection() else { return };
        // The machine isn't borrowed during the commands, since the app's code may come back in.
        let commands = decide(&mut connection.machine.borrow_mut());
        for command in commands {
            let changes_anything = !matches!(command, Command::Tell(Moment::VisitorActed));
            self.perform(&connection, command);
            if changes_anything {
                self.schedule();
            }
        }
    }

    /// Tells the entry signals, and then scroll and focus.
    pub(crate) fn tell(&self, moment: &Moment) {
        if let Some(connection) = self.connection() {
            self.entry_signals.get().inspect(|signals| Rc::clone(signals).handle(moment));
            connection.landing.iter().for_each(|handler| handler.clone().handle(moment));
        }
    }

    fn perform(self: &Rc<Self>, connection: &Rc<Connection>, command: Command) {
        match command {
            Command::Write(write) => {
                let entry = connection.history.write(write.to.url(), write.replace);
                self.send(Event::Written(write, entry));
            }
            Command::LeaveToBrowser { to, replace } => leave_to_browser(to.url(), replace),
            Command::Reload => _ = window().location().reload(),
            Command::End(endings, outcome) => {
                if outcome == NavigationOutcome::Completed {
                    self.arrival_due.set(Some(true));
                }
                endings.iter().for_each(|ending| ending.resolve(outcome));
            }
            Command::Tell(moment) => {
                if let Moment::Started = moment {
                    self.changed_places.take();
                }
                self.tell(&moment);
            }
            Command::ReportLoop => report_error(
                "stopped after 20 redirects in a row. Check the pages for a redirect loop.",
            ),
            // The router's `use_location_hash` listens for this.
            Command::AnnounceHash => self.add_task(
                FlushStep::UpdateRouter,
                Box::new(|| {
                    dispatch(&window(), "hashchange");
                    true
                }),
            ),
            Command::CorrectRoute(to) => self.correct_route(connection.clone(), to),
            Command::Publish => self.publish(),
            Command::Route(to) => self.route(connection, &to),
            Command::ClearPage => self.each_source(|source| source.clear_page()),
            Command::Abandon => {
                self.arrival_due.set(Some(false));
                self.each_source(|source| source.abandon());
            }
        }
    }

    fn route(self: &Rc<Self>, connection: &Connection, to: &NavigationTarget) {
        let base = connection.history.base();
        let address = base.locate(&current_url());
        connection.feed.feed(base.router_path(to), || {
            self.each_source(|source| source.join_route());
            self.publish();
        });
        // An effect on the route has called `navigate` or its like.
        if base.locate(&current_url()).path() != address.path() {
            self.follow_router();
        }
        self.after_routing.take().into_iter().for_each(|task| task());
    }

    fn correct_route(self: &Rc<Self>, connection: Rc<Connection>, to: NavigationTarget) {
        let runtime = self.clone();
        self.add_task(
            FlushStep::UpdateRouter,
            Box::new(move || {
                if runtime.ask(|machine| machine.navigation().is_none()) == Some(true) {
                    connection.feed.offer(connection.history.base().router_path(&to));
                }
                true
            }),
        );
    }
}
