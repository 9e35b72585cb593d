//! The browser's side. It needs no reactive root, since a request may run outside any.

use sycamore::prelude::*;
use web_sys::Element;

use crate::navigation::{FlushStep, Navigator};
use crate::support::browser::nodes_of;
use crate::support::internals::CAN_HYDRATE;

fn elements() -> Vec<Element> {
    nodes_of(document().query_selector_all("template[data-from-server]"))
}

pub(super) fn read(key: &str) -> Option<String> {
    let has_key =
        |element: &Element| element.get_attribute("data-from-server").as_deref() == Some(key);
    CAN_HYDRATE.then(elements)?.into_iter().find(has_key)?.get_attribute("data-value")
}

/// Removes the values once the first page has come to life, or is being left.
pub(crate) fn expire_after_first_load() {
    if !CAN_HYDRATE {
        return;
    }
    let navigator = Navigator::of_root();
    let asking = navigator.clone();
    let expire = move || {
        let is_over = !asking.is_first_page_coming_alive();
        if is_over {
            elements().iter().for_each(Element::remove);
        }
        is_over
    };
    if !expire() {
        navigator.add_task(FlushStep::FirstLoad, Box::new(expire));
    }
}
