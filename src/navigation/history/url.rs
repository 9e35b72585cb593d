//! Reads URLs as a browser does, on the server too.

use sycamore::prelude::*;

/// The absolute and normalized form of `href`. `None` if it is invalid.
pub(crate) fn join(base: &str, href: &str) -> Option<String> {
    is_ssr! {
        Some(url::Url::parse(base).ok()?.join(href).ok()?.into())
    }
    is_not_ssr! {
        Some(web_sys::Url::new_with_base(href, base).ok()?.href())
    }
}

/// A redirect is often made from a decoded path, which a visitor chose. A browser would read
/// `//host`, or the same with a backslash or a tab in it, as another site.
pub(crate) fn keep_on_origin(href: &str) -> String {
    let mut safe = String::from(if href.starts_with("//") { "/." } else { "" });
    for letter in href.chars() {
        match letter {
            '\\' => safe.push_str("%5C"),
            '\t' => safe.push_str("%09"),
            '\n' => safe.push_str("%0A"),
            '\r' => safe.push_str("%0D"),
            _ => safe.push(letter),
        }
    }
    safe
}
