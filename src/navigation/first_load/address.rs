//! The address that the server rendered a page for, which it notes in the markup.
//!
//! The note is an empty `template` element with the path (without the base) and a hash of the
//! query, if there is one. The query itself is never written, because a cache may serve one
//! visitor's markup to another.

use sycamore::prelude::*;

use crate::navigation::history::{Base, ServerRequest, fold_hash};
use crate::navigation::types::NavigationTarget;
use crate::support::browser::select_all;
use crate::support::decimal;
use crate::support::internals::without_keys;

/// How the address that the server rendered compares with the browser's address.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum RenderedFor {
    /// The markup was rendered for the browser's address, or doesn't say what it was rendered for.
    ThisAddress,
    /// The markup was rendered for the browser's path but with no query, as in prerendering.
    NoQuery(NavigationTarget),
    /// The markup was rendered for the browser's path but with another query. Only the hash of that
    /// query is known, so this target has no query.
    OtherQuery(NavigationTarget),
    OtherPath(NavigationTarget),
}

pub(super) struct AddressNote {
    encoded_path: String,
    query_hash: Option<String>,
}

fn hash_of(query: &str) -> Option<String> {
    let mut text = String::new();
    decimal::push(&mut text, fold_hash(1, query));
    (query.len() > 1).then_some(text)
}

/// On the server, renders the `template` that tells the browser which address was rendered. The
/// view is empty if there is no [`ServerRequest`].
pub(crate) fn render_address_note() -> View {
    let Some(request) = try_use_context::<ServerRequest>() else { return View::new() };
    let (path, hash) = (request.encoded_path(), hash_of(request.target().query()));
    without_keys(move || view! { template(data-rendered-path=path, data-rendered-query=hash) })
}

impl AddressNote {
    /// Reads the server's note of the rendered address, and removes it from the document. Each
    /// loader or outlet has rendered such a `template`, and they all agree.
    pub(super) fn take() -> Option<Self> {
        let mut notes = select_all("template[data-rendered-path]");
        notes.iter().for_each(|note| note.remove());
        let note = notes.pop()?;
        Some(Self {
            encoded_path: note.get_attribute("data-rendered-path")?,
            query_hash: note.get_attribute("data-rendered-query"),
        })
    }

    /// The address that the server rendered, if its path differs from that of the browser's address
    /// `real` only by a trailing slash. Static hosts add or drop such a slash.
    pub(super) fn twin_of(&self, base: &Base, real: &NavigationTarget) -> Option<NavigationTarget> {
        let rendered = base.at_path(&self.encoded_path)?;
        let adds_slash = |long: &str, short| long.strip_suffix('/') == Some(short);
        let is_twin =
            adds_slash(real.path(), rendered.path()) || adds_slash(rendered.path(), real.path());
        is_twin.then_some(rendered)
    }

    pub(super) fn compare(&self, base: &Base, real: &NavigationTarget) -> RenderedFor {
        let path = if self.twin_of(base, real).is_some() {
            base.encoded_path(real.url())
        } else {
            &self.encoded_path
        };
        let Some(rendered) = base.at_path(path) else {
            return RenderedFor::ThisAddress;
        };
        if rendered.path() != real.path() {
            RenderedFor::OtherPath(rendered)
        } else if self.query_hash == hash_of(real.query()) {
            RenderedFor::ThisAddress
        } else if self.query_hash.is_none() {
            RenderedFor::NoQuery(rendered)
        } else {
            RenderedFor::OtherQuery(rendered)
        }
    }
}

impl RenderedFor {
    /// The address that the server rendered, if it isn't the browser's. The router starts there, so
    /// that hydration matches the markup.
    pub(crate) fn other_address(&self) -> Option<&NavigationTarget> {
        match self {
            Self::ThisAddress => None,
            Self::NoQuery(address) | Self::OtherQuery(address) | Self::OtherPath(address) => {
                Some(address)
            }
        }
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::*;

    /// Compares two addresses, with the base `/app/` in the browser and none on the server, as
    /// behind a proxy that strips the prefix.
    fn compare(on_server: &str, in_browser: &str) -> RenderedFor {
        let request = ServerRequest::new(on_server);
        let note = AddressNote {
            encoded_path: request.encoded_path(),
            query_hash: hash_of(request.target().query()),
        };
        let url = format!("https://x/app{in_browser}");
        let base = Base::new(&url, Some("https://x/app/"));
        note.compare(&base, &base.locate(&url))
    }

    #[test]
    fn addresses_are_compared_inside_the_base() {
        for (on_server, in_browser) in [
            ("/", ""),
            ("/café?a", "/caf%c3%a9?a#b"),
            ("/a?", "/a"),
            ("/a", "/a/"),
            ("/a/?b", "/a?b"),
        ] {
            assert_eq!(compare(on_server, in_browser), RenderedFor::ThisAddress, "{on_server}");
        }
        assert!(matches!(compare("/a", "/a?b"), RenderedFor::NoQuery(_)));
        assert!(matches!(compare("/a?c", "/a?b"), RenderedFor::OtherQuery(_)));
        assert!(matches!(compare("/a?c", "/a"), RenderedFor::OtherQuery(_)));
        assert!(matches!(compare("/a", "/a//"), RenderedFor::OtherPath(_)));
        assert!(matches!(compare("/b", "/a"), RenderedFor::OtherPath(_)));
    }

    #[test]
    fn no_path_leads_to_another_origin() {
        let mut rng = fastrand::Rng::with_seed(1);
        let base = Base::new("https://x/a", None);
        for _ in 0..5000 {
            let letter = |_| rng.choice(['/', '\\', '@', '.', ':', '?', '#', '\t', 'h']).unwrap();
            let note = AddressNote { encoded_path: (0..5).map(letter).collect(), query_hash: None };
            if let Some(address) = note.compare(&base, &base.locate("https://x/a")).other_address()
            {
                let origin = url::Url::parse(address.url()).unwrap().origin();
                assert_eq!(origin.ascii_serialization(), "https://x", "{}", note.encoded_path);
            }
        }
    }
}
