//! Works out which page or load is calling the crate. `goto`, holds, failures and the cache all
//! depend on that, and all ask here.
//!
//! The answer rests on two facts: which content (a page, a layout or a load) took the handle with
//! `use_navigating()`, and which content's code the crate is running.

use sycamore::prelude::*;

use crate::navigation::machine::{Caller, NavigationMachine};
use crate::navigation::types::{LoadRecord, VisitId};
use crate::support::cell::RefCell;
use crate::support::reactive::read_if_alive;
use crate::support::stage::{Stage, StageTracker};

/// The piece of the app's code that the crate is running right now, such as a load or a page.
#[derive(Clone)]
struct RunningCode {
    /// The page or load that the running code belongs to. Whether that is preloading, loading,
    /// shown, being left or gone decides whether a `goto` from that code navigates, redirects,
    /// waits or is ignored.
    content: StageTracker,
    /// The load that the running code belongs to, or `None` if the code is not part of a load.
    load: Option<LoadRecord>,
}

impl RunningCode {
    fn loading_page() -> Self {
        Self { content: StageTracker::new(Stage::Draft, None), load: None }
    }
}

/// What happens to a `goto`, given which page or load called it: it is carried out, postponed or
/// ignored.
pub(crate) enum Verdict {
    /// The `goto` is sent to the navigation machine at once, as coming from this part of the app.
    Now(Caller),
    /// The `goto` comes from this preload, which must have no visible effect. It is judged again
    /// once the visitor has clicked the preloaded link.
    AfterClick(StageTracker),
    /// The `goto` is ignored: it comes from a page that is gone, which must not navigate the app.
    Never,
}

/// Records the scope, the page and the visit (the stay on that page) in which `use_navigating()`
/// was called. Like the handle that carries it, a `Holder` is `Copy` and may outlive all three.
#[derive(Clone, Copy)]
pub(crate) struct Holder {
    /// Whether the scope that called `use_navigating()` is loading, on screen or being left. The
    /// signal is disposed with that scope.
    owner: Signal<StageTracker>,
    /// Whether the page or load that called `use_navigating()` is loading, on screen or being left.
    /// The signal is disposed with that page or load. `None` if the call was in the root layout.
    content: Option<Signal<StageTracker>>,
    /// The visitor's stay on a page during which `use_navigating()` was called. It identifies the
    /// calling page even after a refresh has built that page again.
    visit: Option<VisitId>,
}

impl Holder {
    pub(crate) fn of_current_scope(callers: &Callers, machine: Option<&NavigationMachine>) -> Self {
        let owner = StageTracker::of_current_scope();
        let visit = callers.load().map(|load| load.visit()).or_else(|| match owner.stage() {
            Stage::Draft => Some(machine?.newest_visit()),
            _ => machine?.visit().or(Some(machine?.newest_visit())),
        });
        Self {
            owner: create_signal(owner),
            content: try_use_context().as_ref().and_then(StageTracker::signal),
            visit,
        }
    }

    /// Tracks whether the scope that called `use_navigating()` is loading, on screen or being left.
    /// `None` once that scope has been disposed.
    pub(crate) fn owner(self) -> Option<StageTracker> {
        read_if_alive(self.owner)
    }

    /// The page, layout or load on whose behalf a `goto` through this `use_navigating()` handle is
    /// made, for [`Callers::of_goto`] to judge. `None` stands for the root layout.
    ///
    /// If the scope that took the handle has ended, as in a menu that has closed, the page around
    /// it counts instead. If that page was built again within the same visit, the new page counts.
    pub(crate) fn content(self, machine: Option<&NavigationMachine>) -> Option<StageTracker> {
        self.owner().or_else(|| read_if_alive(self.content?)).or_else(|| {
            self.content?;
            let stage = match machine? {
                machine if machine.visit() != self.visit => Stage::Ended,
                machine if machine.navigation().is_some() => Stage::Leaving,
                _ => Stage::Shown,
            };
            Some(StageTracker::new(stage, None))
        })
    }
}

#[derive(Default)]
pub(crate) struct Callers {
    /// The app's code that the crate is running. `None` when the crate didn't call the app, as in
    /// an event handler or a timer.
    running: RefCell<Option<RunningCode>>,
}

impl Callers {
    /// Calls `run` as code of `load`, so that whatever `run` asks of the crate is attributed to
    /// that load.
    pub(crate) fn run_load(&self, load: &LoadRecord, run: &mut dyn FnMut()) {
        let code = RunningCode { content: load.tracker().clone(), load: Some(load.clone()) };
        self.run_as(Some(code), run);
    }

    /// Runs the code that sets the route and builds pages. During a navigation, every call that
    /// `run` makes is attributed to the page that is loading, so a `goto` is a redirect.
    pub(super) fn run_pages(&self, is_navigating: bool, run: &mut dyn FnMut()) {
        self.run_as(is_navigating.then(RunningCode::loading_page), run);
    }

    /// Runs code of an action's write. If the visitor has navigated elsewhere since the run began
    /// (`is_overtaken`), a `goto` from the write is ignored.
    pub(crate) fn run_write(&self, is_overtaken: bool, run: &mut dyn FnMut()) {
        let gone = || RunningCode { content: StageTracker::new(Stage::Ended, None), load: None };
        self.run_as(is_overtaken.then(gone), run);
    }

    /// Call this when a router is being mounted. Until the runtime's next microtask, all code that
    /// runs is attributed to the router's first page, so a `goto` is a redirect.
    pub(super) fn begin_mounting(&self) {
        self.running.replace(Some(RunningCode::loading_page()));
    }

    pub(super) fn end_mounting(&self) {
        self.running.take();
    }

    fn run_as(&self, code: Option<RunningCode>, run: &mut dyn FnMut()) {
        let before = self.running.replace(code);
        run();
        self.running.replace(before);
    }

    /// The load whose code is running, if any. Cache reads and failures are attributed to that
    /// load.
    pub(crate) fn load(&self) -> Option<LoadRecord> {
        self.running.borrow().as_ref()?.load.clone()
    }

    /// The load that fails when `mark_failed` is called through a `use_navigating()` handle from
    /// `owner`: the running load, or else the load that the scope of `owner` belongs to.
    pub(crate) fn of_failure(&self, owner: &StageTracker) -> Option<LoadRecord> {
        self.load().or_else(|| owner.nearest_scope()?.run_in(try_use_context))
    }

    /// The page, load or scope whose end also ends a new hold: `owner`, which called
    /// `use_navigating()`. But a hold made inside a preload always belongs to the preload, so that
    /// a preload never shows the bar.
    pub(crate) fn of_hold(&self, owner: StageTracker) -> StageTracker {
        let load = self.load().map(|load| load.tracker().clone());
        load.filter(|load| load.stage() == Stage::Preloading).unwrap_or(owner)
    }

    /// Decides what happens to a `goto` through the handle that `owner`, a page, layout or load,
    /// got from `use_navigating()`. `owner` is `None` for a handle that belongs to no page.
    ///
    /// A handle of the layout or of the page on screen may have been passed to anyone, so the
    /// running code counts as the caller. A running preload, or a write whose visitor has gone
    /// elsewhere, counts as the caller whichever handle it uses.
    pub(crate) fn of_goto(&self, owner: Option<StageTracker>) -> Verdict {
        let is_lent = StageTracker::stage_of(&owner) == Stage::Shown;
        let running = self.running.borrow().clone().map(|code| code.content);
        let running = running.filter(|running| is_lent || running.stage() >= Stage::Preloading);
        let Some(content) = running.or(owner) else { return Verdict::Now(Caller::App) };
        match content.stage() {
            Stage::Shown => Verdict::Now(Caller::App),
            Stage::Draft => Verdict::Now(Caller::LoadingPage),
            Stage::Leaving => Verdict::Now(Caller::PageBeingLeft),
            Stage::Preloading => Verdict::AfterClick(content),
            Stage::Ended => Verdict::Never,
        }
    }

    /// Which part of the app called `sycamore_router::navigate` or a similar function. Those take
    /// no `use_navigating()` handle, so only the running code can tell, and they have acted
    /// already, so they can't be ignored.
    pub(super) fn of_router_call(&self) -> Caller {
        match self.running.borrow().as_ref().map(|code| code.content.stage()) {
            Some(Stage::Draft) => Caller::LoadingPage,
            _ => Caller::App,
        }
    }
}
