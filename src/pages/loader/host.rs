//! A mounted `LoadedPage`: the place of the page, and its scope.

use std::cell::Cell;
use std::rc::Rc;

use sycamore::prelude::*;
use web_sys::Node;

use super::load::Load;
use super::loaded::BuildPage;
use super::visitor_input::carry_over;
use crate::navigation::Navigator;
use crate::support::cell::RefCell;
use crate::support::internals::{AsyncParts, CAN_HYDRATE};
use crate::support::markers::{Markers, fragment_of};
use crate::support::reactive::Render;
use crate::support::spare_scopes::SpareScopes;
use crate::support::stage::{Stage, StageTracker};

/// A page or a fallback that has been built.
struct Content {
    scope: NodeHandle,
    tracker: StageTracker,
    /// The one that it was built from, and the newest if it has been updated since.
    loads: Vec<Load>,
}

pub(super) struct Host {
    tracker: StageTracker,
    markers: Markers,
    scopes: SpareScopes,
    content: RefCell<Option<Content>>,
    async_parts: RefCell<Option<AsyncParts>>,
    /// What it shows is the server's page, which wasn't hydrated.
    has_server_markup: Cell<bool>,
    /// It has had no page yet, and one is worth asking for.
    lacks_page: Cell<bool>,
}

impl Host {
    /// Its pages belong to the current scope.
    pub(super) fn new() -> Rc<Self> {
        Rc::new(Self {
            tracker: StageTracker::of_current_scope(),
            markers: Markers::new(),
            scopes: SpareScopes::new(),
            content: RefCell::new(None),
            async_parts: RefCell::new(None),
            has_server_markup: Cell::new(false),
            lacks_page: Cell::new(true),
        })
    }

    /// One in a layout that is on its way out gets no more pages.
    pub(super) fn is_active(&self) -> bool {
        self.tracker.stage() <= Stage::Draft
    }

    pub(super) fn place(&self) -> Node {
        self.markers.start()
    }

    pub(super) fn markers(&self) -> &Markers {
        &self.markers
    }

    pub(super) fn has_content(&self) -> bool {
        self.content.borrow().is_some()
    }

    pub(super) fn lacks_page(&self) -> bool {
        self.lacks_page.get()
    }

    pub(super) fn stop_asking_for_page(&self) {
        self.lacks_page.set(false);
    }

    /// Whether its page is one of the server's that has yet to come alive.
    pub(super) fn is_filling_in(&self) -> bool {
        self.has_server_markup.get()
            || self.async_parts.borrow().as_ref().is_some_and(AsyncParts::are_loading)
    }

    /// Builds the page in `scope`, over the server's nodes.
    pub(super) fn hydrate_page(
        &self,
        scope: NodeHandle,
        page: BuildPage,
        load: Load,
        async_parts: Option<AsyncParts>,
    ) -> View {
        self.lacks_page.set(false);
        self.async_parts.replace(async_parts);
        self.build(scope, page, Some(load))
    }

    pub(super) fn keep_server_markup(&self) {
        self.has_server_markup.set(true);
    }

    /// Takes over the fallback of a sync render.
    pub(super) fn adopt_fallback(&self, fallback: Render) -> View {
        self.markers.hydrate(|| self.build(self.scopes.take(), Box::new(fallback), None))
    }

    pub(super) fn show_fallback(&self, fallback: Render) {
        self.replace_content(Box::new(fallback), None);
    }

    pub(super) fn show_page(&self, page: BuildPage, load: Load) {
        self.lacks_page.set(false);
        let has_server_markup = CAN_HYDRATE && self.has_server_markup.get();
        let replace = || self.replace_content(page, Some(load));
        if has_server_markup {
            Navigator::of_root().swap_in_place(|| carry_over(&self.markers, replace));
        } else {
            replace();
        }
    }

    fn replace_content(&self, build: BuildPage, load: Option<Load>) {
        self.dispose_content();
        let view = self.build(self.scopes.take(), build, load);
        self.markers.replace(&fragment_of(&view.as_web_sys()), &fragment_of(&[]));
    }

    fn build(&self, scope: NodeHandle, build: BuildPage, load: Option<Load>) -> View {
        // Until it is built, a `goto` of the page's is a redirect.
        let tracker = StageTracker::provide_in(scope, Stage::Draft);
        self.content.replace(Some(Content { scope, tracker, loads: Vec::from_iter(load) }));
        let view = scope.run_in(|| untrack(build));
        self.set_stage(Stage::Shown);
        view
    }

    /// Looks at the newest load of its page.
    pub(super) fn with_load<T>(&self, look: impl FnOnce(&Load) -> Option<T>) -> Option<T> {
        look(self.content.borrow().as_ref()?.loads.last()?)
    }

    /// Looks at the load that its page was built from.
    pub(super) fn with_first_load<T>(&self, look: impl FnOnce(&Load) -> Option<T>) -> Option<T> {
        look(self.content.borrow().as_ref()?.loads.first()?)
    }

    /// Makes `load` the newest of the page that stays. Returns the one that is needed no more.
    pub(super) fn add_load(&self, load: Load) -> Option<Load> {
        let older = self.content.borrow_mut().as_mut().and_then(|Content { loads, .. }| {
            loads.push(load);
            (loads.len() > 2).then(|| loads.remove(1))
        });
        self.set_stage(Stage::Shown);
        older
    }

    pub(super) fn set_stage(&self, stage: Stage) {
        if let Some(content) = &*self.content.borrow() {
            content.tracker.set(stage);
            content.loads.iter().for_each(|load| load.tracker().set(stage));
        }
    }

    /// As in any dynamic view, cleanups run while their nodes are still in the document.
    pub(super) fn dispose_content(&self) {
        self.set_stage(Stage::Ended);
        if CAN_HYDRATE {
            self.has_server_markup.set(false);
        }
        let Some(Content { scope, loads, .. }) = self.content.take() else { return };
        let end_loads = move || loads.into_iter().for_each(Load::end);
        if CAN_HYDRATE && let Some(async_parts) = self.async_parts.take() {
            return async_parts.once_loaded(move || {
                scope.dispose_children();
                end_loads();
            });
        }
        self.scopes.give_back(scope);
        end_loads();
    }
}
