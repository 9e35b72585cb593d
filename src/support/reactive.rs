//! Small helpers for signals, scopes and views.

use std::cell::Cell;
use std::rc::Rc;

use sycamore::prelude::*;

use super::browser::defer;
use super::values::Values;

/// A function that builds a view later, or more than once. `Children` can do neither.
pub(crate) type Render = Box<dyn Fn() -> View>;

/// The setter of an optional prop that takes a [`Render`].
pub(crate) fn some_render(view: impl Fn() -> View + 'static) -> Option<Render> {
    Some(Box::new(view))
}

/// The value of `signal`, untracked, or `None` once the signal's scope has ended. The crate's
/// `Copy` handles keep their state in signals, and read it this way.
pub(crate) fn read_if_alive<T: Clone>(signal: Signal<T>) -> Option<T> {
    signal.is_alive().then(|| signal.get_clone_untracked())
}

pub(crate) fn set_if_changed<T: PartialEq>(signal: Signal<T>, value: T) {
    if signal.with_untracked(|current| *current != value) {
        signal.set(value);
    }
}

/// `create_effect` with a boxed closure, so that its body isn't compiled again for each closure
/// type.
pub(crate) fn effect(run: impl FnMut() + 'static) {
    #[inline(never)]
    fn create(run: Box<dyn FnMut()>) {
        create_effect(run);
    }
    create(Box::new(run));
}

/// `on_cleanup` with a boxed closure, so that its body isn't compiled again for each closure type.
pub(crate) fn cleanup(run: impl FnOnce() + 'static) {
    #[inline(never)]
    fn register(run: Box<dyn FnOnce()>) {
        on_cleanup(run);
    }
    register(Box::new(run));
}

/// Like `on_mount`, runs `task` in a microtask unless the current scope ends first. `on_mount`
/// itself would add wasm-bindgen glue code for each closure type.
pub(crate) fn after_mount(task: Box<dyn FnOnce()>) {
    if is_ssr!() {
        return;
    }
    let scope = Rc::new(Cell::new(Some(use_current_scope())));
    let ending = scope.clone();
    cleanup(move || ending.set(None));
    defer(Box::new(move || _ = scope.get().map(|scope| scope.run_in(task))));
}

/// The current reactive root's singletons, one of each type. They share one context, since
/// Sycamore's context lookup is compiled again for each type.
#[inline(never)]
pub(crate) fn root_values() -> Values {
    use_global_scope().run_in(|| use_context_or_else(Values::default))
}

/// The current root's singleton of type `T`. If there is none yet, `make` creates it in the root's
/// scope.
pub(crate) fn of_root<T: 'static>(make: impl FnOnce() -> Rc<T>) -> Rc<T> {
    root_values().get_or_add(|| use_global_scope().run_in(make))
}

/// A value that effects can track, with less code than `Signal<T>`, which is compiled again for
/// each `T`. This uses only `Signal<()>`, which every app already has.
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

    /// The signal that this value's readers track. Setting it runs their effects again.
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
