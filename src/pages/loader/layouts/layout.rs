//! One layout of one answer, with the types of its key and its data erased.

use std::any::Any;
use std::cell::Cell;
use std::rc::Rc;

use sycamore::prelude::*;

use crate::pages::loader::load::Load;
use crate::pages::loader::loaded::BuildPage;
use crate::support::browser::warn;

pub(super) struct Layout {
    key: Box<dyn Any>,
    keys_equal: fn(&dyn Any, &dyn Any) -> bool,
    data: Rc<dyn LayoutSignal>,
    /// Builds the layout's `children`: the next layout inside, or the page. `None` once taken.
    build_inside: Cell<Option<BuildPage>>,
    /// The layout directly inside this one, if there is one.
    inner: Option<Rc<Layout>>,
}

/// A layout's `build` function and data, with their types erased. Implemented by
/// `answer::TypedLayout`.
pub(super) trait LayoutSignal: Any {
    fn has_same_build(&self, next: &dyn LayoutSignal) -> bool;

    /// Moves the data of `next` into the signal of this layout.
    fn take_data_of(&self, next: &dyn LayoutSignal);
}

impl Layout {
    pub(super) fn new<K: PartialEq + 'static>(
        key: K,
        data: Rc<dyn LayoutSignal>,
        build_inside: BuildPage,
        inner: Option<Rc<Self>>,
    ) -> Self {
        Self {
            key: Box::new(key),
            keys_equal: |one, other| one.downcast_ref::<K>() == other.downcast_ref(),
            data,
            build_inside: Cell::new(Some(build_inside)),
            inner,
        }
    }

    /// The layouts of the answer of `load`, outermost first.
    pub(super) fn all_of(load: &Load) -> impl Iterator<Item = Rc<Self>> + use<> {
        let outermost = load.details().and_then(|details| details.data.get());
        std::iter::successors(outermost, |layout: &Rc<Self>| layout.inner.clone())
    }

    pub(super) fn stays_for(&self, next: &Self) -> bool {
        self.data.has_same_build(&*next.data) && (self.keys_equal)(&*self.key, &*next.key)
    }

    /// Warns if this layout is built again only because the key of `next` has a different type.
    pub(super) fn check_key_type(&self, next: &Self) {
        if self.data.has_same_build(&*next.data) && (*self.key).type_id() != (*next.key).type_id() {
            warn(
                "a layout was built anew because its key has another type, such as `u32` in one call of `in_layout` and `i32` in the other. Give both calls one type.",
            );
        }
    }

    pub(super) fn take_data_of(&self, next: &Self) {
        self.data.take_data_of(&*next.data);
    }

    pub(super) fn take_inside(&self) -> BuildPage {
        self.build_inside.take().unwrap_or_else(|| Box::new(View::new))
    }
}
