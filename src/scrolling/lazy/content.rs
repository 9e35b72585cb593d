//! Builds and unloads what is inside a `Lazy`.

use std::cell::Cell;
use std::rc::Rc;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use sycamore::prelude::*;
use web_sys::HtmlElement;

use super::group::{Group, Section};
use super::reserved::{Reserved, contain_margins};
use crate::scrolling::in_view::dom::holds_focus;
use crate::scrolling::memory::recall;
use crate::support::internals::is_hydrating;
use crate::support::reactive::Render;
use crate::support::region::{Revealed, Slot};

pub(super) struct Content {
    wrapper: HtmlElement,
    scope: NodeHandle,
    slot: Slot,
    view: Render,
    placeholder: Render,
    reserved: Reserved,
    unloads: bool,
    revealed: Signal<()>,
    is_built: Cell<bool>,
    is_near: Cell<bool>,
    group: Rc<Group>,
    focus_listener: Cell<Option<EventListener>>,
    focus_check: Cell<Option<Timeout>>,
}

impl Content {
    pub(super) fn new(
        wrapper: HtmlElement,
        view: Render,
        placeholder: Render,
        reserved: Reserved,
        unloads: bool,
    ) -> Rc<Self> {
        reserved.apply(&wrapper);
        let revealed = create_signal(());
        let content = Rc::new(Self {
            wrapper,
            scope: use_current_scope(),
            slot: Slot::new(),
            view: Box::new(move || {
                provide_context(Revealed(revealed));
                view()
            }),
            placeholder,
            reserved,
            unloads,
            revealed,
            is_built: Cell::new(false),
            is_near: Cell::new(false),
            group: Group::shared(),
            focus_listener: Cell::new(None),
            focus_check: Cell::new(None),
        });
        content.group.add(Rc::downgrade(&content) as _);
        let measured = content.wrapper.clone();
        if let Some(sizes) = recall(move || reserved.measure(&measured)) {
            reserved.fix(&content.wrapper, &sizes);
        }
        let ending = content.clone();
        on_cleanup(move || ending.stop_waiting_for_blur());
        content
    }

    pub(super) fn first_view(&self) -> View {
        if is_hydrating() {
            return self
                .slot
                .markers()
                .hydrate(|| self.slot.hydrate(&self.placeholder, Rc::new(|| {})));
        }
        self.slot.show_placeholder(&self.placeholder);
        self.slot.markers().view()
    }

    pub(super) fn set_near(self: &Rc<Self>, is_near: bool) {
        self.is_near.set(is_near);
        if is_near { self.come() } else { self.go() }
    }

    fn come(self: &Rc<Self>) {
        self.stop_waiting_for_blur();
        if self.is_built.replace(true) {
            return;
        }
        if self.unloads {
            contain_margins(&self.wrapper);
        }
        let loaded = self.clone();
        self.slot.prepare(&self.view, Rc::new(move || loaded.show_if_ready()));
        self.show_if_ready();
    }

    fn show_if_ready(&self) {
        if self.revealed.is_alive() && self.slot.is_ready() {
            self.reserved.release(&self.wrapper);
            self.slot.show_draft();
            self.group.note_growth();
            self.revealed.set(());
        }
    }

    fn go(self: &Rc<Self>) {
        self.stop_waiting_for_blur();
        if self.slot.has_draft() {
            self.is_built.set(false);
            self.slot.discard_draft();
        } else if holds_focus(&self.wrapper) {
            self.go_after_blur();
        } else if let Some(sizes) = self.reserved.measure(&self.wrapper) {
            self.reserved.fix(&self.wrapper, &sizes);
            self.is_built.set(false);
            self.slot.show_placeholder(&self.placeholder);
        }
    }

    fn go_after_blur(self: &Rc<Self>) {
        let content = self.clone();
        self.focus_listener.set(Some(EventListener::new(&self.wrapper, "focusout", move |_| {
            // Check in the next task, because during `focusout` no element has focus yet.
            let going = content.clone();
            content.focus_check.set(Some(Timeout::new(0, move || going.go())));
        })));
    }

    fn stop_waiting_for_blur(&self) {
        self.focus_listener.take();
        self.focus_check.take();
    }
}

impl Section for Content {
    fn set_printing(self: Rc<Self>, is_printing: bool) {
        if !self.revealed.is_alive() || is_hydrating() || !self.wrapper.is_connected() {
            return;
        }
        if is_printing {
            self.scope.run_in(|| self.come());
        } else if self.unloads && self.is_built.get() && !self.is_near.get() {
            self.scope.run_in(|| self.go());
        }
    }
}
