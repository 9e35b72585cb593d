//! What refreshing knows of an action's write.

use std::rc::{Rc, Weak};

use crate::navigation::Navigator;
use crate::pages::loader::driver::Driver;
use crate::pages::loader::refreshed::Refreshed;
use crate::support::cell::RefCell;
use crate::support::reactive::root_values;
use crate::support::stage::StageTracker;

/// The owners of a root's writes. Each lasts as long as its [`RunningWrite`].
#[derive(Default)]
struct Owners(RefCell<Vec<Weak<StageTracker>>>);

/// Until it is dropped, an invalidation doesn't build the owner's page again.
pub(crate) struct RunningWrite {
    _owner: Rc<StageTracker>,
    navigator: Option<Navigator>,
}

impl RunningWrite {
    pub(crate) fn new(owner: StageTracker) -> Self {
        let (owner, all) = (Rc::new(owner), root_values().get_or_add(Rc::<Owners>::default));
        let mut owners = all.0.borrow_mut();
        owners.retain(|other| other.strong_count() > 0);
        owners.push(Rc::downgrade(&owner));
        Self { _owner: owner, navigator: Navigator::existing() }
    }

    /// Call it right after the write's code has run. `Some` if that has changed data or asked for a
    /// refresh.
    pub(crate) fn caused_refresh(&self) -> Option<Refreshed> {
        let driver = Driver::find()?;
        driver.refreshes.get()?.follow_latest_change()
    }
}

impl Drop for RunningWrite {
    fn drop(&mut self) {
        self.navigator.as_ref().inspect(|navigator| navigator.schedule());
    }
}

/// Whether an action that was made inside `page` is writing.
pub(super) fn is_writing_in(page: &StageTracker) -> bool {
    root_values().get::<Owners>().is_some_and(|owners| {
        owners.0.borrow().iter().filter_map(Weak::upgrade).any(|owner| owner.is_within(page))
    })
}
