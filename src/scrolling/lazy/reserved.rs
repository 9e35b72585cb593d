//! The space that a `Lazy` reserves while its content isn't shown.

use web_sys::HtmlElement;

use crate::scrolling::in_view::dom::is_rendered;
use crate::support::browser::computed_style;

/// The CSS properties that reserve a height and a width. They are logical properties, so that the
/// app's own inline `height` and `width` stay untouched. A table row needs the size, and a flex
/// item needs the minimum.
const PROPERTIES: [[&str; 2]; 2] =
    [["block-size", "min-block-size"], ["inline-size", "min-inline-size"]];

/// The height and the width that a `Lazy` reserves, in pixels.
#[derive(Clone, Copy)]
pub(super) struct Reserved(pub(super) [Option<u32>; 2]);

impl Reserved {
    fn declarations(self) -> impl Iterator<Item = (&'static str, String)> {
        let axes = PROPERTIES.into_iter().zip(self.0);
        let given = axes.filter_map(|(names, pixels)| Some((names, pixels?)));
        given.flat_map(|(names, pixels)| names.map(|name| (name, format!("{pixels}px"))))
    }

    /// The reserved size as a `style` attribute, for the server only. In the browser, a strict CSP
    /// forbids setting that attribute.
    pub(super) fn to_attribute(self) -> Option<String> {
        let rules = self.declarations().map(|(name, value)| format!("{name}:{value};"));
        Some(rules.collect::<String>()).filter(|style| !style.is_empty())
    }

    pub(super) fn apply(self, element: &HtmlElement) {
        for (name, value) in self.declarations() {
            let _ = element.style().set_property(name, &value);
        }
    }

    /// The properties for the height, and for the width only if the app reserved one. A fixed width
    /// would stop following the window's size.
    fn axes_in_use(self) -> &'static [[&'static str; 2]] {
        &PROPERTIES[..if self.0[1].is_some() { 2 } else { 1 }]
    }

    /// The element's current size, as CSS lengths. `None` if the element isn't rendered.
    pub(super) fn measure(self, element: &HtmlElement) -> Option<Vec<String>> {
        is_rendered(element).then(|| {
            self.axes_in_use().iter().map(|names| computed_style(element, names[0])).collect()
        })
    }

    pub(super) fn fix(self, element: &HtmlElement, sizes: &[String]) {
        for (names, size) in self.axes_in_use().iter().zip(sizes) {
            names.iter().for_each(|name| _ = element.style().set_property(name, size));
        }
    }

    pub(super) fn release(self, element: &HtmlElement) {
        for name in self.axes_in_use().as_flattened() {
            let _ = element.style().remove_property(name);
        }
    }
}

/// Keeps the content's margins inside the wrapper. Margins that collapsed through the wrapper would
/// be missing from its measured size.
pub(super) fn contain_margins(element: &HtmlElement) {
    if matches!(&*computed_style(element, "display"), "block" | "list-item") {
        // `align-content` makes a block contain its children's margins. Unlike a change of
        // `display`, it can't override the `hidden` attribute.
        let _ = element.style().set_property("align-content", "start");
    }
}
