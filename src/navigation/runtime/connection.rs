//! The runtime's link to one mounted router: sends events to that router's navigation machine, and
//! carries out the commands that the machine returns.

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
    /// Connects the runtime to a router that is being mounted, until the current scope (the
    /// router's) ends.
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

    /// Reads the current history entry, wraps it in `event`, and sends that to the navigation
    /// machine.
    pub(crate) fn look(self: &Rc<Self>, event: fn(Entry) -> Event) {
        if let Some(connection) = self.connection() {
            self.send(event(connection.history.look()));
        }
    }

    /// Tells the machine that the app has called `sycamore_router::navigate` or a similar function.
    /// The page that made the call is worked out from the code that is running.
    fn follow_router(self: &Rc<Self>) {
        if let Some(connection) = self.connection() {
            let caller = self.callers.of_router_call();
            self.send(Event::Routed(connection.history.look(), caller));
        }
    }

    /// Sends `event` to the navigation machine, by way of the app's guards if it has any.
    pub(crate) fn send(self: &Rc<Self>, event: Event) {
        match self.guards.get().filter(|_| self.is_alive()) {
            Some(guards) => guards.clone().screen(self, event),
            None => self.deliver(event),
        }
    }

    /// Pushes a history entry for `to` without a command from the machine, and then tells the
    /// machine of it. If the browser refuses the push, it loads `to` in full instead.
    pub(crate) fn push_entry(self: &Rc<Self>, to: &NavigationTarget) {
        match self.connection().and_then(|connection| connection.history.write(to.url(), false)) {
            Some(entry) => self.deliver(Event::Observed(entry)),
            None => leave_to_browser(to.url(), false),
        }
    }

    /// Sends `event` straight to the machine, without asking the guards, and carries out the
    /// commands that result.
    pub(crate) fn deliver(self: &Rc<Self>, event: Event) {
        self.carry_out(|machine| machine.handle(event));
    }

    pub(crate) fn carry_out(
        self: &Rc<Self>,
        decide: impl FnOnce(&mut NavigationMachine) -> Vec<Command>,
    ) {
        let Some(connection) = self.connection() else { return };
        // The borrow of the machine ends before the commands run, because a command may run the
        // app's code, which may send another event.
        let commands = decide(&mut connection.machine.borrow_mut());
        for command in commands {
            let changes_anything = !matches!(command, Command::Tell(Moment::VisitorActed));
            self.perform(&connection, command);
            if changes_anything {
                self.schedule();
            }
        }
    }

    /// Reports a step of the navigation, such as its start or the swap, to the entry signals, and
    /// then to the scroll and focus handlers.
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
            // The router's `use_location_hash` updates only on `hashchange`, which the browser
            // doesn't fire for `pushState` or `replaceState`.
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
        // If the path changed while the route was being set, an effect on the route has called
        // `sycamore_router::navigate` or a similar function, and the machine must be told.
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
