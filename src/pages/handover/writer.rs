//! The server's side. A render that can wait has a reactive root to itself.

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

/// Adding to a view copies it, so a place is a row of views with this many values each.
const GROUP_SIZE: usize = 64;

thread_local! {
    /// That of the render which has last opened a place on this thread.
    static LATEST: RefCell<Weak<Written>> = RefCell::default();
    static HELD: HeldByRoots = HeldByRoots::default();
}

/// The values that this thread's roots still hold, each with its root's scope. Sycamore clears a root
/// only for the next render, and leaks it when the thread ends. So this empties them then.
#[derive(Default)]
struct HeldByRoots(RefCell<Vec<(Weak<Written>, NodeHandle)>>);

impl Drop for HeldByRoots {
    fn drop(&mut self) {
        for (written, scope) in self.0.take() {
            if let Some(written) = written.upgrade() {
                // Changing a view needs a current root.
                scope.run_in(|| written.clear());
            }
        }
    }
}

/// Where values go: after one page, or in the last chunk of a stream.
pub(crate) struct Place {
    content: LateView,
    /// The last view in `content`, and how many values the place has in all.
    group: RefCell<(LateView, usize)>,
    /// Says when a stream has sent the place.
    is_sent: Signal<bool>,
    is_closed: Cell<bool>,
}

/// The values of one render.
#[derive(Default)]
struct Written {
    values: RefCell<HashMap<String, String>>,
    /// The keys of those that have no place yet.
    unplaced: RefCell<Vec<String>>,
    places: RefCell<Vec<Rc<Place>>>,
    has_last_chunk: Cell<bool>,
}

/// A place for the values that end after their stream has sent the page. It is sent last of all.
pub(crate) fn last_chunk() -> View {
    if Written::of_root().has_last_chunk.replace(true) {
        return View::new();
    }
    let chunk = || suspense_after_all_others(|| Place::open().view());
    // The element keeps its markers from the views around it.
    without_keys(move || {
        let chunk = chunk();
        view! { from-server(hidden=true) { (chunk) } }
    })
}

impl Place {
    /// Call it in the page's suspense scope, ahead of the page.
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

    /// Its page goes out with the content around it.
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
            // A stream's root also holds the views that show the place.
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

/// A stream leaves Sycamore's thread looking as if it were still rendering.
fn has_stream_ended() -> bool {
    LATEST.with(|latest| latest.borrow().upgrade()).is_some_and(|written| {
        written.has_last_chunk.get() && !written.places.borrow().iter().any(|place| place.is_open())
    })
}

/// Returns the JSON that the browser will get for `key`, if it gets any.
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
