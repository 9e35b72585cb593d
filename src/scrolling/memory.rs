//! Remembers what was measured on a page, so that Back finds it as long as it was.

use std::any::Any;
use std::rc::Rc;

use sycamore::prelude::*;

use crate::support::cell::RefCell;
use crate::support::reactive::of_root;

/// About as many as a tab's history holds.
const MAX_GROUPS: usize = 64;

/// The users at one address and one depth of scopes. A page makes them in the same order each time.
#[derive(Default)]
struct Group {
    values: Vec<Option<Box<dyn Any>>>,
    in_use: Vec<bool>,
    /// No slot ahead of this one is free.
    first_free: usize,
}

type Name = (String, u32);

/// The one that was used longest ago is first.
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

/// What `measure` gave when the like of the current scope last ended, at this address. It is called
/// when this one ends, while its nodes are still in the document. A mix-up costs only an estimate.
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
