//! The boundary between navigation and the page sources, which are the loader and the outlets.
//! Navigation calls a [`PageSource`], and a source calls a [`Navigator`].

use std::any::Any;
use std::rc::Rc;

use super::machine::{Caller, Event, Landing, Moment, NavigationMachine, Timing};
use super::runtime::{FlushStep, PageSource, Runtime};
use super::types::{LoadRecord, NavigationTarget, VisitId};
use crate::support::internals::is_hydrating;
use crate::support::reactive::{cleanup, root_values};

/// The state of navigation, in as much detail as a loader or an outlet needs.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Status {
    /// No navigation is under way: the right page is on screen, with its scroll and focus set.
    AtRest,
    /// A navigation is waiting for its page.
    Loading,
    /// A navigation was just requested or cancelled, so any page that is loading is obsolete. What
    /// to load instead is decided in a microtask.
    MovedOn,
    /// The first page is not there yet, a new page is getting its scroll and focus, or no router is
    /// mounted.
    Other,
}

/// A load that the loader must run, because a navigation is waiting for its answer.
pub(crate) struct DueLoad {
    /// Identifies this load. The number changes whenever the load has to start over.
    pub(crate) number: u32,
    pub(crate) to: NavigationTarget,
}

#[derive(Clone)]
pub(crate) struct Navigator(Rc<Runtime>);

/// Methods for both kinds of page source: the loader and the outlets.
impl Navigator {
    pub(crate) fn of_root() -> Self {
        Self(Runtime::of_root())
    }

    /// The current root's navigator, or `None` if nothing in the root uses navigation. Unlike
    /// [`Self::of_root`], calling this doesn't link the navigation code into the app.
    pub(crate) fn existing() -> Option<Self> {
        root_values().get().map(Self)
    }

    pub(crate) fn find_source<S: PageSource>(&self) -> Option<Rc<S>> {
        self.0.sources().iter().find_map(|source| (source.clone() as Rc<dyn Any>).downcast().ok())
    }

    /// Registers a loader or an outlet, so that the runtime lets it load and show pages, until the
    /// current scope ends.
    pub(crate) fn add_source(&self, source: Rc<dyn PageSource>) {
        self.0.add_source(source);
    }

    /// Queues a flush, the microtask that runs the app's code. Safe to call anywhere, even in
    /// `Drop`.
    pub(crate) fn schedule(&self) {
        self.0.schedule();
    }

    /// Calls `run` at `step` of each flush (the microtask that runs the app's code) from the next
    /// one on, until it returns `true`.
    pub(crate) fn add_task(&self, step: FlushStep, run: Box<dyn FnMut() -> bool>) {
        self.0.add_task(step, run);
    }

    pub(crate) fn status(&self) -> Status {
        let status = self.0.ask(|machine| match machine.navigation() {
            _ if machine.has_moved_on() => Status::MovedOn,
            Some(_) => Status::Loading,
            None if machine.is_at_rest() => Status::AtRest,
            None => Status::Other,
        });
        status.unwrap_or(Status::Other)
    }

    /// Whether a router is mounted, and has shown no page yet.
    pub(crate) fn awaits_first_page(&self) -> bool {
        self.0.ask(|machine| machine.page().is_none()) == Some(true)
    }

    /// Whether the server's page has yet to be hydrated or replaced, and isn't being left.
    #[cfg(feature = "serde")]
    pub(crate) fn is_first_page_coming_alive(&self) -> bool {
        self.0.ask(NavigationMachine::is_entering).unwrap_or_else(is_hydrating)
    }

    /// The address of the page that is loading, or else of the one on screen.
    pub(crate) fn destination(&self) -> Option<NavigationTarget> {
        let to = self.0.ask(|machine| Some(machine.navigation()?.to.clone()))?;
        to.or_else(|| self.page())
    }

    /// The id of the visitor's stay on the page on screen. `None` before the first page.
    pub(crate) fn visit(&self) -> Option<VisitId> {
        self.0.ask(NavigationMachine::visit)?
    }

    /// The id of the visitor's stay on the page that is loading, or else on the page on screen.
    pub(crate) fn newest_visit(&self) -> VisitId {
        self.0.ask(NavigationMachine::newest_visit).unwrap_or_else(VisitId::fresh)
    }

    /// How many navigations the visitor has begun: by a link, a form, Back or Forward.
    pub(crate) fn choice_count(&self) -> u32 {
        self.0.ask(NavigationMachine::choice_count).unwrap_or(0)
    }

    /// Whether a navigation is under way to a path other than that of the page on screen.
    pub(crate) fn is_changing_path(&self) -> bool {
        let is_changing = |machine: &NavigationMachine| {
            Some(machine.navigation()?.to.path() != machine.page()?.path())
        };
        self.0.ask(is_changing).flatten() == Some(true)
    }

    /// Runs code of an action's write. `choice_count` is the value of [`Self::choice_count`] when
    /// the run began: if the visitor has navigated after that, a `goto` from the write is ignored.
    pub(crate) fn run_write(&self, choice_count: u32, run: &mut dyn FnMut()) {
        self.0.callers.run_write(self.choice_count() != choice_count, run);
    }

    /// Whether the route is being set, so that the effects that run now are reacting to it.
    pub(crate) fn is_routing(&self) -> bool {
        self.0.is_routing()
    }

    /// Whether a page that is ready may replace the old one now, or must wait for a view
    /// transition. After `false`, the loader and the outlets are called when it is time to ask
    /// again.
    pub(crate) fn may_swap(&self) -> bool {
        self.0.may_swap()
    }

    /// Tells navigation that `source`, a loader or an outlet, is replacing its page. Call this at
    /// the swap.
    pub(crate) fn note_swap(&self, source: &dyn PageSource) {
        self.0.note_swap(source);
    }

    /// Ends the navigation now instead of in a microtask, unless a loader or an outlet is still
    /// waiting for its page.
    pub(crate) fn settle(&self) {
        self.0.settle();
    }
}

/// Methods for the loader, which loads a page's data before the address and the route change.
impl Navigator {
    /// Makes every navigation delay the address and the route until its page has loaded, for as
    /// long as the current scope lasts. Returns `false` if another loader already does.
    pub(crate) fn load_first(&self) -> bool {
        let is_free = self.0.choose_timing(Timing::AtCommit) != Timing::AtCommit;
        if is_free {
            let runtime = self.0.clone();
            cleanup(move || _ = runtime.choose_timing(Timing::AtStart));
        }
        is_free
    }

    pub(crate) fn due_load(&self) -> Option<DueLoad> {
        let (number, to) = self.0.ask(NavigationMachine::load_due)??;
        Some(DueLoad { number, to })
    }

    /// Calls `run` as code of `load`, so that any `goto`, failure or cache read in `run` is
    /// attributed to that load.
    pub(crate) fn run_load(&self, load: &LoadRecord, run: &mut dyn FnMut()) {
        self.0.callers.run_load(load, run);
    }

    /// The load whose code is running right now, or `None` outside a load.
    pub(crate) fn calling_load(&self) -> Option<LoadRecord> {
        self.0.callers.load()
    }

    /// Makes the incoming page continue an existing visit (a stay on one page): that of its
    /// preload, or of the live page that stays. See [`NavigationMachine::continue_visit`].
    pub(crate) fn continue_visit(&self, visit: VisitId) {
        self.0.carry_out(|machine| machine.continue_visit(visit));
    }

    /// Call this when the awaited load has answered with a page. Writes the history entry, disposes
    /// of the old page and sets the route. Returns `false` if the browser refused to write the
    /// entry.
    pub(crate) fn commit(&self) -> bool {
        self.0.send(Event::Loaded);
        let is_committed = self.0.ask(NavigationMachine::was_cancelled) != Some(true);
        if is_committed && !self.awaits_first_page() && !is_hydrating() {
            self.0.publish_arrival();
        }
        is_committed
    }

    /// Navigates to `url`, because a load has answered with a redirect to it.
    pub(crate) fn redirect(&self, url: &str) {
        self.0.redirect(url);
    }

    /// Loads the current address again, because the page on screen was disposed with its layout.
    pub(crate) fn reload(&self) {
        self.0.send(Event::PageLost);
    }

    /// Where a link to `href` leads, if that is a page of the app which is neither shown nor
    /// loading.
    pub(crate) fn other_page(&self, href: &str) -> Option<NavigationTarget> {
        let to = self.0.resolve(href, Caller::App)?.1?;
        let is_here = self.0.ask(|machine| {
            let destination = machine.navigation().map(|navigation| &navigation.to);
            machine.page().into_iter().chain(destination).any(|page| page.is_same_page(&to))
        })?;
        (!is_here).then_some(to)
    }

    /// Carries out any `goto` that a preload had to postpone, now that its link has been clicked.
    pub(crate) fn catch_up(&self) {
        self.0.repeat_step(FlushStep::PreloadedGoto);
    }
}

/// Methods for a page whose data changes while it is on screen, as in a refresh or a live page.
impl Navigator {
    /// The address of the page on screen. `None` before the first page, and while no router is
    /// mounted.
    pub(crate) fn page(&self) -> Option<NavigationTarget> {
        self.0.ask(|machine| machine.page().cloned())?
    }

    /// Reports that a live page has taken new data, and keeps its nodes and its focus. Updates page
    /// hooks such as `use_page_address`.
    pub(crate) fn note_update(&self) {
        self.0.tell(&Moment::Updated);
        self.0.publish_arrival();
    }

    /// Updates page hooks such as `use_page_address` now, without waiting for the navigation to
    /// end.
    pub(crate) fn publish_arrival(&self) {
        self.0.publish_arrival();
    }

    /// Calls `swap`, which builds the page on screen again, and preserves the scroll position and
    /// the focus across it.
    pub(crate) fn swap_in_place(&self, swap: impl FnOnce()) {
        let arrival = self.0.ask(|machine| machine.arrival_in_place(Landing::Keep)).flatten();
        self.0.tell(&Moment::Swapping(Landing::Keep));
        swap();
        arrival.inspect(|arrival| self.0.tell(arrival));
    }

    /// Call this when the server's markup stays on screen for now. From the runtime's next
    /// microtask on, the visitor's scroll position in that markup is tracked as the page's own.
    pub(crate) fn land_on_server_markup(&self) {
        let runtime = self.0.clone();
        self.add_task(
            FlushStep::FirstLoad,
            Box::new(move || {
                let arrival = runtime.ask(|machine| machine.arrival_in_place(Landing::Hydrated));
                arrival.flatten().inspect(|arrival| runtime.tell(arrival));
                true
            }),
        );
    }
}
