//! The component, and what makes it look again.

use std::cell::{Cell, OnceCell};
use std::hash::Hash;
use std::rc::Rc;

use gloo_timers::callback::Timeout;
use gloo_timers::future::TimeoutFuture;
use sycamore::futures::spawn_local_scoped;
use sycamore::prelude::*;
use sycamore::web::{Attributes, GlobalProps};
use wasm_bindgen::prelude::*;
use web_sys::{HtmlElement, ResizeObserver};

use super::heights::Heights;
use super::viewport::Viewport;
use crate::scrolling::in_view::{HYDRATION_POLL_MS, wrapper};
use crate::scrolling::memory::recall;
use crate::support::browser::listen;
use crate::support::internals::is_hydrating;

/// What the server renders, and the browser builds before it can measure.
const FIRST_ROWS: usize = 20;

/// The props of [`Windowed`].
#[derive(Props)]
pub struct WindowedProps<T: 'static, K: 'static, Key, Row>
where
    Key: Fn(&T) -> K + 'static,
    Row: Fn(T) -> View + 'static,
{
    /// All of the items. For a `Signal`, write `*signal`.
    list: ReadSignal<Vec<T>>,
    /// Tells the items apart.
    key: Key,
    /// Builds one row, which must be one element.
    view: Row,
    /// A guess in pixels, until rows have been measured.
    #[prop(default = 40)]
    row_height: u32,
    /// The tag of the element around the rows.
    #[prop(default = "div")]
    tag: &'static str,
    /// Forwarded to that element.
    #[prop(attributes(html, div))]
    attributes: Attributes,
}

/// As `Keyed`, but builds only the rows near the reader. Their heights may be unknown and may
/// differ. After Back, the same row is under the reader.
///
/// ```
/// # use sycamore::prelude::*;
/// # use sycamore_loading_bar::Windowed;
/// #[component]
/// fn Numbers() -> View {
///     let numbers = create_signal((0..10_000).collect::<Vec<u32>>());
///     view! { Windowed(tag="ul", list=*numbers, key=|number| *number, view=|number| view! { li { (number) } }) }
/// }
/// # assert_eq!(sycamore::render_to_string(Numbers).matches("<li").count(), 20);
/// ```
///
/// The rows run down one column, in the window or in a scroll container around this. Its element's
/// padding at the top and the bottom stands in for those that aren't built.
///
/// On the server, it renders the first 20 rows.
#[component]
pub fn Windowed<T, K, Key, Row>(props: WindowedProps<T, K, Key, Row>) -> View
where
    T: Clone + PartialEq + 'static,
    K: Hash + Eq + Clone + 'static,
    Key: Fn(&T) -> K + 'static,
    Row: Fn(T) -> View + 'static,
{
    let WindowedProps { list, key, view, row_height, tag, attributes } = props;
    let (node, key) = (create_node_ref(), Rc::new(key));
    let slice = move |rows| {
        list.with_untracked(|items| items.get(rows).map(<[T]>::to_vec).unwrap_or_default())
    };
    let first = 0..list.with_untracked(Vec::len).min(FIRST_ROWS);
    let built = create_signal(slice(first.clone()));
    let element = wrapper(tag, node, attributes);
    let row_key = key.clone();
    let rows = view! { Keyed(list=built, key=move |item| row_key(item), view=view) };
    let element = View::from(element.children(rows));
    if is_ssr!() {
        // An awaited batch comes after this.
        create_effect(move || {
            built.set(list.with(|items| items.iter().take(FIRST_ROWS).cloned().collect()))
        });
        return element;
    }

    let measured = Rc::new(OnceCell::<Rc<Viewport<K>>>::new());
    let ending = measured.clone();
    let heights = recall(move || ending.get().map(|viewport| viewport.take_heights()));
    let heights = heights.unwrap_or_else(|| Heights::new(row_height.into()));
    let container: HtmlElement = untrack(|| node.get()).unchecked_into();
    let viewport = Rc::new(Viewport::new(
        container.clone(),
        heights,
        first,
        Box::new(move |rows| built.set(slice(rows))),
    ));
    let _ = measured.set(viewport.clone());
    let start = move || {
        follow_reader(&viewport, &container);
        create_effect(move || {
            let keys = list.with(|items| items.iter().map(&*key).collect());
            untrack(|| viewport.update(Some(keys)));
        });
    };
    if is_hydrating() {
        // A view that makes an element during hydration panics.
        spawn_local_scoped(async move {
            while is_hydrating() {
                TimeoutFuture::new(HYDRATION_POLL_MS).await;
            }
            start();
        });
    } else {
        start();
    }
    element
}

/// Updates the viewport whenever the reader scrolls or a size changes, until the current scope ends.
fn follow_reader<K: Hash + Eq + Clone + 'static>(
    viewport: &Rc<Viewport<K>>,
    container: &HtmlElement,
) {
    let on = |name: &'static str, handler: fn(&Viewport<K>)| {
        let viewport = viewport.clone();
        listen(name, Box::new(move |_| handler(&viewport)));
    };
    on("scroll", |viewport| viewport.update(None));
    on("resize", |viewport| viewport.update(None));
    on("beforeprint", |viewport| viewport.set_printing(true));
    on("afterprint", |viewport| viewport.set_printing(false));

    let (viewport, observed) = (viewport.clone(), container.clone());
    let resume = Rc::new(Cell::new(None));
    let resuming = resume.clone();
    let resized =
        Closure::<dyn FnMut(JsValue, ResizeObserver)>::new(move |_, observer: ResizeObserver| {
            let height = observed.offset_height();
            let rows = observed.first_element_child().zip(observed.last_element_child());
            viewport.update(None);
            // The browser reports an error for a size that changes again within the frame.
            if height != observed.offset_height()
                || rows != observed.first_element_child().zip(observed.last_element_child())
            {
                observer.disconnect();
                let observed = observed.clone();
                resuming.set(Some(Timeout::new(0, move || observer.observe(&observed))));
            }
        });
    if let Ok(observer) = ResizeObserver::new(resized.as_ref().unchecked_ref()) {
        observer.observe(container);
        on_cleanup(move || {
            observer.disconnect();
            drop((resume.take(), resized));
        });
    }
}
