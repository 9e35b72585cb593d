//! Watches the loads under one reusable `SuspenseScope`.
//!
//! A long-lived `Resource` remembers every suspense scope that read it, and panics if one was
//! disposed. So gauges live as long as the reactive root, and regions take turns with them.

use std::cell::{Cell, RefCell};
use std::fmt::{self, Write};
use std::rc::Rc;

use sycamore::futures::SuspenseScope;
use sycamore::prelude::*;

use super::Lifetime;
use super::pool::Pool;

/// The region that is using a gauge.
#[derive(Clone)]
pub(super) struct Tenant {
    pub(super) lifetime: Lifetime,
    pub(super) depth: u32,
    pub(super) on_loaded: Rc<dyn Fn()>,
}

pub(super) struct Gauge {
    pub(super) scope: SuspenseScope,
    pub(super) tenant: RefCell<Option<Tenant>>,
    loading: ReadSignal<bool>,
    /// A load began in an effect, as that of a `Resource` does.
    began_in_effect: Cell<bool>,
    /// A scope that began a load was cleaned up just now, so the current scope may be dead.
    pub(super) unsteady: Cell<bool>,
}

impl Gauge {
    /// Call it in the global scope.
    pub(super) fn new(pool: &Rc<Pool>) -> Rc<Self> {
        let scope = SuspenseScope::new(None);
        let gauge = Rc::new(Self {
            scope,
            tenant: RefCell::new(None),
            loading: scope.is_loading(),
            began_in_effect: Cell::new(false),
            unsteady: Cell::new(false),
        });
        gauge.clone().watch_starts(pool.clone());
        gauge.clone().watch_end(pool.clone());
        gauge
    }

    pub(super) fn is_loading(&self) -> bool {
        // The count is current even inside a batch.
        untrack(|| count_loads(self.scope).map_or_else(|| self.loading.get(), |count| count > 0))
    }

    /// Sycamore panics when a `Resource` that was read while loading is disposed before it has
    /// loaded. Async components are safe, and are told apart by starting outside any effect.
    pub(super) fn may_panic_on_disposal(&self) -> bool {
        self.began_in_effect.get() && self.is_loading()
    }

    fn watch_starts(self: Rc<Self>, pool: Rc<Pool>) {
        let mut previous = 0;
        create_traced_effect(Box::new(move |cause| {
            self.loading.track();
            let Some(count) = count_loads(self.scope) else {
                return self.began_in_effect.set(true);
            };
            let before = std::mem::replace(&mut previous, count);
            if count == 0 {
                self.began_in_effect.set(false);
            } else if count > before {
                cause.run_in(|| self.note_start(&pool, count - before));
            }
        }));
    }

    /// Runs in the scope that began the loads.
    fn note_start(self: &Rc<Self>, pool: &Rc<Pool>, loads: u32) {
        let at_top = self.enclosing_tenant().is_some_and(|t| t.depth == use_scope_depth());
        if loads > 1 || !at_top {
            self.began_in_effect.set(true);
        }
        let (gauge, pool) = (self.clone(), pool.clone());
        on_cleanup(move || {
            gauge.unsteady.set(true);
            pool.schedule_sweep();
        });
    }

    fn watch_end(self: Rc<Self>, pool: Rc<Pool>) {
        create_traced_effect(Box::new(move |cause| {
            if self.loading.get() || self.tenant.borrow().is_none() {
                return;
            }
            // The region's own last task reports at once, ahead of the `on_mount` that it queued.
            // A load from outside may yet start chained ones, so that waits for the sweep.
            if !self.unsteady.get()
                && let Some(tenant) = cause.run_in(|| self.enclosing_tenant())
            {
                untrack(|| (tenant.on_loaded)());
            }
            pool.report_later(&self);
        }));
    }

    /// The tenant, if the current scope is part of it.
    fn enclosing_tenant(&self) -> Option<Tenant> {
        let lifetime = try_use_context::<Lifetime>()?;
        self.tenant.borrow().clone().filter(|tenant| tenant.lifetime.is(&lifetime))
    }
}

/// An effect that is handed the scope whose write made it run. That scope may be dead.
pub(crate) fn create_traced_effect(mut effect: Box<dyn FnMut(NodeHandle)>) {
    let cause = Rc::new(Cell::new(use_current_scope()));
    create_effect(move || {
        // An effect is cleaned up before it becomes the current scope again.
        let next_cause = cause.clone();
        on_cleanup(move || next_cause.set(use_current_scope()));
        effect(cause.get());
    });
}

/// Reads and tracks the number of loads, which `SuspenseScope` shows only through `Debug`.
fn count_loads(scope: SuspenseScope) -> Option<u32> {
    struct FirstNumber(Option<u32>);

    impl Write for FirstNumber {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0 = text.parse().ok();
            if self.0.is_some() { Err(fmt::Error) } else { Ok(()) }
        }
    }

    let mut number = FirstNumber(None);
    let _ = write!(number, "{scope:?}");
    number.0
}

#[cfg(test)]
mod tests {
    use sycamore::futures::SuspenseTaskGuard;

    use super::*;

    #[test]
    fn sycamore_still_shows_the_count_first() {
        let _ = create_root(|| {
            let scope = SuspenseScope::new(None);
            let guards: Vec<_> = (0..12).map(|_| SuspenseTaskGuard::from_scope(scope)).collect();
            assert_eq!(count_loads(scope), Some(12));
            drop(guards);
            assert_eq!(count_loads(scope), Some(0));
        });
    }
}
