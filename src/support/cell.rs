//! A `RefCell` that adds less to the size of the wasm than the standard one.

use std::cell::{self, Ref, RefMut};

/// A smaller `RefCell`. The standard one puts the file and line of every borrow in the binary, for
/// its panic message. This one does so only in debug builds.
#[derive(Clone, Debug, Default)]
pub(crate) struct RefCell<T>(cell::RefCell<T>);

impl<T> RefCell<T> {
    pub(crate) fn new(value: T) -> Self {
        Self(cell::RefCell::new(value))
    }

    #[cfg_attr(debug_assertions, track_caller)]
    pub(crate) fn borrow(&self) -> Ref<'_, T> {
        match self.0.try_borrow() {
            Ok(value) => value,
            Err(_) => already_borrowed(),
        }
    }

    #[cfg_attr(debug_assertions, track_caller)]
    pub(crate) fn borrow_mut(&self) -> RefMut<'_, T> {
        match self.try_borrow_mut() {
            Some(value) => value,
            None => already_borrowed(),
        }
    }

    pub(crate) fn try_borrow_mut(&self) -> Option<RefMut<'_, T>> {
        self.0.try_borrow_mut().ok()
    }

    #[cfg_attr(debug_assertions, track_caller)]
    pub(crate) fn replace(&self, value: T) -> T {
        std::mem::replace(&mut self.borrow_mut(), value)
    }

    #[cfg_attr(debug_assertions, track_caller)]
    pub(crate) fn take(&self) -> T
    where
        T: Default,
    {
        self.replace(T::default())
    }
}

#[cold]
#[inline(never)]
#[cfg_attr(debug_assertions, track_caller)]
fn already_borrowed() -> ! {
    panic!("already borrowed")
}
