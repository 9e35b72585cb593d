//! Which clicks are the app's to handle.

use sycamore::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, MouseEvent};

use crate::browser::matches;
use crate::types::GotoOptions;

pub(super) struct FollowedLink {
    pub(super) href: String,
    pub(super) options: GotoOptions,
}

/// Looks through open shadow roots too.
pub(super) fn clicked_link(event: &Event) -> Option<Element> {
    let mut path = event.composed_path().into_iter();
    path.find_map(|node| node.dyn_into().ok().filter(|element| matches(element, ":any-link")))
}

/// The link that a click follows in this window, unless the click is the browser's business.
pub(super) fn followed_link(event: &Event) -> Option<FollowedLink> {
    let click = event.dyn_ref::<MouseEvent>()?;
    let modified = click.ctrl_key() || click.meta_key() || click.shift_key() || click.alt_key();
    if modified || click.button() != 0 || event.default_prevented() {
        return None;
    }
    let link = clicked_link(event)?;
    if matches(&link, "[download],[rel~=external i],:read-write")
        || opens_elsewhere(&link)
        || is_flagged(&link, "[data-nav-reload]")
    {
        return None;
    }
    Some(FollowedLink {
        href: link.get_attribute("href").or_else(|| link.get_attribute("xlink:href"))?,
        options: GotoOptions::default()
            .replace(is_flagged(&link, "[data-nav-replace]"))
            .keep_position(is_flagged(&link, "[data-nav-keep]")),
    })
}

fn opens_elsewhere(link: &Element) -> bool {
    let base = document().query_selector("base[target]").ok().flatten();
    let decider = base.as_ref().filter(|_| !matches(link, "[target]")).unwrap_or(link);
    matches(decider, "[target]:not([target=''],[target=_self i])")
}

/// The nearest element with the attribute decides, so a container can set it for all its links.
fn is_flagged(link: &Element, selector: &str) -> bool {
    let attribute = selector.get(1..selector.len() - 1).unwrap_or_default();
    let nearest = link.closest(selector).ok().flatten();
    nearest.and_then(|element| element.get_attribute(attribute)).is_some_and(|v| v != "false")
}
