//! Applies CSS rules as a constructed stylesheet, which a strict Content Security Policy allows.

use js_sys::Array;
use wasm_bindgen::JsCast;
use web_sys::{CssStyleSheet, Node};

use crate::support::browser::property;
use crate::support::cell::RefCell;

/// A constructed stylesheet, which removes itself from the document when dropped.
pub(crate) struct Stylesheet {
    sheet: CssStyleSheet,
    adopted_by: RefCell<Option<Array>>,
}

impl Stylesheet {
    pub(crate) fn new(rules: &str) -> Option<Self> {
        let sheet = CssStyleSheet::new().ok()?;
        sheet.replace_sync(rules).ok()?;
        Some(Self { sheet, adopted_by: RefCell::new(None) })
    }

    /// Adds this stylesheet to the document or shadow root that holds `node`, unless already there.
    pub(crate) fn apply_around(&self, node: &Node) {
        let sheets = property(&node.get_root_node(), "adoptedStyleSheets");
        if let Ok(sheets) = sheets.dyn_into::<Array>()
            && sheets.index_of(&self.sheet, 0) < 0
        {
            // Insert this stylesheet first, so that the app's own adopted stylesheets override it.
            sheets.unshift(&self.sheet);
            self.adopted_by.replace(Some(sheets));
        }
    }
}

impl Drop for Stylesheet {
    fn drop(&mut self) {
        if let Some(sheets) = self.adopted_by.take()
            && let Ok(index) = u32::try_from(sheets.index_of(&self.sheet, 0))
        {
            sheets.splice_many(index, 1, &[]);
        }
    }
}
