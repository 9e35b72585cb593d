//! The boundary between navigation and the page sources. Navigation calls a [`PageSource`], and a
//! source calls a [`Navigator`].

use std::any::Any;
use std::rc::Rc;

use super::machine::{Caller, Event, Landing, Moment, NavigationMachine, Timing};
use super::runtime::{FlushStep, PageSource, Runtime};
use super::types::{LoadRecord, NavigationTarget, VisitId};
use crate::support::internals::is_hydrating;
use crate::support::reactive::{cleanup, root_values};

/// How things stand, as far as a page source needs to know.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Status {
    /// The page on screen is the right one, and has landed.
    AtRest,
    /// A navigation is waiting for its page.
    Loading,
    /// The pages that are loading have lost their place. The next flush says what follows.
    MovedOn,
    /// The first page is on its way, a page is landing, or there is no router.
    Other,
}

/// A load that navigation is waiting for.
pub(crate) struct DueLoad {
    /// Changes whenever the load has to start over.
    pub(crate) number: u32,
    pub(crate) to: NavigationTarget,
}

#[derive(Clone)]
pub(crate) struct Navigator(Rc<Runtime>);

/// For any source.
impl Navigator {
    pub(crate) fn of_root() -> Self {
        Self(Runtime::of_root())
    }

    /// `None` in a root that has nothing of navigation. Unlike [`Self::of_root`], it links none.
    pub(crate) fn existing() -> Option<Self> {
        root_values().get().map(Self)
    }

    pub(crate) fn find_source<S: PageSource>(&self) -> Option<Rc<S>> {
        self.0.sources().iter().find_map(|source| (source.clone() as Rc<dyn Any>).downcast().ok())
    }

    /// Drives `source` until the current scope ends.
    pub(crate) fn add_source(&self, source: Rc<dyn PageSource>) {
        self.0.add_source(source);
    }

    /// Asks for a flush. It is safe anywhere, in `Drop` too.
    pub(crate) fn schedule(&self) {
        self.0.schedule();
    }

    /// Calls `run` at `step` of each flush from the next one on, until it returns `true`.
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

    /// The visit of the page on screen.
    pub(crate) fn visit(&self) -> Option<VisitId> {
        self.0.ask(NavigationMachine::visit)?
    }

    /// The visit of the page that is loading, or else of the one on screen.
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

    /// Runs code of a write that was asked for when [`Self::choice_count`] was `choice_count`.
    pub(crate) fn run_write(&self, choice_count: u32, run: &mut dyn FnMut()) {
        self.0.callers.run_write(self.choice_count() != choice_count, run);
    }

    /// Whether the route is being set, so that the effects that run now are reacting to it.
    pub(crate) fn is_routing(&self) -> bool {
        self.0.is_routing()
    }

    /// Ask it when a page is ready. After `false`, a flush follows when it is time to ask again.
    pub(crate) fn may_swap(&self) -> bool {
        self.0.may_swap()
    }

    /// Call it as the page of `source` is replaced.
    pub(crate) fn note_swap(&self, source: &dyn PageSource) {
        self.0.note_swap(source);
    }

    /// Ends the navigation now, ahead of the next flush, if nothing holds a page back.
    pub(crate) fn settle(&self) {
        self.0.settle();
    }
}

/// For a source that loads first, and has the address and the route wait.
impl Navigator {
    /// Has them wait until the current scope ends. Returns `false` if they do for another source.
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

    /// Runs code of `load`, which answers for all that this code calls.
    pub(crate) fn run_load(&self, load: &LoadRecord, run: &mut dyn FnMut()) {
        self.0.callers.run_load(load, run);
    }

    /// The load that is calling, if the caller is one.
    pub(crate) fn calling_load(&self) -> Option<LoadRecord> {
        self.0.callers.load()
    }

    /// See [`NavigationMachine::continue_visit`].
    pub(crate) fn continue_visit(&self, visit: VisitId) {
        self.0.carry_out(|machine| machine.continue_visit(visit));
    }

    /// The load that is due has a page. Writes the history, clears the old page and sets the route.
    /// Returns `false` if the browser has refused.
    pub(crate) fn commit(&self) -> bool {
        self.0.send(Event::Loaded);
        let is_committed = self.0.ask(NavigationMachine::was_cancelled) != Some(true);
        if is_committed && !self.awaits_first_page() && !is_hydrating() {
            self.0.publish_arrival();
        }
        is_committed
    }

    /// A load has answered with another URL.
    pub(crate) fn redirect(&self, url: &str) {
        self.0.redirect(url);
    }

    /// The page on screen was disposed with its layout, and has to be loaded again.
    pub(crate) fn reload(&self) {
        self.0.send(Event::PageLost);
    }

    /// Where a link to `href` leads, if that is a page of the app which is neither shown nor loading.
    pub(crate) fn other_page(&self, href: &str) -> Option<NavigationTarget> {
        let to = self.0.resolve(href, Caller::App)?.1?;
        let is_here = self.0.ask(|machine| {
            let destination = machine.navigation().map(|navigation| &navigation.to);
            machine.page().into_iter().chain(destination).any(|page| page.is_same_page(&to))
        })?;
        (!is_here).then_some(to)
    }

    /// Carries out what a preload has put off, now that it counts.
    pub(crate) fn catch_up(&self) {
        self.0.repeat_step(FlushStep::PreloadedGoto);
    }
}

/// For a page whose data changes while it is on screen.
impl Navigator {
    /// The address of the page on screen. `None` before the first, and with no router.
    pub(crate) fn page(&self) -> Option<NavigationTarget> {
        self.0.ask(|machine| machine.page().cloned())?
    }

    /// The page has taken new data, and keeps its nodes and its focus. Its hooks catch up.
    pub(crate) fn note_update(&self) {
        self.0.tell(&Moment::Updated);
        self.0.publish_arrival();
    }

    /// Brings the hooks of pages up to date, ahead of the navigation's end.
    pub(crate) fn publish_arrival(&self) {
        self.0.publish_arrival();
    }

    /// Keeps the position and the focus, while `swap` builds the page again.
    pub(crate) fn swap_in_place(&self, swap: impl FnOnce()) {
        let arrival = self.0.ask(|machine| machine.arrival_in_place(Landing::Keep)).flatten();
        self.0.tell(&Moment::Swapping(Landing::Keep));
        swap();
        arrival.inspect(|arrival| self.0.tell(arrival));
    }

    /// The server's page stays for now, so the visitor's position in it counts from the next flush.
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
