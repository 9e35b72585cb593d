//! The place between two markers, with the content shown there and the content to come.

use std::cell::RefCell;
use std::rc::Rc;

use sycamore::prelude::*;
use sycamore::web::{HtmlNode, ViewHtmlNode};
use web_sys::{DocumentFragment, Node};

use super::pool::{Pool, Region, SpareScopes};
use crate::browser::{siblings_until, view_of};
use crate::stage::Stage;

struct Draft {
    region: Region,
    /// Dynamic views need a parent node to update.
    fragment: DocumentFragment,
}

/// No `RefCell` here stays borrowed while the app's code runs, since that code may come back in.
pub(crate) struct Slot {
    owner: NodeHandle,
    pool: Rc<Pool>,
    spares: SpareScopes,
    markers: RefCell<[Node; 2]>,
    shown: RefCell<Option<Region>>,
    draft: RefCell<Option<Draft>>,
}

fn fragment_of(nodes: &[Node]) -> DocumentFragment {
    let fragment = document().create_document_fragment();
    for node in nodes {
        let _ = fragment.append_child(node);
    }
    fragment
}

impl Slot {
    /// An empty slot, whose content belongs to the current scope.
    pub(crate) fn new() -> Self {
        let marker = || Node::from(document().create_comment(""));
        let markers = [marker(), marker()];
        fragment_of(&markers);
        Self {
            owner: use_current_scope(),
            pool: Pool::of_root(),
            spares: SpareScopes::default(),
            markers: RefCell::new(markers),
            shown: RefCell::new(None),
            draft: RefCell::new(None),
        }
    }

    pub(crate) fn markers(&self) -> [Node; 2] {
        self.markers.borrow().clone()
    }

    /// The markers and all between them.
    pub(crate) fn view(&self) -> View {
        let [start, end] = self.markers();
        view_of(siblings_until(Some(start), end.next_sibling().as_ref()))
    }

    /// Builds content that is in the document already, under the current scope.
    pub(crate) fn hydrate(&self, render: &dyn Fn() -> View, on_loaded: Rc<dyn Fn()>) -> View {
        let region = self.pool.open(&SpareScopes::default(), Some(on_loaded));
        let view = region.scope().run_in(render);
        region.set_stage(Stage::Shown);
        self.shown.replace(Some(region));
        view
    }

    /// What the server renders in place of a slot.
    pub(crate) fn on_server(content: View) -> View {
        (HtmlNode::create_marker_node(), content, HtmlNode::create_marker_node()).into()
    }

    /// Takes over what [`Self::on_server`] rendered.
    pub(crate) fn hydrate_between_markers(
        &self,
        render: &dyn Fn() -> View,
        on_loaded: Rc<dyn Fn()>,
    ) -> View {
        let markers = [HtmlNode::create_marker_node(), HtmlNode::create_marker_node()];
        self.markers.replace(markers.each_ref().map(|marker| marker.as_web_sys().clone()));
        let [start, end] = markers;
        (start, self.hydrate(render, on_loaded), end).into()
    }

    fn build(&self, render: &dyn Fn() -> View, on_loaded: Option<Rc<dyn Fn()>>) -> Draft {
        let region = self.owner.run_in(|| self.pool.open(&self.spares, on_loaded));
        let view = region.scope().run_in(|| untrack(render));
        Draft { region, fragment: fragment_of(&view.as_web_sys()) }
    }

    /// Builds the next content off the document. `on_loaded` is a hint to ask [`Self::is_ready`].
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

    /// Whether the draft has nothing to load, or one of its loads has ended.
    pub(crate) fn has_draft_run(&self) -> bool {
        self.draft.borrow().as_ref().is_some_and(|draft| draft.region.has_run())
    }

    pub(crate) fn is_ready(&self) -> bool {
        self.draft.borrow().as_ref().is_some_and(|draft| !draft.region.is_loading())
    }

    pub(crate) fn is_shown_content_loading(&self) -> bool {
        self.shown.borrow().as_ref().is_some_and(Region::is_loading)
    }

    pub(crate) fn show_draft(&self) {
        if let Some(draft) = self.draft.take() {
            self.show(draft);
        }
    }

    /// Shows stand-in content at once, and leaves the draft loading.
    pub(crate) fn show_placeholder(&self, render: &dyn Fn() -> View) {
        self.show(self.build(render, None));
    }

    fn show(&self, draft: Draft) {
        draft.region.set_stage(Stage::Shown);
        // As in any dynamic view, cleanups run while their nodes are still in the document.
        let remains = document().create_document_fragment();
        if let Some(old) = self.shown.replace(Some(draft.region)) {
            self.pool.retire(old.with_remains(remains.clone()));
        }
        let [start, end] = self.markers();
        // A parked region goes on updating, so it needs a parent too.
        for node in siblings_until(start.next_sibling(), Some(&end)) {
            let _ = remains.append_child(&node);
        }
        if let Some(parent) = end.parent_node() {
            let _ = parent.insert_before(&draft.fragment, Some(&end));
        }
    }
}
