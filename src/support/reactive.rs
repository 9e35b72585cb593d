//! Small helpers for signals, scopes and views.

use std::cell::Cell;
use std::rc::Rc;

use sycamore::prelude::*;

use super::browser::defer;
use super::values::Values;

/// A view that is built later, or more than once. `Children` can be neither.
pub(crate) type Render = Box<dyn Fn() -> View>;

/// The setter of an optional prop that takes a [`Render`].
pub(crate) fn some_render(view: impl Fn() -> View + 'static) -> Option<Render> {
    Some(Box::new(view))
}

/// `None` once the signal's scope has ended. A `Copy` handle keeps its parts in such signals.
pub(crate) fn read_if_alive<T: Clone>(signal: Signal<T>) -> Option<T> {
    signal.is_alive().then(|| signal.get_clone_untracked())
}

pub(crate) fn set_if_changed<T: PartialEq>(signal: Signal<T>, value: T) {
    if signal.with_untracked(|current| *current != value) {
        signal.set(value);
    }
}

/// `create_effect`, whose body would be compiled again for each type of closure.
pub(crate) fn effect(run: impl FnMut() + 'static) {
    #[inline(never)]
    fn create(run: Box<dyn FnMut()>) {
        create_effect(run);
    }
    create(Box::new(run));
}

/// `on_cleanup`, likewise compiled once.
pub(crate) fn cleanup(run: impl FnOnce() + 'static) {
    #[inline(never)]
    fn register(run: Box<dyn FnOnce()>) {
        on_cleanup(run);
    }
    register(Box::new(run));
}

/// `on_mount`, which would bring glue of its own for each type of closure.
pub(crate) fn after_mount(task: Box<dyn FnOnce()>) {
    if is_ssr!() {
        return;
    }
    let scope = Rc::new(Cell::new(Some(use_current_scope())));
    let ending = scope.clone();
    cleanup(move || ending.set(None));
    defer(Box::new(move || _ = scope.get().map(|scope| scope.run_in(task))));
}

/// The values of which the current reactive root has one each. A context for each would have
/// Sycamore's lookup compiled for each.
#[inline(never)]
pub(crate) fn root_values() -> Values {
    use_global_scope().run_in(|| use_context_or_else(Values::default))
}

/// The current root's value of this type, which `make` makes in the root's scope if there is none.
pub(crate) fn of_root<T: 'static>(make: impl FnOnce() -> Rc<T>) -> Rc<T> {
    root_values().get_or_add(|| use_global_scope().run_in(make))
}

/// A value that effects can follow. `Signal<T>` is compiled again for each `T`, and this uses only
/// `Signal<()>`, which every app has.
pub(crate) struct Watched<T> {
    value: Cell<T>,
    changed: Signal<()>,
}

impl<T: Copy> Watched<T> {
    pub(crate) fn new(value: T) -> Self {
        Self { value: Cell::new(value), changed: create_signal(()) }
    }

    pub(crate) fn get(&self) -> T {
        self.changed.track();
        self.get_untracked()
    }

    /// Setting it has the effects that follow this value run again.
    pub(crate) fn trigger(&self) -> Signal<()> {
        self.changed
    }

    pub(crate) fn get_untracked(&self) -> T {
        self.value.get()
    }

    pub(crate) fn set(&self, value: T) {
        self.value.set(value);
        self.changed.set(());
    }
}
