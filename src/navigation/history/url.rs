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

/// Escapes `href` so that a path can't be read as another site, as a browser would read `//host`,
/// or the same with a backslash or a tab in it. A redirect is often built from a decoded path,
/// which a visitor chose.
pub(crate) fn keep_on_origin(href: &str) -> String {
    let mut safe = String::from(if href.starts_with("//") { "/." } else { "" });
    let mut rest = href;
    while let Some(index) =
        rest.bytes().position(|byte| matches!(byte, b'\\' | b'\t' | b'\n' | b'\r'))
    {
        safe += rest.get(..index).unwrap_or("");
        safe += match rest.as_bytes().get(index) {
            Some(b'\t') => "%09",
            Some(b'\n') => "%0A",
            Some(b'\r') => "%0D",
            _ => "%5C",
        };
        rest = rest.get(index + 1..).unwrap_or("");
    }
    safe + rest
}
