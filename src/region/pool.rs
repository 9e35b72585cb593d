//! Lends gauges to regions, and disposes of regions when that is safe.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use sycamore::prelude::*;
use sycamore::web::queue_microtask;

use super::gauge::{Gauge, Tenant};
use super::{Lifetime, Stage};

/// Emptied scopes. A parent never forgets a disposed child, so new ones would leak.
pub(super) type SpareScopes = Rc<RefCell<Vec<NodeHandle>>>;

pub(super) struct Region {
    pub(super) scope: NodeHandle,
    pub(super) lifetime: Lifetime,
    gauge: Option<Rc<Gauge>>,
    spares: SpareScopes,
}

impl Region {
    pub(super) fn is_loading(&self) -> bool {
        self.gauge.as_ref().is_some_and(|gauge| gauge.is_loading())
    }
}

/// One per reactive root.
pub(super) struct Pool {
    root: NodeHandle,
    lifetime: Lifetime,
    gauges: RefCell<Vec<Rc<Gauge>>>,
    /// Ended regions that can't be disposed until their resources have loaded.
    parked: RefCell<Vec<Region>>,
    loaded: RefCell<Vec<Rc<Gauge>>>,
    sweep_due: Cell<bool>,
}

impl Pool {
    pub(super) fn of_root() -> Rc<Self> {
        let root = use_global_scope();
        root.run_in(|| {
            use_context_or_else(|| {
                Rc::new(Self {
                    root,
                    lifetime: Lifetime::of_current_scope(),
                    gauges: RefCell::default(),
                    parked: RefCell::default(),
                    loaded: RefCell::default(),
                    sweep_due: Cell::new(false),
                })
            })
        })
    }

    /// Opens a region under the current scope. With `on_loaded`, it catches the loads inside it.
    pub(super) fn open(
        self: &Rc<Self>,
        spares: &SpareScopes,
        on_loaded: Option<Rc<dyn Fn()>>,
    ) -> Region {
        let lifetime = Lifetime::new(Stage::Draft, try_use_context());
        let spare = spares.borrow_mut().pop();
        let scope = spare.unwrap_or_else(|| create_child_scope(|| {}));
        let gauge = scope.run_in(|| {
            provide_context(lifetime.clone());
            let tenant = Tenant {
                lifetime: lifetime.clone(),
                depth: use_scope_depth(),
                on_loaded: on_loaded?,
            };
            Some(self.lend_gauge(tenant))
        });
        Region { scope, lifetime, gauge, spares: spares.clone() }
    }

    fn lend_gauge(self: &Rc<Self>, tenant: Tenant) -> Rc<Gauge> {
        // One that still counts the loads of a dropped page would hold up this one.
        let is_free = |gauge: &&Rc<Gauge>| gauge.tenant.borrow().is_none() && !gauge.is_loading();
        let free = self.gauges.borrow().iter().find(is_free).cloned();
        let gauge = free.unwrap_or_else(|| {
            let gauge = self.root.run_in(|| Gauge::new(self));
            self.gauges.borrow_mut().push(gauge.clone());
            gauge
        });
        gauge.tenant.replace(Some(tenant));
        gauge.unsteady.set(false);
        provide_context(gauge.scope);
        let lent = gauge.clone();
        on_cleanup(move || drop(lent.tenant.take()));
        gauge
    }

    pub(super) fn retire(&self, region: Region) {
        region.lifetime.set(Stage::Ended);
        let blocks = |gauge: &Rc<Gauge>| {
            let tenant = gauge.tenant.borrow();
            tenant.as_ref().is_some_and(|tenant| tenant.lifetime.is_within(&region.lifetime))
                && gauge.may_panic_on_disposal()
        };
        if self.gauges.borrow().iter().any(blocks) {
            self.parked.borrow_mut().push(region);
        } else {
            region.scope.dispose_children();
            region.spares.borrow_mut().push(region.scope);
        }
    }

    pub(super) fn report_later(self: &Rc<Self>, gauge: &Rc<Gauge>) {
        self.loaded.borrow_mut().push(gauge.clone());
        self.schedule_sweep();
    }

    pub(super) fn schedule_sweep(self: &Rc<Self>) {
        if !self.sweep_due.replace(true) {
            let pool = self.clone();
            queue_microtask(move || {
                pool.sweep_due.set(false);
                if pool.lifetime.stage() != Stage::Ended {
                    pool.root.run_in(|| pool.sweep());
                }
            });
        }
    }

    fn sweep(&self) {
        for gauge in self.gauges.borrow().iter() {
            gauge.unsteady.set(false);
        }
        for gauge in self.loaded.take() {
            let tenant = gauge.tenant.borrow().clone();
            if let Some(tenant) = tenant {
                (tenant.on_loaded)();
            }
        }
        for region in self.parked.take() {
            self.retire(region);
        }
    }
}
