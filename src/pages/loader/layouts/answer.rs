//! `Loaded::in_layout`, which puts a page into a layout.

use std::any::Any;
use std::cell::Cell;
use std::rc::Rc;

use sycamore::prelude::*;

use super::layout::{Layout, LayoutSignal};
use super::slot::build_with_slot;
use crate::pages::loader::loaded::{LoadAnswer, Loaded};
use crate::pages::loader::page_identity::LayoutIdentity;

impl Loaded {
    /// Puts the page into a layout that stays while its pages change, such as a project's header
    /// and tabs. `build` gets a signal of `data`, and the page as `children`.
    ///
    /// ```
    /// # use sycamore::prelude::*;
    /// # use sycamore_loading_bar::*;
    /// # #[derive(Clone)] struct Topic { id: u32, title: String }
    /// # async fn fetch_topic() -> Topic { Topic { id: 1, title: String::new() } }
    /// async fn load(_: NavigationTarget) -> Loaded {
    ///     let topic = fetch_topic().await;
    ///     Loaded::page(|| view! { p { "The first post" } })
    ///         .in_layout(topic.id, topic, topic_layout)
    ///         .in_layout((), (), forum_shell)
    /// }
    ///
    /// fn topic_layout(topic: ReadSignal<Topic>, children: Children) -> View {
    ///     view! {
    ///         h1 { (topic.get_clone().title) }
    ///         section { (children) }
    ///         textarea(aria-label="Your reply")
    ///     }
    /// }
    ///
    /// fn forum_shell(_: ReadSignal<()>, children: Children) -> View {
    ///     view! { nav { "Forum" } (children) }
    /// }
    /// # let _ = create_root(|| _ = create_page_loader(load));
    /// ```
    ///
    /// Call it for the innermost layout first. On a redirect it does nothing.
    ///
    /// From the outside in, a layout stays while the next answer has the same `build` and an equal
    /// `key`. It then keeps its nodes and typed text, and its signal gets the new data. From the
    /// first layout that differs, all inside are built anew. `build` is compared as that of a [live
    /// page](Self::live_page) is, and a closure keeps what it captured when the layout was built.
    ///
    /// Show `children` once, directly in the view that `build` returns, and not in a dynamic view.
    /// What the layout provides as a context reaches its pages, but not `load`. Its guards, holds,
    /// title, actions and entry signals last as long as it does.
    pub fn in_layout<T: 'static>(
        mut self,
        key: impl PartialEq + 'static,
        data: T,
        build: impl FnOnce(ReadSignal<T>, Children) -> View + 'static,
    ) -> Self {
        let LoadAnswer::Page(build_inside) = self.answer else { return self };
        let typed = Rc::new(TypedLayout {
            identity: LayoutIdentity::of(&build),
            data: Cell::new(Some(data)),
            signal: Cell::new(None),
        });
        // `data.get()` returns the layout that was added last. So the answer gives its outermost
        // layout, and each layout links to the next one inside it.
        let layout =
            Rc::new(Layout::new(key, typed.clone(), build_inside, self.details.data.get()));
        self.details.data.add(layout.clone());
        let build = move |children| {
            typed.signal.set(typed.data.take().map(create_signal));
            typed.signal.get().map(|signal| build(*signal, children)).unwrap_or_default()
        };
        self.answer = LoadAnswer::Page(Box::new(|| build_with_slot(layout, Box::new(build))));
        self
    }
}

struct TypedLayout<T: 'static> {
    identity: LayoutIdentity<T>,
    /// The layout's data from this answer. `None` once it has been moved into a signal.
    data: Cell<Option<T>>,
    /// The signal that the layout reads. `None` unless the layout was built from this answer.
    signal: Cell<Option<Signal<T>>>,
}

impl<T> LayoutSignal for TypedLayout<T> {
    fn has_same_build(&self, next: &dyn LayoutSignal) -> bool {
        let next = (next as &dyn Any).downcast_ref::<Self>();
        next.is_some_and(|next| self.identity.is(&next.identity))
    }

    fn take_data_of(&self, next: &dyn LayoutSignal) {
        let data = (next as &dyn Any).downcast_ref::<Self>().and_then(|next| next.data.take());
        if let Some((signal, data)) = self.signal.get().zip(data) {
            signal.replace(data);
        }
    }
}
