//! Hands the values that the server has fetched to the first load in the browser.
//!
//! Each value is written as an empty `template` after the page, with its key and the value as JSON
//! in attributes.

mod reader;
mod writer;

pub(super) use reader::expire_after_first_load;
use serde::Serialize;
use serde::de::DeserializeOwned;
use sycamore::prelude::*;
pub(super) use writer::{Place, last_chunk};

/// Fetches on the server, and hands the value to the first load in the browser, so that the page
/// hydrates at once and makes no second request.
///
/// ```
/// # use sycamore_loading_bar::from_server;
/// # async fn request_title(_: u32) -> Result<String, String> { Ok(String::new()) }
/// async fn fetch_title(id: u32) -> Result<String, String> {
///     from_server(format!("title/{id}"), request_title(id)).await
/// }
/// ```
///
/// On the server, it awaits `future` and writes the value into the page, where **anyone who gets
/// the page can read it**. At the first load in the browser, it answers with that value and never
/// polls `future`. At any other time it just awaits `future`, as it does if the value is missing,
/// damaged or of another shape.
///
/// The key must name all that the request depends on, such as a parameter of the query. Calls with
/// one key all get the value that came first, on both sides. The server gets it back from its JSON
/// too, so that both render the same. A value that can't be serialized is reported on the server's
/// standard error, and the browser fetches it again.
///
/// **Don't hand over a `HashMap` or a `HashSet` that you make rows from.** It iterates in a
/// different order in the browser than on the server, so hydration gives rows the event handlers of
/// other rows. Use a `Vec` or a `BTreeMap`.
pub async fn from_server<F>(key: impl Into<String>, future: F) -> F::Output
where
    F: IntoFuture<Output: Serialize + DeserializeOwned>,
{
    // Encode the key as JSON, so that it has no character that the HTML parser would change.
    let key = serde_json::to_string(&key.into()).unwrap_or_default();
    let parse = |json: String| serde_json::from_str(&json).ok();
    if is_not_ssr!() {
        return match reader::read(&key).and_then(parse) {
            Some(value) => value,
            None => future.await,
        };
    }
    let value = future.await;
    writer::write(key, serde_json::to_string(&value)).and_then(parse).unwrap_or(value)
}
