//! Tells Sycamore's `Router` which path to show, and notices when other code has set the route.

use std::cell::Cell;
use std::rc::Rc;

use sycamore::prelude::*;

use crate::support::cell::RefCell;
use crate::support::internals::on_route_set;

pub(crate) struct RouterFeed {
    pathname: Rc<RefCell<Option<String>>>,
    /// Makes the router read `pathname` again. The router updates its route only if that string
    /// differs from the path it has.
    reread: RefCell<Box<dyn FnMut()>>,
    feeding: Rc<Cell<bool>>,
}

impl RouterFeed {
    pub(crate) fn new(pathname: Rc<RefCell<Option<String>>>, reread: Box<dyn FnMut()>) -> Self {
        Self { pathname, reread: RefCell::new(reread), feeding: Rc::default() }
    }

    /// Calls `on_foreign_change` after `sycamore_router::navigate` or a similar function has set
    /// the route. A call from an effect isn't reported while this crate is setting the route in
    /// [`Self::feed`], because the two changes can't be told apart.
    pub(super) fn watch(&self, on_foreign_change: impl Fn() + 'static) {
        let feeding = self.feeding.clone();
        on_route_set(move || {
            if !feeding.get() {
                on_foreign_change();
            }
        });
    }

    pub(super) fn is_feeding(&self) -> bool {
        self.feeding.get()
    }

    /// Gives the router `path`, and notifies the route and the query hooks once, even if the path
    /// is unchanged. Signals that `also` sets change in the same batch.
    pub(super) fn feed(&self, path: String, also: impl FnOnce()) {
        self.feeding.set(true);
        batch(|| {
            // A trailing slash makes the router see a new path, and so notify. The route is the
            // same, because route matching ignores empty segments.
            self.offer(path.clone() + "/");
            self.offer(path);
            also();
        });
        self.feeding.set(false);
    }

    /// Gives the router `path`. The route notifies only if the router was showing another path.
    pub(super) fn offer(&self, path: String) {
        self.pathname.replace(Some(path));
        if let Some(mut reread) = self.reread.try_borrow_mut() {
            reread();
        }
    }
}
