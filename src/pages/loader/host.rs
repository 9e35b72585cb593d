//! `Host` holds one page's nodes and reactive scope. It is a mounted `LoadedPage`, or the place
//! where a layout shows its `children`.

use std::cell::Cell;
use std::rc::Rc;

use sycamore::prelude::*;

use super::load::Load;
use super::loaded::BuildPage;
use crate::navigation::Navigator;
use crate::pages::server_page::ServerPage;
use crate::support::cell::RefCell;
use crate::support::markers::{Markers, fragment_of};
use crate::support::spare_scopes::SpareScopes;
use crate::support::stage::{Stage, StageTracker};

/// A page or a fallback that has been built.
struct Content {
    scope: NodeHandle,
    tracker: StageTracker,
    /// The load that the page was built from, followed by the newest load if a live page has taken
    /// later data. Empty for a fallback.
    loads: Vec<Load>,
}

pub(super) struct Host {
    /// Tells whether the layout that has mounted `LoadedPage` is being left, or has ended.
    layout: StageTracker,
    pub(super) markers: Markers,
    pub(super) server_page: ServerPage,
    scopes: SpareScopes,
    /// The page or fallback that has been built here. `None` while this place is empty, or shows
    /// the server's unhydrated page or the nodes of a disposed page.
    content: RefCell<Option<Content>>,
    /// True until this `LoadedPage` gets its first page, or the loader stops trying to load one, as
    /// after a redirect.
    lacks_page: Cell<bool>,
}

impl Host {
    /// Creates an empty place for pages. Their scopes will be children of the current scope.
    pub(super) fn new() -> Rc<Self> {
        Self::in_layout(StageTracker::of_current_scope())
    }

    /// Creates the place for the `children` of a layout that is being built in `self`. The new
    /// place can get pages for as long as `self` could.
    pub(super) fn new_slot(&self) -> Rc<Self> {
        let slot = Self::in_layout(self.layout.clone());
        slot.server_page.nest_in(&self.server_page);
        slot
    }

    fn in_layout(layout: StageTracker) -> Rc<Self> {
        Rc::new(Self {
            layout,
            markers: Markers::new(),
            server_page: ServerPage::default(),
            scopes: SpareScopes::new(),
            content: RefCell::new(None),
            lacks_page: Cell::new(true),
        })
    }

    /// Whether pages can still be shown here. They can't once the layout around this place is being
    /// left.
    pub(super) fn is_active(&self) -> bool {
        self.layout.stage() <= Stage::Draft
    }

    pub(super) fn lacks_page(&self) -> bool {
        self.lacks_page.get()
    }

    pub(super) fn stop_asking_for_page(&self) {
        self.lacks_page.set(false);
    }

    /// The load whose data the page here shows.
    pub(super) fn newest_load(&self) -> Option<Load> {
        self.content.borrow().as_ref()?.loads.last().cloned()
    }

    /// Marks the page here as ended, and takes its loads out. Call `Load::end` on each of them.
    pub(super) fn take_loads(&self) -> Vec<Load> {
        self.set_stage(Stage::Ended);
        self.content
            .borrow_mut()
            .as_mut()
            .map(|content| std::mem::take(&mut content.loads))
            .unwrap_or_default()
    }

    pub(super) fn page_tracker(&self) -> Option<StageTracker> {
        Some(self.content.borrow().as_ref()?.tracker.clone())
    }

    /// Whether the page here is a live page that would stay, and take the data of `next`.
    pub(super) fn stays_for(&self, next: &Load) -> bool {
        let content = self.content.borrow();
        let Some(first) = content.as_ref().and_then(|content| content.loads.first()) else {
            return false;
        };
        first.record().to().path() == next.record().to().path()
            && !self.server_page.is_cut_short()
            && first
                .live_page()
                .zip(next.live_page())
                .is_some_and(|(shown, next)| shown.is_same_as(next))
    }

    /// Replaces what is shown here with the view that `build` returns: the page of `load`, or a
    /// fallback if `load` is `None`.
    pub(super) fn show(&self, build: BuildPage, load: Option<Load>) {
        self.server_page.replace(&self.markers, || {
            self.dispose_content();
            let view = self.build(None, build, load);
            self.markers.replace(&fragment_of(&view.as_web_sys()), &fragment_of(&[]));
            Some(self.content.borrow().as_ref()?.scope)
        });
    }

    /// Gives the data of `next` to the live page shown here. Check [`Self::stays_for`] first.
    pub(super) fn update_live_page(&self, next: &Load) -> Option<()> {
        let (first, older) = {
            let mut content = self.content.borrow_mut();
            let loads = &mut content.as_mut()?.loads;
            let older = if loads.len() > 1 { loads.pop() } else { None };
            loads.push(next.clone());
            (loads.first()?.clone(), older)
        };
        self.set_stage(Stage::Shown);
        Navigator::of_root().continue_visit(first.record().visit());
        first.live_page()?.take_data_of(next.live_page()?);
        // End the previous load only now, since the data just replaced may have held its signals.
        older.map(Load::end)
    }

    /// Builds a page or a fallback, and returns its view for the caller to insert. When hydrating,
    /// pass as `scope` the scope that has the page's hydration keys.
    pub(super) fn build(
        &self,
        scope: Option<NodeHandle>,
        build: BuildPage,
        load: Option<Load>,
    ) -> View {
        if load.is_some() {
            self.stop_asking_for_page();
        }
        let scope = scope.unwrap_or_else(|| self.scopes.take());
        // The page counts as loading until it is built, so a `goto` during the build is a redirect.
        let tracker = StageTracker::provide_in(scope, Stage::Draft);
        self.content.replace(Some(Content { scope, tracker, loads: Vec::from_iter(load) }));
        let view = scope.run_in(|| untrack(build));
        self.set_stage(Stage::Shown);
        view
    }

    pub(super) fn set_stage(&self, stage: Stage) {
        if let Some(content) = &*self.content.borrow() {
            content.tracker.set(stage);
            content.loads.iter().for_each(|load| load.record().tracker().set(stage));
        }
    }

    /// Disposes of the page shown here, and ends its loads. The nodes stay, so that cleanups run
    /// while their nodes are still in the document, as in any dynamic view.
    pub(super) fn dispose_content(&self) {
        self.set_stage(Stage::Ended);
        let async_parts = self.server_page.end();
        let Some(Content { scope, loads, .. }) = self.content.take() else { return };
        let end_loads = move || loads.into_iter().for_each(Load::end);
        if let Some(async_parts) = async_parts {
            let scopes = self.scopes.clone();
            return async_parts.once_loaded(move || {
                scopes.give_back(scope);
                end_loads();
            });
        }
        self.scopes.give_back(scope);
        end_loads();
    }
}
