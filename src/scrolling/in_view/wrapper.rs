//! Builds the wrapper element of `InView`, `Lazy`, `InfiniteLoader` and `Windowed`.

use sycamore::prelude::*;
use sycamore::web::{Attributes, CustomElement, GlobalProps, custom_element};

use crate::support::browser::report_error;

/// The HTML tags that can't have content. Sycamore panics on the server if such an element has
/// children.
const VOID_TAGS: &str =
    "area base br col command embed hr img input keygen link menuitem meta param source track wbr";

fn can_wrap(tag: &str) -> bool {
    tag.bytes().next().is_some_and(|first| first.is_ascii_alphabetic())
        && tag.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-')
        && !VOID_TAGS.as_bytes().split(|byte| *byte == b' ').any(|void| void == tag.as_bytes())
}

pub(crate) fn wrapper(
    mut tag: &'static str,
    node: NodeRef,
    attributes: Attributes,
) -> CustomElement {
    if !can_wrap(tag) {
        report_error("`tag` must name an element that has content, such as \"li\". Using \"div\".");
        tag = "div";
    }
    custom_element(tag).r#ref(node).spread(attributes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_names_of_elements_with_content_can_wrap() {
        assert!(["li", "h1", "my-card", "b"].into_iter().all(can_wrap));
        assert!(!["", "1a", "a b", "a>", "img", "wbr", "é"].into_iter().any(can_wrap));
    }
}
