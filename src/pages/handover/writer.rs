//! The server's side. A render that can wait has a reactive root to itself.

use std::cell::Cell;
use std::collections::HashMap;
use std::rc::Rc;

use sycamore::futures::SuspenseScope;
use sycamore::prelude::*;
use sycamore::web::SsrMode;

use crate::support::browser::report_error;
use crate::support::cell::RefCell;
use crate::support::internals::{LateView, is_rendering_on_server};
use crate::support::reactive::of_root;

/// Where values go, after one page.
pub(crate) struct Place {
    content: LateView,
    /// Says when a stream has sent the page.
    is_sent: Signal<bool>,
    is_closed: Cell<bool>,
}

#[derive(Default)]
struct Written {
    values: RefCell<HashMap<String, String>>,
    /// The keys of those that have no place yet.
    unplaced: RefCell<Vec<String>>,
    places: RefCell<Vec<Rc<Place>>>,
}

impl Place {
    /// Call it in the page's suspense scope, ahead of the page.
    pub(crate) fn open() -> Rc<Self> {
        let place = Rc::new(Self {
            content: LateView::default(),
            is_sent: try_use_context::<SuspenseScope>()
                .map_or_else(Signal::default, |scope| scope.sent),
            is_closed: Cell::new(false),
        });
        let written = of_root(Rc::<Written>::default);
        written.places.borrow_mut().push(place.clone());
        written.place_all();
        place
    }

    pub(crate) fn view(&self) -> View {
        self.content.view()
    }

    /// Its page goes out with the content around it.
    pub(crate) fn close(&self) {
        self.is_closed.set(true);
    }

    fn is_open(&self) -> bool {
        !self.is_closed.get() && self.is_sent.is_alive() && !self.is_sent.get_untracked()
    }
}

impl Written {
    fn place_all(&self) {
        let places = self.places.borrow();
        let Some(place) = places.iter().find(|place| place.is_open()) else { return };
        for key in self.unplaced.take() {
            let json = self.values.borrow().get(&key).cloned().unwrap_or_default();
            place.content.update(|earlier| {
                (earlier, view! { template(data-from-server=key, data-value=json) }).into()
            });
        }
    }
}

/// Returns the value that `key` has already, if it has one.
pub(super) fn write(key: String, json: serde_json::Result<String>) -> Option<String> {
    if !is_rendering_on_server()
        || try_use_context().is_none_or(|mode: SsrMode| mode == SsrMode::Sync)
    {
        return None;
    }
    let written = of_root(Rc::<Written>::default);
    if let Some(earlier) = written.values.borrow().get(&key) {
        return Some(earlier.clone());
    }
    match json {
        Ok(json) => {
            written.values.borrow_mut().insert(key.clone(), json);
            written.unplaced.borrow_mut().push(key);
            written.place_all();
        }
        Err(error) => report_error(&format!(
            "from_server({key}) can't be handed over: {error}. Use a type that JSON can hold."
        )),
    }
    None
}
