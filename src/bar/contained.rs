//! Positions a `contained` loading bar, which lies inside a panel instead of along the window.

use web_sys::HtmlElement;

use super::indicator::BarState;
use crate::support::browser::{listen, property};
use crate::support::decimal;

/// Positions a contained bar's container. An effect calls this function at the start and for each
/// new state of the bar. Only the `contained` prop's setter makes the function pointer, so an app
/// that never sets the prop doesn't link the code.
pub(super) type FollowPanel = fn(&HtmlElement, BarState);

pub(super) fn follow_panel_if(is_contained: bool) -> Option<FollowPanel> {
    is_contained.then_some(follow_panel)
}

fn follow_panel(container: &HtmlElement, state: BarState) {
    if state == BarState::Waiting {
        // The server hid the container so that it adds no gap before the bar's CSS applies.
        let _ = container.remove_attribute("hidden");
        // Reset the bar's offset: a bar left far down would keep its panel from getting shorter.
        let _ = container.style().set_property("translate", "");
    } else {
        let container = container.clone();
        keep_in_view(&container);
        listen("scroll", Box::new(move |_| keep_in_view(&container)));
    }
}

/// Moves a contained bar along with its panel's scroll. `position: sticky` would take up room in
/// the panel.
fn keep_in_view(container: &HtmlElement) {
    let (panel, mut distance) = (property(container, "offsetParent"), String::new());
    let offsets = ["scrollLeft", "scrollTop"]
        .map(|name| property(&panel, name).as_f64().unwrap_or(0.0) as i32);
    // In a panel that isn't scrolled, the empty value leaves the markup untouched.
    if offsets != [0, 0] {
        for offset in offsets {
            decimal::push(&mut distance, offset);
            distance += "px ";
        }
    }
    let _ = container.style().set_property("translate", &distance);
}
