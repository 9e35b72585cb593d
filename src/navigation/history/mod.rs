//! Reads and writes the session history, and tells its entries apart.

mod base;
mod server_request;
mod stamp;
mod url;

use std::cell::Cell;

pub(crate) use self::url::{join, keep_on_origin};
pub(crate) use base::Base;
pub use server_request::ServerRequest;
use stamp::Stamper;
use sycamore::prelude::*;
use wasm_bindgen::JsValue;

use crate::navigation::machine::Entry;
use crate::navigation::types::{split_before, without_hash};
use crate::support::browser::{call, invoke, property, text_property};

pub(crate) fn current_url() -> String {
    window().location().href().unwrap_or_default()
}

fn base_href() -> Option<String> {
    document().query_selector("base[href]").ok()??;
    property(&document(), "baseURI").as_string()
}

pub(crate) fn current_base() -> Base {
    Base::new(&current_url(), base_href().as_deref())
}

/// Resolves `href` as a link on the page at `page_url` would.
pub(crate) fn resolve(href: &str, page_url: &str) -> Option<String> {
    join(base_href().as_deref().unwrap_or(page_url), href)
}

/// Resolves `href` as a redirect from the page at `page_url`. As with an HTTP 302, a bare query is
/// relative to that page, and the page's fragment is kept unless `href` has its own.
pub(crate) fn resolve_redirect(href: &str, page_url: &str) -> Option<String> {
    let is_of_page = matches!(href.as_bytes(), [] | [b'?' | b'#', ..]);
    let href = keep_on_origin(href);
    let url = if is_of_page { join(page_url, &href) } else { resolve(&href, page_url) }?;
    let has_fragment = !split_before(&url, b'#').1.is_empty();
    Some(url + if has_fragment { "" } else { split_before(page_url, b'#').1 })
}

/// The Navigation API, where the browser has one that works in this document.
pub(crate) fn navigation_api() -> Option<JsValue> {
    let navigation = property(&window(), "navigation");
    property(&navigation, "currentEntry").is_object().then_some(navigation)
}

/// Moves through the history by `delta` entries. Uses the Navigation API where it can, which counts
/// only the document's own entries: `history.go` counts those of iframes too.
pub(crate) fn traverse(delta: i32) {
    let by_key = navigation_api().and_then(|navigation| {
        let index = property(&property(&navigation, "currentEntry"), "index").as_f64()?;
        let entries = invoke(&navigation, "entries")?;
        let entry = js_sys::Reflect::get_f64(&entries, index + f64::from(delta)).ok()?;
        let result = call(&navigation, "traverseTo", &property(&entry, "key"))?;
        // A later traversal rejects this one's promise. Catch that to avoid an unhandled rejection;
        // any function will do as the handler.
        call(&property(&result, "committed"), "catch", &property(&window(), "Boolean"))
    });
    if by_key.is_none() {
        let _ = window().history().and_then(|history| history.go_with_delta(delta));
    }
}

/// Hands `url` to the browser for an ordinary navigation, outside the router.
pub(crate) fn leave_to_browser(url: &str, replace: bool) {
    call(&window().location(), if replace { "replace" } else { "assign" }, &url.into());
}

/// `url` without the text directive of its fragment (from `:~:` on). Some browsers hide the
/// directive from `location`, which would look as if they had refused to write the URL.
fn without_directive(url: &str) -> &str {
    let start = without_hash(url).len();
    let found = url.as_bytes().windows(3).skip(start).position(|bytes| bytes == b":~:");
    found.and_then(|end| url.get(..if end == 1 { start } else { start + end })).unwrap_or(url)
}

/// Adds `text` to the hash `seed`, by FNV-1a. Saved scroll positions are stored under these hashes,
/// so changing the function needs a new version of their format.
pub(crate) fn fold_hash(seed: i32, text: &str) -> i32 {
    text.bytes().fold(seed, |hash, byte| (hash ^ i32::from(byte)).wrapping_mul(0x0100_0193))
}

/// The position of an entry in the browser's history.
enum Index {
    Stamped(Option<i32>),
    /// An entry of the Navigation API. Its index is read each time, because it drops whenever the
    /// browser forgets the oldest entry.
    Live(JsValue),
}

impl Index {
    fn get(&self) -> Option<i32> {
        match self {
            Self::Stamped(index) => *index,
            Self::Live(entry) => property(entry, "index")
                .as_f64()
                .map(|index| index as i32)
                .filter(|index| *index >= 0),
        }
    }
}

pub(crate) struct History {
    base: Base,
    /// The Navigation API, which identifies entries without touching `history.state`.
    navigation: Option<JsValue>,
    stamper: Stamper,
    /// The id and the index of the history entry that was current at the last call of `look`.
    last: Cell<Option<(i32, Index)>>,
}

impl History {
    pub(crate) fn new() -> Self {
        Self {
            base: current_base(),
            navigation: navigation_api(),
            stamper: Stamper::default(),
            last: Cell::new(None),
        }
    }

    pub(crate) fn base(&self) -> &Base {
        &self.base
    }

    pub(crate) fn look(&self) -> Entry {
        let url = current_url();
        let (id, index) = match &self.navigation {
            Some(navigation) => {
                let entry = property(navigation, "currentEntry");
                let key = text_property(&entry, "key");
                (fold_hash(1, &key), Index::Live(entry))
            }
            None => {
                let (id, index) = self.stamper.identify(&url);
                (id, Index::Stamped(index))
            }
        };
        let now = index.get();
        let moved = self.last.replace(Some((id, index))).and_then(|(last_id, last)| {
            // A history entry that was replaced has no index any more, so the same id counts as a
            // move of 0.
            Some(now?.saturating_sub(if last_id == id { now? } else { last.get()? }))
        });
        Entry { key: fold_hash(id, &url), address: self.base.locate(&url), moved }
    }

    /// Pushes or replaces a history entry, and returns the new entry. `None` if the browser
    /// refuses, which it does by throwing or by doing nothing.
    pub(crate) fn write(&self, url: &str, replace: bool) -> Option<Entry> {
        let (history, url) = (window().history().ok()?, without_directive(url));
        let state = match self.navigation {
            Some(_) => JsValue::NULL,
            None => self.stamper.state_for_next(replace),
        };
        let written = if replace {
            history.replace_state_with_url(&state, "", Some(url))
        } else {
            history.push_state_with_url(&state, "", Some(url))
        };
        (written.is_ok() && current_url() == url).then(|| self.look())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_directive_is_cut_from_the_fragment_only() {
        for (url, cut) in [("/a#:~:text=b", "/a"), ("/a#c:~:text=b", "/a#c"), ("/:~:#c", "/:~:#c")]
        {
            assert_eq!(without_directive(url), cut);
        }
    }
}
