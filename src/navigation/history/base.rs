//! Which URLs belong to the app. All URLs here are absolute, and normalized by the browser.

use crate::navigation::types::{NavigationTarget, split_before, without_hash};

pub(crate) struct Base {
    /// The origin and the folder of `<base>`, with no slash at the end.
    root: String,
    /// The prefix that `sycamore-router` strips from a path: the path of `<base>` without its last
    /// character.
    router_prefix: String,
}

fn without_query(url: &str) -> &str {
    split_before(without_hash(url), b'?').0
}

pub(super) fn split_origin(url: &str) -> (&str, &str) {
    let url = without_query(url);
    let mut slashes = url.bytes().enumerate().filter(|(_, byte)| *byte == b'/');
    slashes.nth(2).and_then(|(index, _)| url.split_at_checked(index)).unwrap_or((url, ""))
}

impl Base {
    pub(crate) fn new(location: &str, base_href: Option<&str>) -> Self {
        let origin = split_origin(location).0;
        let path = base_href.map_or("", |href| split_origin(href).1);
        let folder = path.bytes().rposition(|byte| byte == b'/').and_then(|end| path.get(..end));
        let mut base = Self { root: origin.to_owned(), router_prefix: path.to_owned() };
        base.router_prefix.pop();
        base.root.push_str(folder.unwrap_or(""));
        // A `<base>` that the document isn't under is only there for assets, so routes ignore it.
        if base.inside(location).is_none() {
            base.root = origin.to_owned();
        }
        base
    }

    pub(crate) fn inside(&self, url: &str) -> Option<NavigationTarget> {
        let path = without_query(url).strip_prefix(self.root.as_str())?;
        matches!(path.as_bytes(), [] | [b'/', ..]).then(|| NavigationTarget::new(url, path))
    }

    /// The path of `url` without the base, still percent-encoded.
    pub(crate) fn encoded_path<'a>(&self, url: &'a str) -> &'a str {
        without_query(url).strip_prefix(self.root.as_str()).unwrap_or("")
    }

    /// The address with this path, and no query. `None` if that would lie outside the app.
    pub(crate) fn at_path(&self, encoded_path: &str) -> Option<NavigationTarget> {
        self.inside(&(self.root.clone() + without_query(encoded_path)))
    }

    /// The path to give Sycamore's router so that it matches `target`, with the prefix that it
    /// strips.
    pub(crate) fn router_path(&self, target: &NavigationTarget) -> String {
        self.router_prefix.clone() + target.path()
    }

    /// The target for the document's own `url`. Unlike [`Self::inside`], this also works if a
    /// script has moved the address outside the base.
    pub(crate) fn locate(&self, url: &str) -> NavigationTarget {
        self.inside(url).unwrap_or_else(|| NavigationTarget::new(url, split_origin(url).1))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn path(base: &Base, url: &str) -> Option<String> {
        base.inside(url).map(|target| target.path().to_owned())
    }

    #[test]
    fn only_the_same_origin_is_inside() {
        let base = Base::new("http://x:80/a?b=/c", None);
        assert_eq!(path(&base, "http://x:80/d/?e#f").as_deref(), Some("/d/"));
        for url in ["http://x:8080/", "https://x:80/", "blob:http://x:80/1", "mailto:x"] {
            assert_eq!(path(&base, url), None, "{url}");
        }
    }

    #[test]
    fn the_base_is_a_whole_folder() {
        for href in ["http://x/app/", "http://x/app/index.html?v=/1"] {
            let base = Base::new("http://x/app/a", Some(href));
            assert_eq!(path(&base, "http://x/app/app/b").as_deref(), Some("/app/b"));
            assert_eq!(path(&base, "http://x/app?q").as_deref(), Some("/"));
            assert_eq!(path(&base, "http://x/apple"), None);
            assert_eq!(base.locate("http://x/apple").path(), "/apple");
        }
    }

    #[test]
    fn a_base_that_the_document_is_not_under_is_ignored() {
        let base = Base::new("http://x/a", Some("http://cdn/assets/"));
        assert_eq!(path(&base, "http://x/b").as_deref(), Some("/b"));
        assert_eq!(base.router_prefix, "/assets");
    }
}
