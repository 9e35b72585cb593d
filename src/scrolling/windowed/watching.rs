//! The events and observers that make a `Windowed` list update its rows.

use std::cell::Cell;
use std::hash::Hash;
use std::rc::Rc;

use gloo_timers::callback::Timeout;
use sycamore::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{Element, IntersectionObserver, ResizeObserver};

use super::gesture::Gesture;
use super::viewport::Viewport;
use crate::support::browser::{listen, listen_on};

type NoteInput = fn(&mut Gesture);

/// The input events that tell whether the visitor is scrolling. Pointer events won't do: a finger's
/// `pointerup` doesn't come once the finger scrolls, and a scrollbar's may not come at all.
const INPUTS: [(&str, NoteInput); 7] = [
    ("keydown", |gesture| {
        gesture.forget_end();
        gesture.expect_scroll();
    }),
    ("wheel", |gesture| {
        gesture.set_held(false);
        gesture.expect_scroll();
    }),
    ("touchstart", |gesture| gesture.set_held(true)),
    ("touchend", |gesture| gesture.set_held(false)),
    ("touchcancel", |gesture| gesture.set_held(false)),
    ("mousedown", |gesture| gesture.set_held(true)),
    ("mouseup", |gesture| gesture.set_held(false)),
];

/// Updates `viewport` on scrolls, resizes, input and printing, until the current scope ends.
pub(super) fn watch<K: Hash + Eq + Clone + 'static>(viewport: &Rc<Viewport<K>>) {
    let on = |name: &'static str, handler: fn(&Rc<Viewport<K>>)| {
        let viewport = viewport.clone();
        listen(name, Box::new(move |_| handler(&viewport)));
    };
    on("scroll", Viewport::update);
    on("resize", Viewport::update);
    on("beforeprint", |viewport| viewport.set_printing(true));
    on("afterprint", |viewport| viewport.set_printing(false));
    for (name, note) in INPUTS {
        let viewport = viewport.clone();
        listen(name, Box::new(move |_| viewport.note_input(note)));
    }
    // Update when focus leaves a row, since that row may have been kept, or not rebuilt, only
    // because it had focus.
    let blurred = viewport.clone();
    listen_on(viewport.element(), "focusout", Box::new(move |_| blurred.update_in_next_frame()));
    watch_size(viewport.clone());
    watch_rows_in_view(viewport);
    let mounted = viewport.clone();
    on_mount(move || mounted.update());
}

/// Updates the list, before the paint, when a row changes its height.
fn watch_size<K: Hash + Eq + Clone + 'static>(viewport: Rc<Viewport<K>>) {
    let (container, resume) = (viewport.element().clone(), Rc::new(Cell::new(None)));
    let resuming = resume.clone();
    let resized =
        Closure::<dyn FnMut(JsValue, ResizeObserver)>::new(move |_, observer: ResizeObserver| {
            let observed = viewport.element().clone();
            let look = || {
                let rows = observed.first_element_child().zip(observed.last_element_child());
                (observed.offset_height(), observed.client_width(), rows)
            };
            let before = look();
            viewport.update();
            // If the update changed the size again, stop observing until the next task. The browser
            // reports an error for a second change within one frame.
            if before != look() {
                observer.disconnect();
                resuming.set(Some(Timeout::new(0, move || observer.observe(&observed))));
            }
        });
    if let Ok(observer) = ResizeObserver::new(resized.as_ref().unchecked_ref()) {
        observer.observe(&container);
        on_cleanup(move || {
            observer.disconnect();
            drop((resume.take(), resized));
        });
    }
}

/// Updates the list when a row enters or leaves the screen. This catches layout changes that move
/// or uncover the list without a scroll.
fn watch_rows_in_view<K: Hash + Eq + Clone + 'static>(viewport: &Rc<Viewport<K>>) {
    let looking = viewport.clone();
    let crossed = Closure::<dyn FnMut()>::new(move || looking.update_in_next_frame());
    let Ok(observer) = IntersectionObserver::new(crossed.as_ref().unchecked_ref()) else { return };
    observer.observe(viewport.element());
    let (watching, mut watched) = (observer.clone(), Vec::<Element>::new());
    viewport.report_rows_to(Box::new(move |rows| {
        if rows != watched {
            watched.iter().for_each(|row| watching.unobserve(row));
            rows.iter().for_each(|row| watching.observe(row));
            watched = rows;
        }
    }));
    on_cleanup(move || {
        observer.disconnect();
        drop(crossed);
    });
}
