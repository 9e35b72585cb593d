//! Reads the values of `from_server` in the browser. This needs no reactive root, since a request
//! may run outside any root.

use js_sys::Map;
use sycamore::prelude::*;

use crate::navigation::{FlushStep, Navigator};
use crate::support::browser::nodes_of;
use crate::support::internals::CAN_HYDRATE;

thread_local! {
    /// The JSON of each value that has been taken out of the document, by its key.
    static VALUES: Map = Map::new();
}

fn take_from_document() {
    for element in nodes_of(document().query_selector_all("template[data-from-server]")) {
        let [key, value] =
            ["data-from-server", "data-value"].map(|name| element.get_attribute(name));
        VALUES.with(|values| values.set(&key.into(), &value.into()));
        element.remove();
    }
}

pub(super) fn read(key: &str) -> Option<String> {
    let find = || VALUES.with(|values| values.get(&key.into()).as_string());
    CAN_HYDRATE.then(find)?.or_else(|| {
        take_from_document();
        find()
    })
}

/// Removes the values of `from_server` once the first page has hydrated or is being left, so that
/// later loads fetch fresh data.
pub(crate) fn expire_after_first_load() {
    if !CAN_HYDRATE {
        return;
    }
    let navigator = Navigator::of_root();
    let asking = navigator.clone();
    let expire = move || {
        let is_over = !asking.is_first_page_coming_alive();
        if is_over {
            let left = document().query_selector_all("template[data-from-server],from-server");
            nodes_of(left).iter().for_each(|element| element.remove());
            VALUES.with(Map::clear);
        }
        is_over
    };
    if !expire() {
        navigator.add_task(FlushStep::FirstLoad, Box::new(expire));
    }
}
