//! The first load of a document that the server has rendered.
//!
//! The markup, the wasm, the data and the visitor's input arrive in any order. [`FirstLoad`] knows
//! what the server sent and for which address, what is still hydrating, and what the app has yet
//! to hear. `runtime/first_load.rs` acts on that in each flush.

mod address;
mod control;
mod early_input;
mod places;
mod replacement;

use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use address::AddressNote;
pub(crate) use address::{RenderedFor, render_address_note};
use early_input::EarlyInput;
use gloo_timers::callback::Timeout;
pub(crate) use replacement::Replacement;
use sycamore::prelude::*;

use crate::navigation::history::{current_base, current_url};
use crate::navigation::types::NavigationTarget;
use crate::support::cell::RefCell;
use crate::support::internals::{CAN_HYDRATE, end_hydration, is_hydrating, suspense_starts};
use crate::support::markers::Markers;
use crate::support::reactive::{cleanup, of_root, root_values};

/// How long a navigation waits for the layout to hydrate, before it is left to the browser.
const LAYOUT_PATIENCE_MS: u32 = 1000;

/// There is one in each root that was hydrating when it first called the crate.
pub(crate) struct FirstLoad {
    note: Option<AddressNote>,
    /// The browser's address when the router was mounted, and how the markup stands to that.
    start: OnceCell<(NavigationTarget, RenderedFor)>,
    /// The navigation from the rendered address to the real one has begun, or isn't needed.
    is_corrected: Cell<bool>,
    /// The places of the server's pages. All else in the document is the layout.
    pages: RefCell<Vec<Markers>>,
    /// With the scope of its listeners. `None` once the app has heard of all input.
    early_input: RefCell<Option<(Rc<EarlyInput>, NodeHandle)>>,
    /// Runs while a navigation waits for the layout.
    patience: RefCell<Option<Timeout>>,
    has_lost_patience: Cell<bool>,
    /// Hydration was ended while parts of a page were loading, so those never came alive.
    is_cut_short: Cell<bool>,
}

impl FirstLoad {
    /// Makes it if the root is hydrating. The earlier, the more input is kept.
    pub(crate) fn begin() {
        if is_not_ssr!() && is_hydrating() {
            of_root(Self::new);
        }
    }

    /// That of the current root. In an app that can't hydrate, all code behind it is left out.
    #[inline(always)]
    pub(crate) fn of_root() -> Option<Rc<Self>> {
        CAN_HYDRATE.then(root_values)?.get()
    }

    fn new() -> Rc<Self> {
        let scope = create_child_scope(|| {});
        let first_load = Rc::new(Self {
            note: AddressNote::take(),
            start: OnceCell::new(),
            is_corrected: Cell::new(false),
            pages: RefCell::default(),
            early_input: RefCell::new(Some((scope.run_in(EarlyInput::watch), scope))),
            patience: RefCell::default(),
            has_lost_patience: Cell::new(false),
            is_cut_short: Cell::new(false),
        });
        let ending = first_load.clone();
        cleanup(move || drop(ending.patience.take()));
        first_load
    }

    /// Compares the markup with the browser's address. Returns where the router starts, if that is
    /// elsewhere.
    pub(crate) fn start_router(&self) -> Option<NavigationTarget> {
        let (_, rendered) = self.start.get_or_init(|| {
            let base = current_base();
            let real = base.locate(&current_url());
            let rendered = self.note.as_ref().map(|note| note.compare(&base, &real));
            (real, rendered.unwrap_or(RenderedFor::ThisAddress))
        });
        rendered.other_address().filter(|_| !self.is_corrected.get()).cloned()
    }

    pub(crate) fn rendered_for(&self) -> RenderedFor {
        self.start.get().map_or(RenderedFor::ThisAddress, |(_, rendered)| rendered.clone())
    }

    /// Returns `true` once, if the markup is that of another address.
    pub(crate) fn take_correction(&self) -> bool {
        self.rendered_for() != RenderedFor::ThisAddress && !self.is_corrected.replace(true)
    }

    /// Whether input in the server's page belongs to the page of `address`.
    pub(crate) fn stands_for(&self, address: &NavigationTarget) -> bool {
        self.start.get().is_some_and(|(real, rendered)| {
            real.is_same_page(address) && !matches!(rendered, RenderedFor::OtherPath(_))
        })
    }

    /// The server's page lies between `markers`. One that is inert is never hydrated.
    pub(crate) fn add_page(&self, markers: &Markers, is_inert: bool) {
        self.pages.borrow_mut().push(markers.clone());
        if let Some((input, _)) = self.early_input.borrow().as_ref().filter(|_| is_inert) {
            input.forget_between(markers);
        }
    }

    /// Sycamore doesn't say which `Suspense` is loading, so any outside the pages may be.
    pub(crate) fn may_layout_be_hydrating(&self) -> bool {
        let is_in_page = |start: &_| self.pages.borrow().iter().any(|page| page.contains(start));
        is_hydrating() && !suspense_starts().iter().all(|start| is_in_page(start))
    }

    /// Whether a navigation has waited long enough for the layout. The first call starts the wait,
    /// and `on_end` is called when it is over.
    pub(crate) fn has_lost_patience(self: &Rc<Self>, on_end: impl FnOnce() + 'static) -> bool {
        let first_load = self.clone();
        self.patience.borrow_mut().get_or_insert_with(|| {
            Timeout::new(LAYOUT_PATIENCE_MS, move || {
                first_load.has_lost_patience.set(true);
                on_end();
            })
        });
        self.has_lost_patience.get()
    }

    /// Ends hydration, if that is still going on, so that new elements can be made.
    pub(crate) fn cut_short(&self) {
        if is_hydrating() {
            self.is_cut_short.set(true);
            end_hydration();
        }
    }

    pub(crate) fn is_cut_short(&self) -> bool {
        self.is_cut_short.get()
    }

    /// Puts back the input that hydration has wiped.
    pub(crate) fn restore_input(&self) {
        self.early_input.borrow().as_ref().inspect(|(input, _)| input.restore());
    }

    /// Tells the app of the input that it hasn't heard, as soon as its handlers may make elements.
    pub(crate) fn deliver_input(&self) {
        let due = self.early_input.borrow_mut().take_if(|_| !is_hydrating());
        if let Some((input, scope)) = due {
            scope.dispose();
            input.deliver();
        }
    }
}
