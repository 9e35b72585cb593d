//! Writes the values of `from_server` into the server's markup. They are stored in the reactive
//! root, since each blocking or streaming render has its own root.

use std::cell::Cell;
use std::collections::HashMap;
use std::rc::{Rc, Weak};

use sycamore::futures::SuspenseScope;
use sycamore::prelude::*;
use sycamore::web::SsrMode;

use crate::support::browser::report_error;
use crate::support::cell::RefCell;
use crate::support::internals::{
    LateView, is_rendering_on_server, suspense_after_all_others, without_keys,
};
use crate::support::reactive::of_root;

/// How many values of `from_server` share one view. Appending to a view copies it, so the values
/// are split into groups of this size.
const GROUP_SIZE: usize = 64;

thread_local! {
    /// The `from_server` values of the render that most recently opened a `Place` on this thread.
    static LATEST: RefCell<Weak<Written>> = RefCell::default();
    static HELD: HeldByRoots = HeldByRoots::default();
}

/// Frees the `from_server` values of this thread's roots when the thread ends. Sycamore clears a
/// root only for the next render, and would leak the last one. Each item has its root's scope.
#[derive(Default)]
struct HeldByRoots(RefCell<Vec<(Weak<Written>, NodeHandle)>>);

impl Drop for HeldByRoots {
    fn drop(&mut self) {
        for (written, scope) in self.0.take() {
            if let Some(written) = written.upgrade() {
                // Run in the root's scope, because clearing changes views, which needs a current
                // root.
                scope.run_in(|| written.clear());
            }
        }
    }
}

/// A place in the markup for the values of `from_server`: after a page, or in a stream's last
/// chunk.
pub(crate) struct Place {
    content: LateView,
    /// The last group of `from_server` values in `content`, and how many values `content` has in
    /// all.
    group: RefCell<(LateView, usize)>,
    /// Becomes `true` when a stream has sent this part of the markup, which can then take no more
    /// values.
    is_sent: Signal<bool>,
    is_closed: Cell<bool>,
}

/// The values that `from_server` has collected during one render.
#[derive(Default)]
struct Written {
    values: RefCell<HashMap<String, String>>,
    /// The keys of the values that aren't in the markup yet, because no part of it could take them.
    unplaced: RefCell<Vec<String>>,
    places: RefCell<Vec<Rc<Place>>>,
    has_last_chunk: Cell<bool>,
}

/// A stream's final chunk, for the `from_server` values that arrive after the page has been sent.
pub(crate) fn last_chunk() -> View {
    if Written::of_root().has_last_chunk.replace(true) {
        return View::new();
    }
    let chunk = || suspense_after_all_others(|| Place::open().view());
    // The `from-server` element keeps the views around this chunk from claiming the chunk's
    // hydration markers.
    without_keys(move || {
        let chunk = chunk();
        view! { from-server(hidden=true) { (chunk) } }
    })
}

impl Place {
    /// Opens a place in the markup for the values of `from_server`. Call it in the page's suspense
    /// scope, before building the page.
    pub(crate) fn open() -> Rc<Self> {
        let place = Rc::new(Self {
            content: LateView::default(),
            group: RefCell::default(),
            is_sent: try_use_context::<SuspenseScope>()
                .map_or_else(Signal::default, |scope| scope.sent),
            is_closed: Cell::new(false),
        });
        let written = Written::of_root();
        LATEST.with(|latest| latest.replace(Rc::downgrade(&written)));
        written.places.borrow_mut().push(place.clone());
        written.place_all();
        place
    }

    pub(crate) fn view(&self) -> View {
        self.content.view()
    }

    /// Stops this part of the markup from taking `from_server` values, because its page is sent at
    /// once with the markup around it.
    pub(crate) fn close(&self) {
        self.is_closed.set(true);
    }

    fn add(&self, key: String, json: String) {
        let (group, count) = &mut *self.group.borrow_mut();
        if *count % GROUP_SIZE == 0 {
            *group = LateView::default();
            let added = group.view();
            self.content.update(|earlier| (earlier, added).into());
        }
        *count += 1;
        group.update(|earlier| {
            (earlier, view! { template(data-from-server=key, data-value=json) }).into()
        });
    }

    fn is_open(&self) -> bool {
        !self.is_closed.get() && self.is_sent.is_alive() && !self.is_sent.get_untracked()
    }
}

impl Written {
    fn of_root() -> Rc<Self> {
        of_root(|| {
            let written = Rc::default();
            HELD.with(|held| {
                let mut held = held.0.borrow_mut();
                held.retain(|(earlier, _)| earlier.strong_count() > 0);
                held.push((Rc::downgrade(&written), use_current_scope()));
            });
            written
        })
    }

    fn clear(&self) {
        self.values.take();
        self.unplaced.take();
        for place in self.places.take() {
            // Empty the views that hold the values explicitly, since a stream's root also holds
            // references to them.
            place.group.take();
            place.content.update(|_| View::new());
        }
    }

    fn place_all(&self) {
        let places = self.places.borrow();
        let Some(place) = places.iter().find(|place| place.is_open()) else { return };
        for key in self.unplaced.take() {
            let json = self.values.borrow().get(&key).cloned().unwrap_or_default();
            place.add(key, json);
        }
    }
}

/// Whether this thread's latest streaming render has ended. Sycamore can't tell us: after a stream,
/// its thread looks as if it were still rendering.
fn has_stream_ended() -> bool {
    LATEST.with(|latest| latest.borrow().upgrade()).is_some_and(|written| {
        written.has_last_chunk.get() && !written.places.borrow().iter().any(|place| place.is_open())
    })
}

/// Records a value of `from_server` for the markup. Returns the JSON that the browser will get for
/// `key`, or `None` if it gets none.
pub(super) fn write(key: String, json: serde_json::Result<String>) -> Option<String> {
    if has_stream_ended()
        || !is_rendering_on_server()
        || try_use_context().is_none_or(|mode: SsrMode| mode == SsrMode::Sync)
    {
        return None;
    }
    let written = Written::of_root();
    if let Some(earlier) = written.values.borrow().get(&key) {
        return Some(earlier.clone());
    }
    match json {
        Ok(json) => {
            written.values.borrow_mut().insert(key.clone(), json.clone());
            written.unplaced.borrow_mut().push(key);
            written.place_all();
            return Some(json);
        }
        Err(error) => report_error(&format!(
            "from_server({key}) can't be handed over: {error}. Use a type that JSON can hold."
        )),
    }
    None
}
