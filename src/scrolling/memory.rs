//! Remembers the sizes that `Lazy` and `Windowed` measured, so that a page has its former length
//! after Back.

use std::any::Any;
use std::rc::Rc;

use sycamore::prelude::*;

use crate::support::cell::RefCell;
use crate::support::reactive::of_root;

/// How many groups of measurements are kept: about as many as a tab's history has entries.
const MAX_GROUPS: usize = 64;

/// The sizes that `Lazy` and `Windowed` components have saved at one address and one scope depth. A
/// page builds them in the same order each time, so the order identifies each one's slot.
#[derive(Default)]
struct Group {
    values: Vec<Option<Box<dyn Any>>>,
    in_use: Vec<bool>,
    /// The index at which the search for a free slot starts. All earlier slots are in use.
    first_free: usize,
}

type Name = (String, u32);

/// The groups of saved measurements, with the least recently used group first.
#[derive(Default)]
struct Memory(RefCell<Vec<(Name, Rc<RefCell<Group>>)>>);

impl Memory {
    fn group(&self, name: Name) -> Rc<RefCell<Group>> {
        let mut groups = self.0.borrow_mut();
        let known = groups
            .iter()
            .rposition(|(other, _)| *other == name)
            .map(|index| groups.remove(index).1);
        if groups.len() == MAX_GROUPS {
            groups.remove(0);
        }
        let group = known.unwrap_or_default();
        groups.push((name, group.clone()));
        group
    }
}

/// Returns the value that the same component saved on an earlier visit to this address. Calls
/// `measure` to save a new value when the current scope ends, while the scope's nodes are still in
/// the document. Components are matched by scope depth and order, and a wrong match only gives a
/// poor size estimate.
pub(crate) fn recall<T: 'static>(measure: impl FnOnce() -> Option<T> + 'static) -> Option<T> {
    let location = window().location();
    let address = location.pathname().unwrap_or_default() + &location.search().unwrap_or_default();
    let memory = of_root(Rc::<Memory>::default);
    let group = memory.group((address, use_scope_depth()));
    let slot = group.borrow_mut().take_slot();
    let value = group.borrow_mut().values[slot].take();
    on_cleanup(move || {
        let value = measure().map(|value| Box::new(value) as Box<dyn Any>);
        group.borrow_mut().free_slot(slot, value);
    });
    value?.downcast().ok().map(|value| *value)
}

impl Group {
    fn take_slot(&mut self) -> usize {
        let slot = (self.first_free..self.in_use.len())
            .find(|slot| !self.in_use[*slot])
            .unwrap_or_else(|| {
                self.values.push(None);
                self.in_use.push(false);
                self.in_use.len() - 1
            });
        (self.in_use[slot], self.first_free) = (true, slot + 1);
        slot
    }

    fn free_slot(&mut self, slot: usize, value: Option<Box<dyn Any>>) {
        (self.values[slot], self.in_use[slot]) = (value, false);
        self.first_free = self.first_free.min(slot);
    }
}
