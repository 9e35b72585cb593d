//! The first load of a document that the server has rendered.
//!
//! The markup, the wasm, the data and the visitor's input arrive in any order. [`FirstLoad`] knows
//! what the server sent and for which address, what is still hydrating, and which input the app has
//! yet to be told of. `runtime/first_load.rs` acts on that in each flush, the microtask that runs
//! the app's code.

mod address;
mod control;
mod early_input;
mod phase;
mod places;
mod replacement;
mod visitor;

use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use address::AddressNote;
pub(crate) use address::{RenderedFor, render_address_note};
use early_input::EarlyInput;
use gloo_timers::callback::Timeout;
use phase::{Facts, RootPhase};
pub(crate) use phase::{PagePhase, Step};
use replacement::Replacement;
use sycamore::prelude::*;
use visitor::VisitorInput;

use crate::navigation::history::{current_base, current_url};
use crate::navigation::types::{NavigationTarget, NavigationType};
use crate::support::browser::timeout;
use crate::support::cell::RefCell;
use crate::support::internals::{CAN_HYDRATE, end_hydration, is_hydrating, suspense_starts};
use crate::support::markers::Markers;
use crate::support::reactive::{cleanup, of_root, root_values};

/// How long a navigation waits for the layout to hydrate, before it becomes a full page load.
const LAYOUT_PATIENCE_MS: u32 = 1000;

/// The state of the first load. A reactive root has one if it was hydrating when it first called
/// this crate.
pub(crate) struct FirstLoad {
    note: Option<AddressNote>,
    /// The browser's address when the router was mounted, and how the address that the server
    /// rendered compares with it.
    start: OnceCell<(NavigationTarget, RenderedFor)>,
    phase: Cell<RootPhase>,
    visitor: Rc<VisitorInput>,
    /// The markers around each page that the server rendered. The rest of the document is the
    /// layout.
    pages: RefCell<Vec<Markers>>,
    /// The visitor's input from before and during hydration, and the scope of the listeners that
    /// collect it. `None` once all of it has been delivered to the app.
    early_input: RefCell<Option<(Rc<EarlyInput>, NodeHandle)>>,
    /// The timer that limits how long a navigation waits for the layout to hydrate.
    patience: RefCell<Option<Timeout>>,
}

impl FirstLoad {
    /// Creates the root's `FirstLoad`, if the root is hydrating and has none. The earlier this is
    /// called, the more of the visitor's input is preserved.
    pub(crate) fn begin() {
        if is_not_ssr!() && is_hydrating() {
            of_root(Self::new);
        }
    }

    /// The current root's `FirstLoad`, if it has one. In an app that can't hydrate this is a
    /// constant `None`, so the compiler drops the code that depends on it.
    #[inline(always)]
    pub(crate) fn of_root() -> Option<Rc<Self>> {
        CAN_HYDRATE.then(root_values)?.get()
    }

    fn new() -> Rc<Self> {
        let (visitor, scope) = (VisitorInput::at_start(), create_child_scope(|| {}));
        let early_input = scope.run_in(|| EarlyInput::watch(visitor.clone()));
        let first_load = Rc::new(Self {
            note: AddressNote::take(),
            start: OnceCell::new(),
            phase: Cell::new(RootPhase::AtRenderedAddress),
            visitor,
            pages: RefCell::default(),
            early_input: RefCell::new(Some((early_input, scope))),
            patience: RefCell::default(),
        });
        let ending = first_load.clone();
        cleanup(move || drop(ending.patience.take()));
        first_load
    }

    /// Compares the address that the server rendered with the browser's. If they differ, returns
    /// the rendered address, where the router must start in order to hydrate.
    pub(crate) fn start_router(&self) -> Option<NavigationTarget> {
        let (_, rendered) = self.start.get_or_init(|| {
            let base = current_base();
            let real = base.locate(&current_url());
            let rendered = self.note.as_ref().map(|note| note.compare(&base, &real));
            (real, rendered.unwrap_or(RenderedFor::ThisAddress))
        });
        rendered
            .other_address()
            .filter(|_| self.phase.get() == RootPhase::AtRenderedAddress)
            .cloned()
    }

    pub(crate) fn rendered_for(&self) -> RenderedFor {
        self.start.get().map_or(RenderedFor::ThisAddress, |(_, rendered)| rendered.clone())
    }

    /// Whether the app must now navigate from the address that the server rendered to the browser's
    /// address. Returns `true` at most once.
    pub(crate) fn take_correction(&self) -> bool {
        let is_due = self.start.get().is_some() && self.phase.get() == RootPhase::AtRenderedAddress;
        if is_due {
            self.phase.set(RootPhase::AtRealAddress);
        }
        is_due && self.rendered_for() != RenderedFor::ThisAddress
    }

    /// `to`, with its path spelled as the server rendered it. `None` unless `to` has the path that
    /// the document was opened at, and the two spellings differ only by a trailing slash.
    pub(crate) fn with_rendered_path(&self, to: &NavigationTarget) -> Option<NavigationTarget> {
        self.start.get().filter(|(real, _)| real.path() == to.path())?;
        let base = current_base();
        let twin = self.note.as_ref()?.twin_of(&base, to)?;
        base.inside(&(twin.url().to_owned() + to.query() + to.hash()))
    }

    /// Reads what the visitor has done in the server's page, which is still between `markers`.
    pub(crate) fn read_input(&self, markers: &Markers) -> Rc<Replacement> {
        Replacement::read(markers, self.visitor.clone())
    }

    /// Whether the server's page stands in for the page of `address`, so that the visitor's input
    /// in it should be carried over to that page.
    pub(crate) fn stands_for(&self, address: &NavigationTarget) -> bool {
        self.start.get().is_some_and(|(real, rendered)| {
            real.is_same_page(address) && !matches!(rendered, RenderedFor::OtherPath(_))
        })
    }

    /// Records that a page from the server lies between `markers`. `is_inert` says that the page
    /// will never be hydrated.
    pub(crate) fn add_page(&self, markers: &Markers, is_inert: bool) {
        self.pages.borrow_mut().push(markers.clone());
        if let Some((input, _)) = self.early_input.borrow().as_ref().filter(|_| is_inert) {
            input.forget_between(markers);
        }
    }

    /// Decides what to do about hydration before pages are built, and ends it if that is the
    /// decision.
    pub(crate) fn step(
        &self,
        navigation: Option<NavigationType>,
        needs_new_elements: bool,
    ) -> Step {
        let is_in_page = |start: &_| self.pages.borrow().iter().any(|page| page.contains(start));
        let is_hydrating = is_hydrating();
        // Sycamore doesn't say which `Suspense` is still loading, so assume that any `Suspense` in
        // the layout, outside the pages, may be.
        let has_async_layout =
            is_hydrating && !suspense_starts().iter().all(|start| is_in_page(start));
        let (phase, step) = self.phase.get().step(Facts {
            is_hydrating,
            has_async_layout,
            navigation,
            needs_new_elements,
        });
        self.phase.set(phase);
        if step == Step::CutShort {
            end_hydration();
        }
        step
    }

    /// Starts the timer that limits a navigation's wait for the layout to hydrate, unless it has
    /// been started already. Calls `on_end` when the time is up.
    pub(crate) fn start_waiting(self: &Rc<Self>, on_end: impl FnOnce() + 'static) {
        let first_load = self.clone();
        self.patience.borrow_mut().get_or_insert_with(|| {
            timeout(
                LAYOUT_PATIENCE_MS,
                Box::new(move || {
                    first_load.phase.update(RootPhase::after_patience);
                    on_end();
                }),
            )
        });
    }

    pub(crate) fn is_cut_short(&self) -> bool {
        self.phase.get() == RootPhase::CutShort
    }

    /// Puts back the visitor's input wherever hydration has overwritten it.
    pub(crate) fn restore_input(&self) {
        if let Some((input, _)) = &*self.early_input.borrow() {
            input.restore();
            self.visitor.accept_app_values();
        }
    }

    /// Sends the app the events for the visitor's early input. Does nothing until hydration is
    /// over, because only then may the app's handlers create elements.
    pub(crate) fn deliver_input(&self) {
        let due = self.early_input.borrow_mut().take_if(|_| !is_hydrating());
        if let Some((input, scope)) = due {
            scope.dispose();
            input.deliver();
        }
    }
}
