//! Tells the stock router which path to show, and notices when someone else did.

use std::cell::Cell;
use std::rc::Rc;

use sycamore::prelude::*;

use crate::support::cell::RefCell;
use crate::support::internals::on_route_set;

pub(crate) struct RouterFeed {
    pathname: Rc<RefCell<Option<String>>>,
    /// Makes the router ask for `pathname`. It reacts only to a string that differs from its own.
    reread: RefCell<Box<dyn FnMut()>>,
    feeding: Rc<Cell<bool>>,
}

impl RouterFeed {
    pub(crate) fn new(pathname: Rc<RefCell<Option<String>>>, reread: Box<dyn FnMut()>) -> Self {
        Self { pathname, reread: RefCell::new(reread), feeding: Rc::default() }
    }

    /// Calls back after `navigate` or its like has changed the route. An effect may do that during
    /// a feed, where it can't be told from the feed itself, and isn't reported.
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

    /// Notifies the route and the query hooks once, even if the path is the same. What `also`
    /// sets is part of the same update.
    pub(super) fn feed(&self, path: String, also: impl FnOnce()) {
        self.feeding.set(true);
        batch(|| {
            // The matcher ignores empty segments.
            self.offer(path.clone() + "/");
            self.offer(path);
            also();
        });
        self.feeding.set(false);
    }

    /// Changes the route only if the router is showing another path.
    pub(super) fn offer(&self, path: String) {
        self.pathname.replace(Some(path));
        if let Some(mut reread) = self.reread.try_borrow_mut() {
            reread();
        }
    }
}
