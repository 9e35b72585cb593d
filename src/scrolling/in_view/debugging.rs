//! Debug-build aids for `create_in_view`: a warning of a missing root, and an outline of the root.

use std::rc::Rc;

use gloo_timers::callback::Timeout;
use sycamore::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, Node};

use super::margin::Margin;
use super::root::InViewRoot;
use crate::support::browser::{listen, warn};

/// How long to wait before warning of an observer's root whose `NodeRef` is unset. That element may
/// be part of content that is still loading.
const ROOT_PATIENCE_MS: u32 = 3000;
const OUTLINE: &str = "position:fixed;z-index:2147483647;pointer-events:none;\
    outline:2px dashed #d6009a;outline-offset:-2px;background:#d6009a12";

/// Warns if `target` is set but the `NodeRef` of `root` stays unset.
pub(super) fn expect_root(target: NodeRef, root: InViewRoot) {
    create_effect(move || {
        if target.try_get().is_some() && root.resolve().is_none() {
            let timeout = Timeout::new(ROOT_PATIENCE_MS, || {
                warn(
                    "nothing is watched, because the `root` was never set. Give its `NodeRef` to an element around the target, with `r#ref`.",
                );
            });
            on_cleanup(move || drop(timeout));
        }
    });
}

/// Outlines the area that counts as in view, the observer's root with its margin, until the current
/// scope ends.
pub(super) fn outline(root: InViewRoot, margin: Margin) {
    let Ok(outline) = document().create_element("div") else { return };
    let _ = outline.set_attribute("class", "in-view-outline");
    let (outline, scope): (HtmlElement, _) = (outline.unchecked_into(), use_current_scope());
    let drawn = outline.clone();
    let draw = Rc::new(move || {
        let Some([top, right, bottom, left]) = scope.run_in(|| root.resolve()).and_then(edges)
        else {
            return;
        };
        let [above, after, below, before] = margin.in_pixels(right - left, bottom - top);
        let [top, left, height, width] = [
            top - above,
            left - before,
            bottom - top + above + below,
            right - left + before + after,
        ]
        .map(|pixels| pixels as i32);
        drawn.style().set_css_text(&format!(
            "{OUTLINE};top:{top}px;left:{left}px;height:{height}px;width:{width}px"
        ));
    });
    for name in ["scroll", "resize"] {
        let draw = draw.clone();
        listen(name, Box::new(move |_| draw()));
    }
    // Redraw on a timer too, since the root has no position until its page is in the document.
    let interval = gloo_timers::callback::Interval::new(100, move || draw());
    document().body().map(|body| body.append_child(&outline));
    on_cleanup(move || {
        drop(interval);
        outline.remove();
    });
}

/// The root's top, right, bottom and left edges, in viewport coordinates.
fn edges(root: Option<Node>) -> Option<[f64; 4]> {
    let Some(root) = root.filter(|root| root.node_type() == Node::ELEMENT_NODE) else {
        let html = document().document_element()?;
        return Some([0, html.client_width(), html.client_height(), 0].map(f64::from));
    };
    let bounds = root.unchecked_ref::<Element>().get_bounding_client_rect();
    Some([bounds.top(), bounds.right(), bounds.bottom(), bounds.left()])
}
