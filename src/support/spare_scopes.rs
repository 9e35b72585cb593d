//! Child scopes that are emptied and used again. A parent never forgets a disposed child, so new
//! ones would leak.

use std::rc::Rc;

use sycamore::prelude::*;

use crate::support::cell::RefCell;

#[derive(Clone)]
pub(crate) struct SpareScopes(Rc<(NodeHandle, RefCell<Vec<NodeHandle>>)>);

impl SpareScopes {
    /// Children of the current scope.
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

    /// Disposes of all that is in `scope`.
    pub(crate) fn give_back(&self, scope: NodeHandle) {
        // The caller may be outside any root, which cleanups need.
        self.parent().run_in(|| scope.dispose_children());
        self.0.1.borrow_mut().push(scope);
    }
}
