//! Small helpers for signals.

use sycamore::prelude::*;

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
