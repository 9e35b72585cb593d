//! Many watched rows: with this crate, with an observer each, and with one bare observer.

use std::cell::Cell;
use std::rc::Rc;

use js_sys::Array;
use sycamore::prelude::*;
use sycamore_loading_bar::{InViewOptions, create_in_view};
use wasm_bindgen::prelude::*;
use web_sys::{IntersectionObserver, IntersectionObserverEntry};

thread_local! {
    static ROOT: Cell<Option<RootHandle>> = const { Cell::new(None) };
    static ENTERS: Cell<u32> = const { Cell::new(0) };
}

fn count_enter() {
    ENTERS.set(ENTERS.get() + 1);
}

/// Lives until the current scope ends.
fn bare_observer() -> IntersectionObserver {
    let callback = Closure::<dyn FnMut(Array)>::new(|entries: Array| {
        let entries = entries.iter().map(JsCast::unchecked_into::<IntersectionObserverEntry>);
        entries.filter(IntersectionObserverEntry::is_intersecting).for_each(|_| count_enter());
    });
    let observer = IntersectionObserver::new(callback.as_ref().unchecked_ref()).unwrap();
    let ending = observer.clone();
    on_cleanup(move || {
        ending.take_records();
        ending.disconnect();
        drop(callback);
    });
    observer
}

#[wasm_bindgen]
pub fn mount(way: &str, rows: u32) {
    let list = || {
        let watch: Rc<dyn Fn(NodeRef)> = match way {
            "ours" => Rc::new(|node| {
                create_in_view(node, InViewOptions::default().on_enter(|_| count_enter()));
            }),
            "one each" => Rc::new(|node| bare_observer().observe(node.get().unchecked_ref())),
            _ => {
                let shared = bare_observer();
                Rc::new(move |node| shared.observe(node.get().unchecked_ref()))
            }
        };
        let row = |_| {
            let node = create_node_ref();
            let row = view! { div(r#ref=node) };
            watch(node);
            row
        };
        let rows: Vec<View> = (0..rows).map(row).collect();
        view! { main { (rows) } }
    };
    ENTERS.set(0);
    ROOT.set(Some(create_root(|| sycamore::render_in_scope(list, &document().body().unwrap()))));
}

#[wasm_bindgen]
pub fn enters() -> u32 {
    ENTERS.get()
}

#[wasm_bindgen]
pub fn dispose() {
    ROOT.take().inspect(|root| root.dispose());
    document().body().unwrap().set_text_content(None);
}

fn main() {}
