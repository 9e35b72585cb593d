//! Whose call it is. Everything that depends on who is calling asks here.
//!
//! There are two facts: the content that took the handle with `use_navigating()`, and the content
//! whose code the crate is running.

use sycamore::prelude::*;

use crate::navigation::machine::{Caller, NavigationMachine};
use crate::navigation::types::{LoadRecord, VisitId};
use crate::support::cell::RefCell;
use crate::support::reactive::read_if_alive;
use crate::support::stage::{Stage, StageTracker};

/// The app's code that the crate is running.
#[derive(Clone)]
struct RunningCode {
    /// Its stage decides what becomes of a `goto`.
    content: StageTracker,
    /// `None` for code that is no load.
    load: Option<LoadRecord>,
}

impl RunningCode {
    fn loading_page() -> Self {
        Self { content: StageTracker::new(Stage::Draft, None), load: None }
    }
}

/// What becomes of a `goto`.
pub(crate) enum Verdict {
    /// The machine hears of it now.
    Now(Caller),
    /// It comes from this preload, which must not show. Ask again once that has been clicked.
    AfterClick(StageTracker),
    /// It comes from a page that is gone, which must not steer the app.
    Never,
}

/// Who took a handle with `use_navigating()`. It is `Copy`, and may outlive them all.
#[derive(Clone, Copy)]
pub(crate) struct Holder {
    /// Lasts as long as the scope that took the handle.
    owner: Signal<StageTracker>,
    /// Lasts as long as the page or the load around that scope. `None` in the layout.
    content: Option<Signal<StageTracker>>,
    /// The visit of that page, by which the page is known again once it has been built anew.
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

    /// `None` once the scope that took the handle has ended.
    pub(crate) fn owner(self) -> Option<StageTracker> {
        read_if_alive(self.owner)
    }

    /// The content that [`Callers::of_goto`] judges. A menu that has closed speaks for its page, and
    /// a page that was built again for its successor. `None` stands for the layout.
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
    /// `None` outside the crate's own calls into the app, as in an event handler or a timer.
    running: RefCell<Option<RunningCode>>,
}

impl Callers {
    /// Runs code of `load`.
    pub(crate) fn run_load(&self, load: &LoadRecord, run: &mut dyn FnMut()) {
        let code = RunningCode { content: load.tracker().clone(), load: Some(load.clone()) };
        self.run_as(Some(code), run);
    }

    /// Runs the part of a flush that sets the route and builds pages. During a navigation, all that
    /// this calls is the doing of the page that is loading.
    pub(super) fn run_pages(&self, is_navigating: bool, run: &mut dyn FnMut()) {
        self.run_as(is_navigating.then(RunningCode::loading_page), run);
    }

    /// Runs code of an action. Once the visitor has gone elsewhere, it must not steer the app.
    pub(crate) fn run_write(&self, is_overtaken: bool, run: &mut dyn FnMut()) {
        let gone = || RunningCode { content: StageTracker::new(Stage::Ended, None), load: None };
        self.run_as(is_overtaken.then(gone), run);
    }

    /// A router is being mounted. Until the next flush, all that runs is part of its first page.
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

    /// The load whose code is running. It answers for the cache keys that are read, and for a failure.
    pub(crate) fn load(&self) -> Option<LoadRecord> {
        self.running.borrow().as_ref()?.load.clone()
    }

    /// The load that a failure counts for, when it is marked through a handle of `owner`.
    pub(crate) fn of_failure(&self, owner: &StageTracker) -> Option<LoadRecord> {
        self.load().or_else(|| owner.nearest_scope()?.run_in(try_use_context))
    }

    /// The content that a hold ends with. A preload shows nothing, whatever handle it uses.
    pub(crate) fn of_hold(&self, owner: StageTracker) -> StageTracker {
        let load = self.load().map(|load| load.tracker().clone());
        load.filter(|load| load.stage() == Stage::Preloading).unwrap_or(owner)
    }

    /// Judges a `goto` through a handle of `owner`, or with `None` through no page's handle. One of
    /// the layout or of the page on screen may be lent to anyone, so the running code answers for
    /// it. A preload, and a write that was overtaken, answer for all that they do.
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

    /// The caller of the router's `navigate` or its like, which take no handle and have acted already.
    pub(super) fn of_router_call(&self) -> Caller {
        match self.running.borrow().as_ref().map(|code| code.content.stage()) {
            Some(Stage::Draft) => Caller::LoadingPage,
            _ => Caller::App,
        }
    }
}
