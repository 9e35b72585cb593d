//! Tells whether two functions build the same page, or the same layout.

use std::any::{Any, TypeId, type_name};
use std::ptr;

use sycamore::prelude::*;

pub(super) type PageIdentity<T> = Identity<
    fn(ReadSignal<T>) -> View,
    dyn FnOnce(ReadSignal<T>) -> View,
    dyn Fn(ReadSignal<T>) -> View,
>;

pub(super) type LayoutIdentity<T> = Identity<
    fn(ReadSignal<T>, Children) -> View,
    dyn FnOnce(ReadSignal<T>, Children) -> View,
    dyn Fn(ReadSignal<T>, Children) -> View,
>;

/// Identifies the function that builds a live page or a layout. The type parameters are that
/// function's signature in three forms: a function pointer, a `dyn FnOnce` and a `dyn Fn`.
pub(super) enum Identity<Pointer, Once: ?Sized, Shared: ?Sized> {
    /// A named function or a closure, which is identified by its unique type.
    Type(TypeId),
    Pointer(Pointer),
    /// A boxed function, which is identified by its vtable. The pointer's data address is null.
    BoxedOnce(*const Once),
    Boxed(*const Shared),
    /// Any other box or reference. It could hold any function, so it never counts as the same.
    Unknown,
}

impl<Pointer, Once, Shared> Identity<Pointer, Once, Shared>
where
    Pointer: Copy + PartialEq + 'static,
    Once: ?Sized + 'static,
    Shared: ?Sized + 'static,
{
    pub(super) fn of<F: 'static>(build: &F) -> Self {
        let (any, name) = (build as &dyn Any, type_name::<F>());
        if let Some(pointer) = any.downcast_ref() {
            Self::Pointer(*pointer)
        } else if let Some(boxed) = any.downcast_ref::<Box<Once>>() {
            Self::BoxedOnce(ptr::from_ref(&**boxed).with_addr(0))
        } else if let Some(boxed) = any.downcast_ref::<Box<Shared>>() {
            Self::Boxed(ptr::from_ref(&**boxed).with_addr(0))
        } else if size_of::<F>() == 0 || name.ends_with("{{closure}}") && !name.starts_with('&') {
            Self::Type(TypeId::of::<F>())
        } else {
            Self::Unknown
        }
    }

    /// Whether both identities name the same function. Comparing addresses is safe: if the compiler
    /// gives one function two addresses, its page is merely built again, and it gives two functions
    /// one address only if they behave the same.
    pub(super) fn is(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Type(one), Self::Type(other)) => one == other,
            (Self::Pointer(one), Self::Pointer(other)) => one == other,
            (Self::BoxedOnce(one), Self::BoxedOnce(other)) => ptr::eq(*one, *other),
            (Self::Boxed(one), Self::Boxed(other)) => ptr::eq(*one, *other),
            _ => false,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    type Data = ReadSignal<u8>;

    fn post(_: Data) -> View {
        "post".into()
    }

    fn editor(_: Data) -> View {
        "editor".into()
    }

    fn same<A: 'static, B: 'static>(one: A, other: B) -> bool {
        PageIdentity::<u8>::of(&one).is(&Identity::of(&other))
    }

    #[test]
    fn a_page_is_itself_and_no_other_however_it_is_passed() {
        let capturing = |text: &'static str| move |_: Data| View::from(text);
        let pointer = |page: fn(Data) -> View| page;
        let once = |is_post: bool| -> Box<dyn FnOnce(Data) -> View> {
            if is_post { Box::new(capturing("post")) } else { Box::new(editor) }
        };
        let shared = |is_post: bool| -> Box<dyn Fn(Data) -> View> {
            if is_post { Box::new(post) } else { Box::new(editor) }
        };
        assert!(same(post, post) && !same(post, editor));
        assert!(same(capturing("a"), capturing("b")) && !same(capturing("a"), post));
        assert!(same(pointer(post), pointer(post)) && !same(pointer(post), pointer(editor)));
        assert!(same(once(true), once(true)) && !same(once(true), once(false)));
        assert!(same(shared(true), shared(true)) && !same(shared(true), shared(false)));
        let lent = |page: &'static dyn Fn(Data) -> View| page;
        assert!(!same(lent(&post), lent(&editor)));
        assert!(!same(Box::new(pointer(post)), Box::new(pointer(editor))));
    }
}
