//! Carries out the machine's commands, and keeps the store's signals up to date. There is one
//! runtime for each reactive root.
//!
//! A navigation can start anywhere: in an effect, in a page that is rendering, in a task of the
//! page that it replaces. So starting one only changes the machine and the history, and a
//! microtask, the flush, does everything that runs the app's code.

mod callers;
mod connection;
mod diagnostics;
mod feed;
mod first_load;
mod flush;
mod goto;
mod parts;
mod signals;

use std::cell::{Cell, OnceCell, Ref};
use std::rc::Rc;

use callers::Callers;
pub(crate) use callers::Holder;
use connection::Connection;
use diagnostics::Diagnostics;
pub(crate) use feed::RouterFeed;
pub(crate) use flush::FlushStep;
use flush::Task;
use parts::Store;
pub(crate) use parts::{Guards, Hydration, LandingHandler, PageSource, SwapGate};
pub(crate) use signals::Signals;
use sycamore::prelude::*;
use web_sys::Node;

use crate::bar::{Activity, BarDiagnostics, Holds};
use crate::navigation::first_load::FirstLoad;
use crate::navigation::history::ServerRequest;
use crate::navigation::machine::{Event, NavigationMachine, Timing};
use crate::navigation::types::{GotoOptions, NavigationTarget};
use crate::support::cell::RefCell;
use crate::support::reactive::{cleanup, of_root};
use crate::support::stage::{Stage, StageTracker};

pub(crate) struct Runtime {
    root: NodeHandle,
    /// Reaches `Stage::Ended` when the reactive root is disposed. From then on, no signal may be
    /// touched.
    root_stage: StageTracker,
    /// The busy state that the loading bars show. Only `publish` writes it.
    activity: Rc<Activity>,
    pub(crate) callers: Callers,
    /// The mounted router's machine and history, or `None` while no router is mounted.
    connection: RefCell<Option<Rc<Connection>>>,
    /// The mounted loader and outlets. An outer one comes before those nested in its page.
    sources: RefCell<Vec<Rc<dyn PageSource>>>,
    /// The app's navigation guards. Set by the first call of `on_before_navigate`.
    guards: OnceCell<Rc<dyn Guards>>,
    /// Delays each swap until a view transition is ready. Set by the first
    /// `enable_view_transitions`.
    swap_gate: OnceCell<Rc<dyn SwapGate>>,
    /// The store's signals. Set when the store is first read.
    store: OnceCell<Rc<dyn Store>>,
    /// Keeps the values of entry signals, and hears of each step of a navigation before scroll and
    /// focus do. Set by the first `create_entry_signal`.
    entry_signals: OnceCell<Rc<dyn LandingHandler>>,
    holds: RefCell<Holds>,
    /// When a navigation changes the address and the route: `AtCommit` while the app has a loader.
    /// It is kept here because it outlasts a router, and each new router's machine is told of it.
    timing: Cell<Timing>,
    /// A marker node for each loader or outlet whose page the latest navigation has replaced.
    changed_places: RefCell<Vec<Node>>,
    diagnostics: Diagnostics,
    /// The tasks that wait for a step of the microtask that runs the app's code, in the order in
    /// which they were added.
    tasks: RefCell<Vec<Task>>,
    /// Work that effects on the route have postponed until all of them have run. Empty unless the
    /// route is being set.
    after_routing: RefCell<Vec<Box<dyn FnOnce()>>>,
    /// What to tell the page hooks once no page is loading: whether new pages were shown (see
    /// `Signals::arrived`). `None` if no update is due.
    arrival_due: Cell<Option<bool>>,
    /// The microtask that runs the app's code is queued, or will be when the one that is running
    /// ends.
    flush_due: Cell<bool>,
    flushing: Cell<bool>,
}

impl Runtime {
    #[inline(never)]
    pub(crate) fn of_root() -> Rc<Self> {
        of_root(|| Rc::new(Self::new(use_current_scope())))
    }

    fn new(root: NodeHandle) -> Self {
        FirstLoad::begin();
        if cfg!(debug_assertions) {
            BarDiagnostics::of_root().note_store();
        }
        Self {
            root,
            root_stage: StageTracker::of_current_scope(),
            activity: Activity::of_root(),
            callers: Callers::default(),
            connection: RefCell::default(),
            sources: RefCell::default(),
            guards: OnceCell::new(),
            swap_gate: OnceCell::new(),
            store: OnceCell::new(),
            entry_signals: OnceCell::new(),
            holds: RefCell::default(),
            timing: Cell::new(Timing::AtStart),
            changed_places: RefCell::default(),
            diagnostics: Diagnostics::default(),
            tasks: RefCell::default(),
            after_routing: RefCell::default(),
            arrival_due: Cell::new(None),
            flush_due: Cell::new(false),
            flushing: Cell::new(false),
        }
    }

    /// Installs the app's guards. From now on, every event passes them on its way to the machine.
    pub(crate) fn set_guards(&self, guards: Rc<dyn Guards>) {
        let _ = self.guards.set(guards);
    }

    /// From now on, a page that is ready stays off screen until `gate`, which runs the view
    /// transitions, allows the swap.
    pub(crate) fn set_swap_gate(&self, gate: Rc<dyn SwapGate>) {
        let _ = self.swap_gate.set(gate);
    }

    pub(crate) fn set_entry_signals(&self, signals: Rc<dyn LandingHandler>) {
        let _ = self.entry_signals.set(signals);
    }

    pub(crate) fn may_swap(self: &Rc<Self>) -> bool {
        self.swap_gate.get().is_none_or(|gate| gate.clone().may_swap(self))
    }

    fn connection(&self) -> Option<Rc<Connection>> {
        self.connection.borrow().clone()
    }

    pub(crate) fn is_alive(&self) -> bool {
        self.root_stage.stage() != Stage::Ended
    }

    /// Runs `act` untracked in the reactive root's scope, where the root's contexts are available.
    pub(crate) fn in_root<T>(&self, act: impl FnOnce() -> T) -> T {
        self.root.run_in(|| untrack(act))
    }

    /// Reads from the navigation machine with `question`. Returns `None` while no router is
    /// mounted.
    pub(crate) fn ask<T>(&self, question: impl FnOnce(&NavigationMachine) -> T) -> Option<T> {
        self.connection().map(|connection| question(&connection.machine()))
    }

    /// Like [`Self::ask`], but also calls `question`, with `None`, while no router is mounted.
    pub(crate) fn ask_any<T>(&self, question: impl FnOnce(Option<&NavigationMachine>) -> T) -> T {
        question(self.connection().as_ref().map(|connection| connection.machine()).as_deref())
    }

    pub(crate) fn has_moved_on(&self) -> bool {
        self.ask(NavigationMachine::has_moved_on) == Some(true)
    }

    pub(crate) fn is_navigating(&self) -> bool {
        self.ask(|machine| machine.navigation().is_some()) == Some(true)
    }

    /// The options of the navigation under way.
    pub(crate) fn options(&self) -> GotoOptions {
        self.ask(NavigationMachine::options).unwrap_or_default()
    }

    pub(crate) fn address_of_route(&self) -> Option<NavigationTarget> {
        if is_ssr!() {
            return try_use_context::<ServerRequest>().map(|request| request.target());
        }
        self.ask(|machine| machine.address_of_route().clone())
    }

    /// Runs `task` once all effects on the route have run, or at once if the route isn't being set.
    pub(crate) fn after_routing(&self, task: Box<dyn FnOnce()>) {
        if self.is_routing() { self.after_routing.borrow_mut().push(task) } else { untrack(task) }
    }

    /// Whether the route is being set, so that the effects that run now are reacting to it.
    pub(crate) fn is_routing(&self) -> bool {
        self.connection().is_some_and(|connection| connection.is_feeding())
    }

    pub(crate) fn shows_failure(&self) -> bool {
        self.any_source(|source| source.shows_failure())
    }

    /// Sets when navigations change the address and the route. Returns the previous timing.
    pub(crate) fn choose_timing(self: &Rc<Self>, timing: Timing) -> Timing {
        self.send(Event::TimingChosen(timing));
        self.timing.replace(timing)
    }

    /// Registers a loader or an outlet, so that the runtime lets it load and show pages, until the
    /// current scope ends.
    pub(crate) fn add_source(self: &Rc<Self>, source: Rc<dyn PageSource>) {
        self.sources.borrow_mut().push(source.clone());
        let runtime = self.clone();
        cleanup(move || {
            runtime.sources.borrow_mut().retain(|other| !Rc::ptr_eq(other, &source));
            runtime.schedule();
        });
    }

    pub(crate) fn sources(&self) -> Ref<'_, Vec<Rc<dyn PageSource>>> {
        self.sources.borrow()
    }

    /// Calls `act` on each loader and outlet. The list is copied first, because `act` runs the
    /// app's code, which may add or remove some.
    fn each_source(&self, act: fn(Rc<dyn PageSource>)) {
        let sources = self.sources().clone();
        sources.into_iter().for_each(act);
    }

    fn any_source(&self, test: fn(&dyn PageSource) -> bool) -> bool {
        self.sources().iter().any(|source| test(&**source))
    }

    /// For each loader or outlet that is in the document, a marker node next to its page. Outer
    /// ones come first.
    pub(crate) fn page_places(&self) -> Vec<Node> {
        self.sources()
            .iter()
            .filter_map(|source| source.place())
            .filter(Node::is_connected)
            .collect()
    }

    /// Whether the latest navigation replaced the page at this index of [`Self::page_places`]. Also
    /// `true` if that navigation replaced no page at all.
    pub(crate) fn has_place_changed(&self, index: usize) -> bool {
        let changed = self.changed_places.borrow();
        changed.is_empty()
            || self.page_places().get(index).is_none_or(|place| changed.contains(place))
    }

    pub(crate) fn hold(self: &Rc<Self>, owner: StageTracker) {
        self.holds.borrow_mut().add(owner);
        self.schedule();
    }
}
