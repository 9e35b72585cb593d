//! Views that are built later, or more than once. `Children` can be neither.

use sycamore::prelude::*;

pub(crate) type Render = Box<dyn Fn() -> View>;

/// The setter of an optional prop.
pub(crate) fn some_render(view: impl Fn() -> View + 'static) -> Option<Render> {
    Some(Box::new(view))
}
