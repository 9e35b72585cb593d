//! `Slot`: a place between two comment nodes, with the content on screen and the next content, the
//! draft.

use std::rc::Rc;

use sycamore::prelude::*;
use web_sys::DocumentFragment;

use super::pool::{Pool, Region};
use crate::support::cell::RefCell;
use crate::support::markers::{Markers, fragment_of};
use crate::support::spare_scopes::SpareScopes;
use crate::support::stage::Stage;

struct Draft {
    region: Region,
    fragment: DocumentFragment,
}

/// A place in the document that shows one piece of content while the next loads off the document.
/// No field stays borrowed while the app's code runs, since that code may call back into the slot.
pub(crate) struct Slot {
    pool: Rc<Pool>,
    spares: SpareScopes,
    markers: Markers,
    shown: RefCell<Option<Region>>,
    draft: RefCell<Option<Draft>>,
}

impl Slot {
    /// An empty place for content. What is later built in it belongs to the current scope.
    pub(crate) fn new() -> Self {
        Self {
            pool: Pool::of_root(),
            spares: SpareScopes::new(),
            markers: Markers::new(),
            shown: RefCell::new(None),
            draft: RefCell::new(None),
        }
    }

    pub(crate) fn markers(&self) -> &Markers {
        &self.markers
    }

    /// Hydrates content that the server has already put in the document, under the current scope.
    pub(crate) fn hydrate(&self, render: &dyn Fn() -> View, on_loaded: Rc<dyn Fn()>) -> View {
        let region = self.pool.open(&SpareScopes::new(), Some(on_loaded));
        let view = region.scope().run_in(render);
        region.set_stage(Stage::Shown);
        self.shown.replace(Some(region));
        view
    }

    fn build(&self, render: &dyn Fn() -> View, on_loaded: Option<Rc<dyn Fn()>>) -> Draft {
        let region = self.pool.open(&self.spares, on_loaded);
        let view = region.scope().run_in(|| untrack(render));
        Draft { region, fragment: fragment_of(&view.as_web_sys()) }
    }

    /// Builds the next content off the document. `on_loaded` is called when the content may have
    /// loaded, and should check [`Self::is_ready`].
    pub(crate) fn prepare(&self, render: &dyn Fn() -> View, on_loaded: Rc<dyn Fn()>) {
        self.discard_draft();
        self.mark_leaving();
        let draft = self.build(render, Some(on_loaded));
        self.draft.replace(Some(draft));
    }

    pub(crate) fn discard_draft(&self) {
        if let Some(draft) = self.draft.take() {
            self.pool.retire(draft.region.with_remains(draft.fragment));
        }
        self.mark_shown(Stage::Shown);
    }

    pub(crate) fn mark_leaving(&self) {
        self.mark_shown(Stage::Leaving);
    }

    fn mark_shown(&self, stage: Stage) {
        if let Some(region) = &*self.shown.borrow() {
            region.set_stage(stage);
        }
    }

    pub(crate) fn has_draft(&self) -> bool {
        self.draft.borrow().is_some()
    }

    /// Whether the content being built off the document has no async task running, or has finished
    /// at least one.
    pub(crate) fn has_draft_run(&self) -> bool {
        self.draft.borrow().as_ref().is_some_and(|draft| draft.region.has_run())
    }

    pub(crate) fn is_ready(&self) -> bool {
        self.draft.borrow().as_ref().is_some_and(|draft| !draft.region.is_loading())
    }

    pub(crate) fn is_shown_content_loading(&self) -> bool {
        self.shown.borrow().as_ref().is_some_and(Region::is_loading)
    }

    /// How many async tasks the content on screen has running, and whether one has ended since the
    /// last call.
    pub(crate) fn look_at_shown_loads(&self) -> (u32, bool) {
        self.shown.borrow().as_ref().and_then(Region::look_at_loads).unwrap_or_default()
    }

    pub(crate) fn shown_scope(&self) -> Option<NodeHandle> {
        self.shown.borrow().as_ref().map(Region::scope)
    }

    pub(crate) fn show_draft(&self) {
        if let Some(draft) = self.draft.take() {
            self.show(draft);
        }
    }

    /// Shows a fallback at once, while the next content goes on loading off the document.
    pub(crate) fn show_placeholder(&self, render: &dyn Fn() -> View) {
        self.show(self.build(render, None));
    }

    fn show(&self, draft: Draft) {
        draft.region.set_stage(Stage::Shown);
        // Dispose of the old content before moving its nodes, so that its cleanups run while the
        // nodes are still in the document, as in any dynamic view.
        let remains = document().create_document_fragment();
        if let Some(old) = self.shown.replace(Some(draft.region)) {
            self.pool.retire(old.with_remains(remains.clone()));
        }
        // The old nodes go into a fragment: content that awaits disposal still updates, which needs
        // a parent node.
        self.markers.replace(&draft.fragment, &remains);
    }
}
