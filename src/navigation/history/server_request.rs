//! What stands in for the address and the history on the server.

use std::sync::{Arc, OnceLock};

use super::Base;
use crate::navigation::types::NavigationTarget;

/// The request that a server render answers. Provide it as a context, above
/// [`LoadedPage`](crate::LoadedPage), and keep a clone to learn of a redirect.
#[derive(Clone, Debug)]
pub struct ServerRequest {
    url: String,
    base: Option<String>,
    redirect: Arc<OnceLock<String>>,
}

fn absolute(url: &str) -> String {
    if url.starts_with('/') { format!("http://localhost{url}") } else { url.to_owned() }
}

impl ServerRequest {
    /// Takes a whole URL, or a path with its query, which gets the origin `http://localhost`.
    pub fn new(url: &str) -> Self {
        Self { url: absolute(url), base: None, redirect: Arc::default() }
    }

    /// Takes the `href` of the document's `<base>`, such as `/app/`.
    #[must_use]
    pub fn base(self, href: &str) -> Self {
        Self { base: Some(absolute(href)), ..self }
    }

    /// The address, whose [`route`](NavigationTarget::route) is the one for `StaticRouter`.
    pub fn target(&self) -> NavigationTarget {
        Base::new(&self.url, self.base.as_deref()).locate(&self.url)
    }

    /// The URL that the load has redirected to, as the load wrote it.
    pub fn redirect(&self) -> Option<&str> {
        self.redirect.get().map(String::as_str)
    }

    pub(crate) fn note_redirect(&self, url: String) {
        let _ = self.redirect.set(url);
    }
}
