//! A live region that reads out the title of a new page.

use std::cell::OnceCell;

use sycamore::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use crate::support::browser::set_property;

const VISUALLY_HIDDEN: &str =
    "position:fixed;top:0;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)";

#[derive(Default)]
pub(super) struct Announcer(OnceCell<HtmlElement>);

impl Announcer {
    /// Adds the live region to the document, unless it is there. Screen readers announce a change
    /// only in a region that was in the document beforehand.
    pub(super) fn add(&self) {
        if self.0.get().is_none()
            && let (Ok(region), Some(body)) = (document().create_element("div"), document().body())
        {
            let _ = region.set_attribute("class", "loading-bar-announcer");
            let _ = region.set_attribute("aria-live", "assertive");
            let _ = body.append_child(&region);
            let region: HtmlElement = region.unchecked_into();
            // Set the style through `cssText`: a strict Content Security Policy allows that, but
            // not a `style` attribute.
            set_property(&region.style(), "cssText", &VISUALLY_HIDDEN.into());
            let _ = self.0.set(region);
        }
    }

    pub(super) fn remove(&self) {
        self.0.get().inspect(|region| region.remove());
    }

    pub(super) fn announce(&self, text: &str) {
        self.0.get().inspect(|region| region.set_text_content(Some(text)));
    }
}
