//! Navigation's function pointers. Each is set by the first call that needs it, so an app that
//! makes no such call doesn't link the code behind it.

use std::cell::Cell;
use std::rc::Rc;

use super::Runtime;
use crate::navigation::machine::Event;

pub(crate) struct Hooks {
    /// Takes every event on its way to the machine. `on_before_navigate` sets it to the guards' gate.
    pub(crate) send: Cell<fn(&Rc<Runtime>, Event)>,
    /// Says whether a page that is ready may go on screen now. `enable_view_transitions` sets it.
    pub(crate) may_swap: Cell<fn(&Rc<Runtime>) -> bool>,
    /// Brings the store's signals up to date, and is told whether the pages have caught up with
    /// their routes. Whoever first reads the store sets it.
    pub(crate) publish_store: Cell<fn(&Runtime, bool)>,
}

impl Default for Hooks {
    fn default() -> Self {
        Self {
            send: Cell::new(Runtime::deliver),
            may_swap: Cell::new(|_| true),
            publish_store: Cell::new(|_, _| {}),
        }
    }
}
