//! A view on the server whose content comes later, with no signal and no hydration comment.
//!
//! A dynamic view would need a signal, which can't be set inside another's `with`, and its markers
//! would shift hydration.

use std::sync::{Arc, Mutex};

use sycamore::prelude::*;
use sycamore::web::NoHydrate;

#[derive(Clone, Default)]
pub(crate) struct LateView(Arc<Mutex<View>>);

impl LateView {
    /// A view that renders whatever content has been set by the time the server writes the HTML.
    pub(crate) fn view(&self) -> View {
        is_ssr! {
            sycamore::web::HtmlNode::Dynamic { view: self.0.clone() }.into()
        }
        is_not_ssr! {
            View::new()
        }
    }

    /// Replaces the content with the result of `change`, which is given the content so far.
    /// Elements that `change` creates get no hydration keys.
    pub(crate) fn update(&self, change: impl FnOnce(View) -> View + 'static) {
        if let Ok(mut content) = self.0.lock() {
            let before = std::mem::take(&mut *content);
            *content = without_keys(|| change(before));
        }
    }
}

/// Builds markup that the browser won't hydrate.
pub(crate) fn without_keys(build: impl FnOnce() -> View + 'static) -> View {
    view! { NoHydrate(children=Children::new(build)) }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::*;

    #[test]
    fn sycamore_still_renders_a_dynamic_node_late_with_no_marker_and_no_key() {
        let html = sycamore::render_to_string(|| {
            let late = LateView::default();
            let view = late.view();
            late.update(|_| view! { p { "late" } });
            view
        });
        assert_eq!(html, "<p>late</p>");
    }
}
