//! A pool of child scopes that are emptied and reused. A Sycamore scope never forgets a disposed
//! child, so creating a new scope each time would leak.

use std::rc::Rc;

use sycamore::prelude::*;

use crate::support::cell::RefCell;

#[derive(Clone)]
pub(crate) struct SpareScopes(Rc<(NodeHandle, RefCell<Vec<NodeHandle>>)>);

impl SpareScopes {
    /// Creates an empty pool, whose scopes will be children of the current scope.
    pub(crate) fn new() -> Self {
        Self(Rc::new((use_current_scope(), RefCell::default())))
    }

    pub(crate) fn parent(&self) -> NodeHandle {
        self.0.0
    }

    pub(crate) fn take(&self) -> NodeHandle {
        let (parent, spares) = &*self.0;
        let spare = spares.borrow_mut().pop();
        spare.unwrap_or_else(|| parent.run_in(|| create_child_scope(|| {})))
    }

    /// Disposes of everything in `scope`, and keeps the empty scope for reuse.
    pub(crate) fn give_back(&self, scope: NodeHandle) {
        // Run in the parent scope: cleanups need a current reactive root, and there may be none.
        self.parent().run_in(|| scope.dispose_children());
        self.0.1.borrow_mut().push(scope);
    }
}
