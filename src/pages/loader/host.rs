//! The place of a page, and its scope: a mounted `LoadedPage`, or the slot of a layout.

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
    /// The load that it was built from, and then the newest if it has taken later data. A fallback
    /// has none.
    loads: Vec<Load>,
}

pub(super) struct Host {
    /// The stage of the content that has mounted `LoadedPage`.
    layout: StageTracker,
    pub(super) markers: Markers,
    pub(super) server_page: ServerPage,
    scopes: SpareScopes,
    /// `None` while the markers hold nothing, the server's inert page, or one that is disposed.
    content: RefCell<Option<Content>>,
    /// It has had no page yet, and one is worth asking for.
    lacks_page: Cell<bool>,
}

impl Host {
    /// Its pages belong to the current scope.
    pub(super) fn new() -> Rc<Self> {
        Self::in_layout(StageTracker::of_current_scope())
    }

    /// The slot of a layout that this host is building. The slot gets pages for as long as this would.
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

    /// One in a layout that is on its way out gets no more pages.
    pub(super) fn is_active(&self) -> bool {
        self.layout.stage() <= Stage::Draft
    }

    pub(super) fn lacks_page(&self) -> bool {
        self.lacks_page.get()
    }

    pub(super) fn stop_asking_for_page(&self) {
        self.lacks_page.set(false);
    }

    /// The load whose data its page shows.
    pub(super) fn newest_load(&self) -> Option<Load> {
        self.content.borrow().as_ref()?.loads.last().cloned()
    }

    /// Leaves it to the caller to end the loads of its page.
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

    /// Whether its page is a live one that would stay, and only take the data of `next`.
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

    /// Builds the page of `load`, or with `None` a fallback, in place of what it shows.
    pub(super) fn show(&self, build: BuildPage, load: Option<Load>) {
        self.server_page.replace(&self.markers, || {
            self.dispose_content();
            let view = self.build(None, build, load);
            self.markers.replace(&fragment_of(&view.as_web_sys()), &fragment_of(&[]));
            Some(self.content.borrow().as_ref()?.scope)
        });
    }

    /// Gives its live page the data of `next`, which it [stays for](Self::stays_for).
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
        // The old data may have held signals of that load, so it ends only now.
        older.map(Load::end)
    }

    /// Builds content, and leaves it to the caller to place that. When hydrating, `scope` is the one
    /// with the page's keys.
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
        // Until it is built, a `goto` of the page's is a redirect.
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

    /// As in any dynamic view, cleanups run while their nodes are still in the document.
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
