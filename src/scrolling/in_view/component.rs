//! `InView`, the component form of `create_in_view`.

use sycamore::prelude::*;
use sycamore::web::{Attributes, GlobalProps};

use super::wrapper::wrapper;
use super::{InViewOptions, create_in_view};
use crate::support::reactive::{Render, some_render};

/// The props of [`InView`].
#[derive(Props)]
pub struct InViewProps {
    /// The wrapper's tag.
    #[prop(default = "div")]
    tag: &'static str,
    /// What counts as in view, and the callbacks for entering and leaving.
    #[prop(default)]
    options: InViewOptions,
    /// A signal that is set to whether the wrapper is in view, from the browser's first report on.
    #[prop(default)]
    signal: Option<Signal<bool>>,
    /// A view that shows after the children while the wrapper is in view.
    #[prop(default, setter(transform = |view: impl Fn() -> View + 'static| some_render(view)))]
    when_visible: Option<Render>,
    /// A view that shows after the children while the wrapper is out of view.
    #[prop(default, setter(transform = |view: impl Fn() -> View + 'static| some_render(view)))]
    when_hidden: Option<Render>,
    /// The wrapper's content, which is rendered whether or not the wrapper is in view.
    #[prop(default)]
    children: Children,
    /// Other attributes, which are forwarded to the wrapper element.
    #[prop(attributes(html, div))]
    attributes: Attributes,
}

/// An element that knows whether it is in view. Its children always render, and attributes such as
/// `class` and `on:click` are forwarded to it.
///
/// ```
/// # use sycamore::prelude::*;
/// # use sycamore_loading_bar::{InView, InViewOptions};
/// #[component]
/// fn Chapter() -> View {
///     let (seen, options) = (create_signal(false), InViewOptions::default().threshold(0.5));
///     view! {
///         InView(tag="section", class="chapter", options=options, signal=seen, when_visible=|| view! { "👀" }) {
///             h2 { "Chapter one" }
///         }
///     }
/// }
/// # assert!(sycamore::render_to_string(Chapter).contains("<section class=\"chapter\""));
/// ```
///
/// # Props
///
/// Every prop is optional.
///
/// - `tag`: the tag of the wrapper element. The default is `div`.
/// - `options`: the [`InViewOptions`], which say what counts as in view and hold the callbacks.
/// - `signal`: a `Signal<bool>` of yours. From the browser's first report on, `InView` sets the
///   signal to whether the wrapper is in view.
/// - `when_visible`: a closure whose view follows the children while the wrapper is in view.
/// - `when_hidden`: a closure whose view follows the children while the wrapper is out of view.
/// - `children`: the content, which is always rendered.
/// - Any other attribute is forwarded to the wrapper.
///
/// # On the server
///
/// `InView` renders the [initial](InViewOptions::initial) state.
#[component]
pub fn InView(props: InViewProps) -> View {
    let InViewProps { tag, options, signal, when_visible, when_hidden, children, attributes } =
        props;
    let node = create_node_ref();
    let in_view = create_in_view(node, InViewOptions { mirror: signal, ..options });
    let by_state = (when_visible.is_some() || when_hidden.is_some()).then(|| {
        View::from_dynamic(move || {
            let view = if in_view.get() { &when_visible } else { &when_hidden };
            view.as_ref().map(untrack).unwrap_or_default()
        })
    });
    wrapper(tag, node, attributes).children((children.call(), by_state)).into()
}
