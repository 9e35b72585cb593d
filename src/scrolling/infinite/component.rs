//! The `InfiniteLoader` component: the element that triggers loading, with its status and its
//! button.

use std::rc::Rc;

use sycamore::prelude::*;
use sycamore::web::{
    Attributes, GlobalAttributes, GlobalProps, HtmlGlobalAttributes, HtmlNode, StringAttribute,
    ViewHtmlNode, events,
};
use wasm_bindgen::JsCast;
use web_sys::{FocusEvent, HtmlElement, KeyboardEvent};

use super::loader::load_when_near;
use super::tab_stop::TabStop;
use super::{InfiniteList, ListStatus, LoaderOptions};
use crate::scrolling::in_view::dom::holds_focus;
use crate::scrolling::in_view::{InViewRoot, Margin, NEAR, wrapper};
use crate::support::browser::focus_without_scrolling;
use crate::support::internals::is_hydrating;
use crate::support::reactive::{Render, some_render};

type RenderError<E> = Box<dyn Fn(Rc<E>, Rc<dyn Fn()>) -> View>;

/// The props of [`InfiniteLoader`].
#[derive(Props)]
pub struct InfiniteLoaderProps<T: 'static, E: 'static> {
    /// The list to load.
    list: InfiniteList<T, E>,
    /// The area that the end of the rows must come near. In a scroll container, pass the container.
    #[prop(default, setter(into))]
    root: InViewRoot,
    /// The distance from the root at which the next batch is requested.
    #[prop(default = NEAR.into(), setter(into))]
    margin: Margin,
    /// Shown while a request is in flight.
    #[prop(default, setter(transform = |view: impl Fn() -> View + 'static| some_render(view)))]
    loading: Option<Render>,
    /// Shown when the list is complete and empty.
    #[prop(default, setter(transform = |view: impl Fn() -> View + 'static| some_render(view)))]
    no_results: Option<Render>,
    /// Shown when the list is complete and has items.
    #[prop(default, setter(transform = |view: impl Fn() -> View + 'static| some_render(view)))]
    no_more: Option<Render>,
    /// Shown while loading is paused after many empty batches.
    #[prop(default, setter(transform = |view: impl Fn() -> View + 'static| some_render(view)))]
    cooling_off: Option<Render>,
    /// Replaces the failure message and the "Retry" button. The closure gets the error, and a
    /// function that retries.
    #[prop(default, setter(transform = |view: impl Fn(Rc<E>, Rc<dyn Fn()>) -> View + 'static| {
        Some(Box::new(view) as RenderError<E>)
    }))]
    error: Option<RenderError<E>>,
    /// The text of the button that loads more.
    #[prop(default = "Load more".into(), setter(into))]
    more_label: StringAttribute,
    /// The tag of the element that `InfiniteLoader` adds, such as `li` where the rows are items of
    /// a list.
    #[prop(default = "div")]
    tag: &'static str,
    /// The view of the list's rows.
    #[prop(default)]
    children: Children,
}

/// Shows its children, which are the rows of a list, and loads more rows when their end comes
/// within 200 px of the view. `InfiniteLoader` adds a `div.infinite-loader` after the rows, or
/// ahead of the rows in an [upward](crate::ListOptions::upward) list. That element holds the
/// status, which screen readers announce politely, and a button for keyboard users.
///
/// ```
/// # use sycamore::prelude::*;
/// # use sycamore_loading_bar::{InfiniteList, InfiniteLoader};
/// fn feed(list: InfiniteList<String, String>) -> View {
///     view! {
///         InfiniteLoader(
///             list=list,
///             no_more=|| view! { "That's all" },
///             error=|error, retry| view! { (error.to_string()) button(on:click=move |_| retry()) { "Again" } },
///         ) {
///             ul { Indexed(list=list.items(), view=|text| view! { li { (text) } }) }
///         }
///     }
/// }
/// ```
///
/// # Props
///
/// Only `list` is required.
///
/// - `list`: the [`InfiniteList`] to load.
/// - `children`: the view of the list's rows.
/// - `root`: the [`InViewRoot`] that the end of the rows must come near. The default is the
///   viewport. In a scroll container, pass the container's `NodeRef`.
/// - `margin`: the distance from the root that counts as near, as a [`Length`](crate::Length) or a
///   [`Margin`]. The default is 200 px.
/// - `loading`: a closure whose view shows during a request. The default is "Loading…".
/// - `no_results`: a closure whose view shows when the list is complete and empty. The default is
///   "No results".
/// - `no_more`: a closure whose view shows when the list is complete and has items. The default is
///   "No more data".
/// - `cooling_off`: a closure whose view shows while the
///   [loop guard](crate::ListOptions::loop_guard) pauses loading. The default is "Still looking…".
/// - `error`: a closure whose view shows after a failed request. The closure gets the error in an
///   `Rc`, and a function that retries. The default is "Loading failed." and a "Retry" button.
/// - `more_label`: the text of the button that loads more. The default is "Load more".
/// - `tag`: the tag of the added element, such as `li` among list items. The default is `div`.
///
/// # On the server
///
/// `InfiniteLoader` renders the rows that the list has, and the list's status.
///
/// # Limits
///
/// - `InfiniteLoader` stops requesting batches if rows have no height, if your view leaves the rows
///   out, if its element stands at the wrong end, or if its `root` doesn't scroll. Any scroll, even
///   by a script, resumes loading.
/// - If rows stand directly in a `column-reverse` pane, CSS shows the first at the bottom, so
///   reverse the items. With an element around the rows, nothing needs to change.
/// - If rows above the reader change size later, in an upward list without
///   [`Windowed`](crate::Windowed), the place holds only in browsers with scroll anchoring. Give
///   images their size.
#[component]
pub fn InfiniteLoader<T: 'static, E: 'static>(props: InfiniteLoaderProps<T, E>) -> View {
    let InfiniteLoaderProps { list, root, margin, error, more_label, children, tag, .. } = props;
    let (loader, status) = (create_node_ref(), list.status());
    let after_rows = list.remote.upward.then(HtmlNode::create_marker_node);
    let marker =
        after_rows.as_ref().filter(|_| is_not_ssr!()).map(|marker| marker.as_web_sys().clone());
    load_when_near(list.remote, loader, LoaderOptions::default().root(root).margin(margin), marker);

    let markup = wrapper(tag, loader, Attributes::new());
    let tab_stop = TabStop::default();
    let button = button(list, loader, error.is_none(), more_label, tab_stop.clone());
    let (region, is_empty) =
        (create_node_ref(), create_selector(move || list.items().with(Vec::is_empty)));
    let message = move || {
        let or_text = |view: &Option<Render>, text: &'static str| {
            view.as_ref().map_or_else(|| text.into(), untrack)
        };
        rescue_focus(region, loader);
        match status.get_clone() {
            ListStatus::Ready => View::new(),
            ListStatus::Loading => or_text(&props.loading, "Loading…"),
            ListStatus::CoolingOff => or_text(&props.cooling_off, "Still looking…"),
            ListStatus::Complete if is_empty.get() => or_text(&props.no_results, "No results"),
            ListStatus::Complete => or_text(&props.no_more, "No more data"),
            ListStatus::Failed(failure) => match &error {
                Some(view) => untrack(|| view(failure, Rc::new(move || list.retry()))),
                None => "Loading failed.".into(),
            },
        }
    };
    let message = View::from_dynamic(message);
    let (leaving, inside) =
        (tab_stop.clone(), view! { div(r#ref=region, role="status") { (message) } (button) });
    let markup = markup
        .class("infinite-loader")
        .attr("data-status", move || status.with(ListStatus::as_str))
        .attr("tabindex", "-1")
        .on(events::keydown, move |key: KeyboardEvent| tab_stop.on_key(&key))
        .on(events::focusout, move |focus: FocusEvent| {
            if focus.related_target().map(JsCast::unchecked_into) != untrack(|| loader.try_get()) {
                leaving.forget();
            }
        })
        .children(inside);
    // Turn off scroll anchoring on `InfiniteLoader`'s element. A browser that anchored there would
    // follow the element down, and the list would load without end.
    element(loader).map(|loader| loader.style().set_property("overflow-anchor", "none"));
    match after_rows {
        Some(after_rows) => (markup, children.call(), after_rows).into(),
        None => (children.call(), markup).into(),
    }
}

/// Builds the one button that serves as both "Load more" and "Retry". While a batch is fetched, the
/// button stays only if it has focus.
fn button<T, E>(
    list: InfiniteList<T, E>,
    loader: NodeRef,
    retries: bool,
    label: StringAttribute,
    tab_stop: TabStop,
) -> View {
    let (node, status) = (create_node_ref(), list.status());
    let is_shown = create_selector(move || match status.get_clone() {
        ListStatus::Ready => true,
        ListStatus::Failed(_) => retries,
        ListStatus::Complete => false,
        ListStatus::Loading | ListStatus::CoolingOff => {
            element(node).is_some_and(|button| holds_focus(&button))
        }
    });
    let has_failed = move || status.with(|status| matches!(status, ListStatus::Failed(_)));
    let is_busy = move || {
        status.with(|status| matches!(status, ListStatus::Loading | ListStatus::CoolingOff))
    };
    let press = move |_| {
        // Ignore a press during hydration: loading would make new elements, which would panic.
        if is_hydrating() {
            return;
        }
        // An upward list needs no help with Tab, since its new rows come right after the button.
        if let Some(loader) = element(loader).filter(|_| !list.remote.upward) {
            tab_stop.note(&loader);
        }
        if has_failed() { list.retry() } else { list.load_more() }
    };
    View::from_dynamic(move || {
        rescue_focus(node, loader);
        let (label, press) = (label.clone(), press.clone());
        let text = move || {
            if has_failed() { "Retry".into() } else { label.get_clone().unwrap_or_default() }
        };
        is_shown.get().then(|| view! {
            button(r#ref=node, r#type="button", aria-disabled=is_busy().then_some("true"), on:click=press) { (text) }
        })
    })
}

fn element(node: NodeRef) -> Option<HtmlElement> {
    untrack(|| node.try_get()).map(JsCast::unchecked_into)
}

/// Moves focus to `InfiniteLoader`'s element if focus is inside `part`. Call this before the
/// content of `part` is removed, so that a keyboard user keeps their place.
fn rescue_focus(part: NodeRef, loader: NodeRef) {
    if let Some(loader) = element(loader)
        && element(part).is_some_and(|part| holds_focus(&part))
    {
        untrack(|| focus_without_scrolling(&loader));
    }
}
