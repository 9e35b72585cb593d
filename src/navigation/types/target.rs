//! An address inside the app.

use std::rc::Rc;

use sycamore_router::Route;

use crate::support::utf8;

/// Where a navigation comes from or goes to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NavigationTarget(Rc<Parts>);

#[derive(Debug, PartialEq, Eq)]
struct Parts {
    url: String,
    path: String,
}

impl NavigationTarget {
    /// Creates the target for the absolute `url`. `encoded_path` is the path of `url` without the
    /// base.
    pub(crate) fn new(url: &str, encoded_path: &str) -> Self {
        let path = if encoded_path.is_empty() { "/" } else { encoded_path };
        // Percent-encoded delimiters stay encoded. Otherwise they could split a path segment, or be
        // decoded twice.
        Self(Rc::new(Parts { url: url.to_owned(), path: percent_decode(path, b"%/?#;:@&=+$,") }))
    }

    /// The whole URL, such as `https://example.com/app/caf%C3%A9?page=2#top`.
    pub fn url(&self) -> &str {
        &self.0.url
    }

    /// The path without the `<base>`, such as `/café`. It is decoded, except for `%` and the
    /// delimiters that `decodeURI` keeps.
    pub fn path(&self) -> &str {
        &self.0.path
    }

    /// The query as it stands in the URL, such as `?page=2`, or an empty string.
    pub fn query(&self) -> &str {
        split_before(without_hash(self.url()), b'?').1
    }

    /// The first value of a query parameter, decoded.
    pub fn param(&self, name: &str) -> Option<String> {
        self.params().find(|(key, _)| key == name).map(|(_, value)| value)
    }

    /// The name and value of every query parameter, decoded, in order and with repeats.
    pub fn params(&self) -> impl Iterator<Item = (String, String)> {
        let decode = |text: &str| {
            String::from_utf8_lossy(&decode_bytes(&text.replace('+', " "), b"")).into_owned()
        };
        let pairs = self.query().get(1..).unwrap_or("").split('&').filter(|pair| !pair.is_empty());
        pairs.map(move |pair| {
            let (name, value) = split_before(pair, b'=');
            (decode(name), decode(value.get(1..).unwrap_or("")))
        })
    }

    /// The hash as it stands in the URL, such as `#top`, or an empty string.
    pub fn hash(&self) -> &str {
        split_before(self.url(), b'#').1
    }

    /// The route that the path matches, with its parameters.
    ///
    /// ```
    /// #[derive(sycamore_router::Route)]
    /// enum Page {
    ///     #[to("/post/<id>")]
    ///     Post { id: u32 },
    ///     #[not_found]
    ///     NotFound,
    /// }
    ///
    /// # fn example(to: sycamore_loading_bar::NavigationTarget) {
    /// if let Page::Post { id } = to.route() {
    ///     println!("opening post {id}");
    /// }
    /// # }
    /// ```
    pub fn route<R: Route>(&self) -> R {
        R::default().match_path(self.path())
    }

    /// Whether the two addresses are equal apart from their hashes.
    pub(crate) fn is_same_page(&self, other: &Self) -> bool {
        without_hash(self.url()) == without_hash(other.url())
    }
}

/// Splits `text` just before the first `delimiter`, which must be ASCII. The second part is empty
/// if there is none.
pub(crate) fn split_before(text: &str, delimiter: u8) -> (&str, &str) {
    let index = text.bytes().position(|byte| byte == delimiter);
    index.and_then(|index| text.split_at_checked(index)).unwrap_or((text, ""))
}

pub(crate) fn without_hash(url: &str) -> &str {
    split_before(url, b'#').0
}

/// Decodes all but the `kept` bytes. Text that doesn't decode to UTF-8 is returned as it is.
pub(crate) fn percent_decode(text: &str, kept: &[u8]) -> String {
    utf8::decode(&decode_bytes(text, kept)).unwrap_or_else(|| text.to_owned())
}

fn decode_bytes(text: &str, kept: &[u8]) -> Vec<u8> {
    let hex = |digit: u8| char::from(digit).to_digit(16);
    let mut decoded = Vec::new();
    let mut rest = text.as_bytes();
    while let [first, tail @ ..] = rest {
        let mut byte = *first;
        rest = tail;
        if let (b'%', [high, low, after @ ..]) = (byte, tail)
            && let (Some(high), Some(low)) = (hex(*high), hex(*low))
            && let escaped = (high * 16 + low) as u8
            && kept.iter().all(|kept| *kept != escaped)
        {
            (byte, rest) = (escaped, after);
        }
        decoded.push(byte);
    }
    decoded
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn query_and_hash_are_split_at_their_first_delimiter() {
        let target = NavigationTarget::new("http://x/a?next=/b?c#d?e#f", "/a");
        assert_eq!((target.query(), target.hash()), ("?next=/b?c", "#d?e#f"));
        let target = NavigationTarget::new("http://x/a#d?e", "/a");
        assert_eq!((target.query(), target.hash()), ("", "#d?e"));
    }

    #[test]
    fn parameters_are_decoded_as_a_form_encodes_them() {
        let target = NavigationTarget::new("http://x/?a=1+%2B&&%C3%A9&a==%E9%#b=2", "/");
        let params: Vec<_> = target.params().map(|(name, value)| name + ":" + &value).collect();
        assert_eq!(params, ["a:1 +", "é:", "a:=\u{fffd}%"]);
        assert_eq!((target.param("a").as_deref(), target.param("b")), (Some("1 +"), None));
    }

    #[test]
    fn paths_are_decoded_except_where_that_would_change_their_meaning() {
        for (encoded, path) in [
            ("", "/"),
            ("/caf%C3%A9", "/café"),
            ("/caf%c3%a9%20x", "/café x"),
            ("/a%2Fb%3F%23", "/a%2Fb%3F%23"),
            ("/%2541", "/%2541"),
            ("/%E9", "/%E9"),
            ("/100%", "/100%"),
            ("/%zz%4", "/%zz%4"),
        ] {
            assert_eq!(NavigationTarget::new("http://x/", encoded).path(), path);
        }
    }
}
