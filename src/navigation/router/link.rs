//! Decides which link clicks the app handles, and which are left to the browser.

use sycamore::prelude::*;
use web_sys::{Element, Event};

use crate::navigation::types::GotoOptions;
use crate::support::browser::{closest, link_at, matches, property};

pub(crate) struct FollowedLink {
    pub(crate) href: String,
    pub(crate) options: GotoOptions,
}

/// The link that a click follows in this window. `None` if the click is left to the browser, as one
/// with a modifier key is.
pub(super) fn followed_link(event: &Event) -> Option<FollowedLink> {
    let has_modifier =
        ["ctrlKey", "metaKey", "shiftKey", "altKey"].iter().any(|key| property(event, key) == true);
    if has_modifier
        || property(event, "button").as_f64() != Some(0.0)
        || property(event, "defaultPrevented") == true
    {
        return None;
    }
    app_link(&link_at(event)?)
}

/// The `href` and the options of `link`. `None` if its attributes, such as `download` or `target`,
/// leave it to the browser.
pub(crate) fn app_link(link: &Element) -> Option<FollowedLink> {
    if matches(link, "[download],[rel~=external i],:read-write")
        || opens_elsewhere(link)
        || is_flagged(link, "data-nav-reload")
    {
        return None;
    }
    Some(FollowedLink {
        href: link.get_attribute("href").or_else(|| link.get_attribute("xlink:href"))?,
        options: options_by(&|name| is_flagged(link, name)),
    })
}

pub(super) fn opens_elsewhere(link: &Element) -> bool {
    let base = document().query_selector("base[target]").ok().flatten();
    let decider = base.as_ref().filter(|_| !matches(link, "[target]")).unwrap_or(link);
    matches(decider, "[target]:not([target=''],[target=_self i])")
}

pub(super) fn options_by(is_flagged: &dyn Fn(&str) -> bool) -> GotoOptions {
    GotoOptions::default()
        .replace(is_flagged("data-nav-replace"))
        .keep_position(is_flagged("data-nav-keep"))
        .no_transition(is_flagged("data-nav-no-transition"))
        .no_bar(is_flagged("data-nav-no-bar"))
}

fn is_flagged(link: &Element, name: &str) -> bool {
    flag(link, name) == Some(true)
}

/// Whether the attribute `name` is on or off (`"false"`) for `link`, or `None` if it isn't set. The
/// nearest element with the attribute decides, so a container can set it for all its links.
pub(super) fn flag(link: &Element, name: &str) -> Option<bool> {
    closest_with(link, name, "").map(|_| !has_setting(link, name, "false"))
}

/// Whether the nearest element with the attribute `name`, from `link` outwards, gives it `value`.
/// This uses only selectors, because that element may be a form, whose controls can hide its
/// methods.
pub(crate) fn has_setting(link: &Element, name: &str, value: &str) -> bool {
    let with_value = closest_with(link, name, &(String::from("=") + value));
    with_value.is_some() && with_value == closest_with(link, name, "")
}

fn closest_with(link: &Element, name: &str, test: &str) -> Option<Element> {
    closest(link, &(String::from("[") + name + test + "]"))
}
