//! `CacheOptions::stale_for`: answers with a value past its age, and fetches it again in the
//! background.

use std::rc::Rc;

use sycamore::futures::spawn_local;
use sycamore::prelude::*;

use super::core::{Core, Stale};
use super::handle::CacheOptions;
use super::keys::Key;
use super::request::Value;
use crate::navigation::Outdated;
use crate::pages::loader::Revalidation;
use crate::support::alarm::{Millis, millis};

/// For this long after a stale value was fetched, the async parts of a page whose load has read it
/// use it without fetching it again. Otherwise their fetch would rebuild the page, and they would
/// fetch for ever.
const PAGE_SHARING_MS: Millis = 10_000.0;

impl CacheOptions {
    /// A value that is past [`max_age`](Self::max_age) by less than `stale_for` answers at once,
    /// and is fetched again in the background. So Back, a link and a preload show their page with
    /// no bar.
    ///
    /// When the answer comes, a page that read the value is refreshed, as after
    /// [`set`](crate::LoadCache::set), so make that a [live page](crate::Loaded::live_page).
    /// [`is_refreshing`](crate::PageLoader::is_refreshing) is `true` meanwhile. If the request
    /// fails, the page and the value stay, and
    /// [`refresh_failure`](crate::PageLoader::refresh_failure) is 503.
    ///
    /// For ten seconds after it came, a value that a page's load has read is fetched again only for
    /// another load. So the async parts of that page add no request.
    ///
    /// A value that was invalidated or forgotten is never served. Under an outlet, the background
    /// request refills the cache and refreshes nothing. On the server, this option has no effect.
    pub fn stale_for(self, stale_for: std::time::Duration) -> Self {
        self.with_stale(Stale { lasts: millis(stale_for), answer: answer_if_stale })
    }
}

fn answer_if_stale(core: &Rc<Core>, key: &Key, lasts: Millis) -> Option<Value> {
    let (value, age) = core.value(key).filter(|_| is_not_ssr!())?;
    (0.0..lasts).contains(&(age - core.max_age())).then_some(())?;
    let is_pages_own =
        age < PAGE_SHARING_MS && core.calling_load().is_none() && !key.readers().is_empty();
    if !is_pages_own && !core.is_fetching(key) {
        revalidate(core.clone(), key.clone(), value.clone());
    }
    Some(value)
}

fn revalidate(core: Rc<Core>, key: Key, stale: Value) {
    let (request, read) = (core.clone().request(key.clone()), key.clone());
    let revalidation = core.in_scope(|| Revalidation::start(Box::new(move || read.readers())));
    spawn_local(async move {
        let answer = request.answer().await;
        // Ignore this request's result if the key was given another value, or forgotten, meanwhile.
        let is_kept =
            |value: &Value| core.value(&key).is_some_and(|(kept, _)| Rc::ptr_eq(&kept, value));
        match answer {
            _ if core.has_ended() => {}
            Ok(value) if is_kept(&value) => core.outdate_readers(&[key], Outdated::Revalidated),
            Err(_) if is_kept(&stale) => revalidation.fail(),
            _ => {}
        }
    });
}
