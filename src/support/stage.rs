//! How far along a piece of content is, counting the content around it.

use std::cell::Cell;
use std::rc::Rc;

use sycamore::prelude::*;

use crate::support::reactive::cleanup;

/// Ordered so that the greatest stage among nested content is the one in effect.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Stage {
    Shown,
    /// Loading off the document.
    Draft,
    /// Loading ahead of a navigation that may never come.
    Preloading,
    /// Still on screen, while its successor loads.
    Leaving,
    /// Gone for the visitor, though its scope may not be disposed yet.
    Ended,
}

/// The stage of one piece of content. It holds no signal, so it is safe to use in `Drop`.
#[derive(Clone)]
pub(crate) struct StageTracker(Rc<Link>);

struct Link {
    stage: Cell<Stage>,
    parent: Option<StageTracker>,
    /// The scope that it is the content of, if that was given to [`StageTracker::provide_in`].
    scope: Cell<Option<NodeHandle>>,
    /// Made in `scope`, by the first call of [`StageTracker::signal`].
    signal: Cell<Option<Signal<StageTracker>>>,
}

impl StageTracker {
    pub(crate) fn new(stage: Stage, parent: Option<StageTracker>) -> Self {
        Self(Rc::new(Link {
            stage: Cell::new(stage),
            parent,
            scope: Cell::new(None),
            signal: Cell::new(None),
        }))
    }

    /// Makes `scope` a piece of content, inside whatever content is around it.
    pub(crate) fn provide_in(scope: NodeHandle, stage: Stage) -> Self {
        scope.run_in(|| {
            let tracker = Self::new(stage, try_use_context());
            tracker.0.scope.set(Some(scope));
            provide_context(tracker.clone());
            tracker
        })
    }

    /// One that ends with the current scope, or with the content that the scope is part of.
    pub(crate) fn of_current_scope() -> Self {
        let tracker = Self::new(Stage::Shown, try_use_context());
        let ending = tracker.clone();
        cleanup(move || ending.set(Stage::Ended));
        tracker
    }

    /// A `Copy` way to it, which lasts as long as its scope.
    pub(crate) fn signal(&self) -> Option<Signal<Self>> {
        let create = || Some(self.0.scope.get()?.run_in(|| create_signal(self.clone())));
        self.0.signal.set(self.0.signal.get().or_else(create));
        self.0.signal.get()
    }

    /// The scope of this content, or else of the nearest content around it that hasn't ended.
    pub(crate) fn nearest_scope(&self) -> Option<NodeHandle> {
        let own = self.0.scope.get().filter(|_| self.stage() != Stage::Ended);
        own.or_else(|| self.0.parent.as_ref()?.nearest_scope())
    }

    pub(crate) fn set(&self, stage: Stage) {
        self.0.stage.set(stage);
    }

    pub(crate) fn stage(&self) -> Stage {
        self.0.stage.get().max(Self::stage_of(&self.0.parent))
    }

    /// Code that is part of no content counts as shown.
    pub(crate) fn stage_of(tracker: &Option<Self>) -> Stage {
        tracker.as_ref().map_or(Stage::Shown, Self::stage)
    }

    pub(crate) fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    pub(crate) fn is_within(&self, other: &Self) -> bool {
        self.is(other) || self.0.parent.as_ref().is_some_and(|parent| parent.is_within(other))
    }
}
