//! What stands in for the address and the history on the server.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use super::base::split_origin;
use super::{Base, join, keep_on_origin};
use crate::navigation::types::NavigationTarget;
use crate::support::browser::report_error;

const LOCALHOST: &str = "http://localhost";

/// The request that a server render answers. Provide it as a context, above
/// [`LoadedPage`](crate::LoadedPage), and keep a clone to learn of a redirect and of the status.
///
/// ```no_run
/// # use sycamore::prelude::*;
/// # use sycamore_loading_bar::ServerRequest;
/// # fn app() -> View { view! {} }
/// # async fn respond() {
/// let request = ServerRequest::new("/post/7?tab=comments");
/// let html = sycamore::render_to_string_await_suspense(|| {
///     provide_context(request.clone());
///     app()
/// })
/// .await;
/// match request.redirect() {
///     Some(url) => println!("redirect to {url}"),
///     None => println!("{}: {html}", request.status()),
/// }
/// # }
/// ```
#[derive(Clone, Debug)]
pub struct ServerRequest {
    url: String,
    base: Option<String>,
    response: Arc<Response>,
}

#[derive(Debug, Default)]
struct Response {
    redirect: OnceLock<String>,
    status: OnceLock<u16>,
    /// Set when the render ended without a page, which gives status 500. This overrides `status`,
    /// which a load may have set before its page panicked.
    lacks_answer: AtomicBool,
}

fn absolute(url: &str) -> String {
    // Prepend the origin instead of joining: in an HTTP request, `//a/b` is a path and not a host.
    let url = if url.starts_with('/') { [LOCALHOST, url].concat() } else { url.to_owned() };
    join(LOCALHOST, &url).unwrap_or_else(|| [LOCALHOST, "/"].concat())
}

impl ServerRequest {
    /// Takes a whole URL, or a path with its query, which gets the origin `http://localhost`. It is
    /// read as a browser would, so `/a/%2e%2e/b` is `/b`. One that is invalid stands for `/`.
    pub fn new(url: &str) -> Self {
        Self { url: absolute(url), base: None, response: Arc::default() }
    }

    /// Sets the `href` of the document's `<base>`, such as `/app/`. If the request's URL isn't
    /// under the base, a proxy is assumed to have stripped that prefix, and a relative redirect
    /// gets it back. A base on another origin is only for assets.
    #[must_use]
    pub fn base(self, href: &str) -> Self {
        Self { base: join(&self.url, "/").and_then(|root| join(&root, href)), ..self }
    }

    /// The URL that the visitor's browser shows, which has the base even if a proxy has stripped
    /// it.
    fn public_url(&self) -> String {
        let with_base = || {
            let folder = join(self.base.as_deref()?, "./")?;
            let (root, origin) = (folder.strip_suffix('/')?, split_origin(&self.url).0);
            let is_under = self
                .url
                .strip_prefix(root)
                .is_some_and(|rest| matches!(rest.bytes().next(), None | Some(b'/' | b'?' | b'#')));
            let rest = self.url.strip_prefix(origin)?;
            (!is_under && split_origin(&folder).0 == origin).then(|| [root, rest].concat())
        };
        with_base().unwrap_or_else(|| self.url.clone())
    }

    /// The requested address. Pass its [`route`](NavigationTarget::route) to `StaticRouter`.
    pub fn target(&self) -> NavigationTarget {
        let url = self.public_url();
        Base::new(&url, self.base.as_deref()).locate(&url)
    }

    pub(crate) fn encoded_path(&self) -> String {
        Base::new(&self.url, self.base.as_deref()).encoded_path(&self.url).to_owned()
    }

    /// Where the load has redirected to, fit for a `Location` header: a path if that is on the
    /// request's origin, and else a whole URL.
    pub fn redirect(&self) -> Option<&str> {
        self.response.redirect.get().map(String::as_str)
    }

    /// The status that the load has answered, with [`Loaded::failure`](crate::Loaded::failure) or
    /// [`with_status`](crate::Loaded::with_status), else 200. A redirect to an invalid URL or to a
    /// script gives 500. So does a blocking render whose load panics, or whose page panics while it
    /// is built.
    pub fn status(&self) -> u16 {
        if self.response.lacks_answer.load(Ordering::Relaxed) {
            return 500;
        }
        self.response.status.get().copied().unwrap_or(200)
    }

    pub(crate) fn note_no_answer(&self) {
        self.response.lacks_answer.store(true, Ordering::Relaxed);
    }

    pub(crate) fn note_status(&self, status: u16) {
        let _ = self.response.status.set(status);
    }

    pub(crate) fn note_redirect(&self, href: &str) {
        let is_script = |url: &str| {
            ["javascript:", "data:", "vbscript:"].iter().any(|scheme| url.starts_with(scheme))
        };
        let Some(url) =
            join(&self.public_url(), &keep_on_origin(href)).filter(|url| !is_script(url))
        else {
            report_error(
                "a load redirected to an invalid URL or a script. Pass one like \"/a?b\".",
            );
            return self.note_status(500);
        };
        let path = url.strip_prefix(split_origin(&self.url).0).filter(|path| path.starts_with('/'));
        let _ = self.response.redirect.set(path.map_or_else(|| url.clone(), keep_on_origin));
    }
}
