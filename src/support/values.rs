//! A collection of values that are looked up by their type.

use std::any::{Any, TypeId};
use std::rc::Rc;

use crate::support::cell::RefCell;

/// A shared list of values, looked up by type. Unlike a context, it touches no signal, and links
/// the code for a type only where that type is asked for.
#[derive(Clone, Default)]
pub(crate) struct Values(Rc<RefCell<Vec<Rc<dyn Any>>>>);

impl Values {
    /// The most recently added value of type `T`.
    pub(crate) fn get<T: 'static>(&self) -> Option<Rc<T>> {
        self.find(TypeId::of::<T>())?.downcast().ok()
    }

    /// Finds the newest value with this type id. It isn't generic, so it is compiled only once.
    fn find(&self, id: TypeId) -> Option<Rc<dyn Any>> {
        self.0.borrow().iter().rfind(|value| <dyn Any>::type_id(&***value) == id).cloned()
    }

    pub(crate) fn add(&self, value: Rc<dyn Any>) {
        self.0.borrow_mut().push(value);
    }

    pub(crate) fn get_or_add<T: 'static>(&self, make: impl FnOnce() -> Rc<T>) -> Rc<T> {
        self.get().unwrap_or_else(|| {
            let value = make();
            self.add(value.clone());
            value
        })
    }

    pub(crate) fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}
