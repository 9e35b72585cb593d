//! Tracks the stage of a page, a layout or a load, from preloading to ended. Nested content also
//! takes on the stage of the content around it.

use std::cell::Cell;
use std::rc::Rc;

use sycamore::prelude::*;

use crate::support::reactive::cleanup;

/// How far along a page, a layout or a load is. The order matters: nested content is at the
/// greatest of its own stage and the stages around it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Stage {
    Shown,
    /// The content is loading or being built, and isn't on screen yet.
    Draft,
    /// The content is loading ahead of a navigation that may never come.
    Preloading,
    /// The content is still on screen, while its replacement loads.
    Leaving,
    /// The content is gone for the visitor, though its scope may not be disposed yet.
    Ended,
}

/// Holds how far along one page, layout or load is, such as shown or ended. Reading or setting that
/// touches no signal, so both are safe in `Drop`.
#[derive(Clone)]
pub(crate) struct StageTracker(Rc<Link>);

struct Link {
    stage: Cell<Stage>,
    parent: Option<StageTracker>,
    /// The reactive scope of the page, layout or load, if [`StageTracker::provide_in`] made this.
    scope: Cell<Option<NodeHandle>>,
    /// A signal that holds this tracker. The first call of [`StageTracker::signal`] creates it in
    /// `scope`.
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

    /// Starts tracking how far along the page, layout or load in `scope` is. The tracker is nested
    /// in any tracker around that scope, and is provided there as a context.
    pub(crate) fn provide_in(scope: NodeHandle, stage: Stage) -> Self {
        scope.run_in(|| {
            let tracker = Self::new(stage, try_use_context());
            tracker.0.scope.set(Some(scope));
            provide_context(tracker.clone());
            tracker
        })
    }

    /// Creates a tracker that reads `Ended` once the current scope, or the page, layout or load
    /// around it, has ended.
    pub(crate) fn of_current_scope() -> Self {
        let tracker = Self::new(Stage::Shown, try_use_context());
        let ending = tracker.clone();
        cleanup(move || ending.set(Stage::Ended));
        tracker
    }

    /// This tracker in a signal, for `Copy` handles to keep. The signal lasts as long as the
    /// tracker's scope. `None` if the tracker has no scope.
    pub(crate) fn signal(&self) -> Option<Signal<Self>> {
        let create = || Some(self.0.scope.get()?.run_in(|| create_signal(self.clone())));
        self.0.signal.set(self.0.signal.get().or_else(create));
        self.0.signal.get()
    }

    /// The scope of this page, layout or load, or else of the nearest one around it that hasn't
    /// ended.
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

    /// How far along the page, layout or load of `tracker` is. Code in none of them counts as
    /// shown.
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
