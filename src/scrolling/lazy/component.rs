//! Content that is built only when the reader comes near.

use sycamore::prelude::*;
use sycamore::web::{Attributes, GlobalProps};
use wasm_bindgen::JsCast;

use super::content::Content;
use super::reserved::Reserved;
use crate::scrolling::in_view::wrapper;
use crate::scrolling::in_view::{InViewOptions, InViewRoot, Margin, NEAR, create_in_view};
use crate::support::markers::Markers;
use crate::support::reactive::{Render, some_render};

/// The props of [`Lazy`].
#[derive(Props)]
pub struct LazyProps {
    /// Builds the content, once the wrapper comes near the root.
    #[prop(setter(transform = |view: impl Fn() -> View + 'static| Box::new(view) as Render))]
    view: Render,
    /// The view that shows until the content is built and has loaded.
    #[prop(default, setter(transform = |view: impl Fn() -> View + 'static| some_render(view)))]
    placeholder: Option<Render>,
    /// The height to reserve, in pixels.
    #[prop(default)]
    height: Option<u32>,
    /// The width to reserve, in pixels, for a list that runs sideways.
    #[prop(default)]
    width: Option<u32>,
    /// Disposes of the content when it is no longer near, and builds it again on return.
    #[prop(default)]
    unload: bool,
    /// The area that the wrapper must come near. The default is the viewport.
    #[prop(default, setter(into))]
    root: InViewRoot,
    /// The distance from the viewport, or from `root`, at which the content is built.
    #[prop(default = NEAR.into(), setter(into))]
    margin: Margin,
    /// The wrapper's tag.
    #[prop(default = "div")]
    tag: &'static str,
    /// Other attributes, which are forwarded to the wrapper element.
    #[prop(attributes(html, div))]
    attributes: Attributes,
}

/// An element that builds its content only when the element comes near the viewport. The
/// placeholder stays until async content has loaded. That wait neither suspends the page nor starts
/// the bar.
///
/// ```
/// # use sycamore::prelude::*;
/// # use sycamore_loading_bar::Lazy;
/// # #[component] async fn Comments() -> View { view! { "First!" } }
/// fn article() -> View {
///     view! { Lazy(height=400, placeholder=|| view! { "Comments" }, view=|| view! { Comments {} }) }
/// }
/// # assert!(!sycamore::render_to_string(article).contains("First!"));
/// ```
///
/// # Props
///
/// Only `view` is required.
///
/// - `view`: a closure that builds the content. The closure isn't reactive, so read signals inside
///   its `view!`.
/// - `placeholder`: a closure whose view shows until the content is built and has loaded. The
///   default is an empty view.
/// - `height`: the pixels of height to reserve until the content shows. Reserve a size here or in
///   CSS, or else many empty wrappers are near at once.
/// - `width`: the pixels of width to reserve, for a list that runs sideways.
/// - `unload`: `true` disposes of the content when the wrapper is no longer near, and builds the
///   content again on return. The wrapper keeps its measured size meanwhile, and content that has
///   focus stays. By default, content stays once built.
/// - `root`: the [`InViewRoot`] that the wrapper must come near. The default is the viewport.
/// - `margin`: the distance from the root that counts as near, as a [`Length`](crate::Length) or a
///   [`Margin`]. The default is 200 px.
/// - `tag`: the tag of the wrapper element. The default is `div`.
/// - Any other attribute is forwarded to the wrapper.
///
/// # On the server
///
/// `Lazy` renders the placeholder at the reserved size.
///
/// # Limits
///
/// - The server writes the reserved size as a `style` attribute. Under a strict Content Security
///   Policy, or with a `style` of your own, the size applies only from hydration on.
/// - After a reload, measured sizes are forgotten, so the scroll position is off by the difference
///   between the reserved and the real sizes.
/// - The first report comes after the first paint, so even at the top of a page the placeholder
///   shows for a frame.
/// - With `unload`, a block wrapper contains the margins of its content, so that they count towards
///   its size.
#[component]
pub fn Lazy(props: LazyProps) -> View {
    let LazyProps { view, placeholder, height, width, unload, root, margin, tag, attributes } =
        props;
    let placeholder = placeholder.unwrap_or_else(|| Box::new(View::new));
    let (node, reserved) = (create_node_ref(), Reserved([height, width]));
    let element = wrapper(tag, node, attributes);
    if is_ssr!() {
        let inside = Markers::on_server(placeholder());
        return element.attr("style", reserved.to_attribute()).children(inside).into();
    }
    let content =
        Content::new(untrack(|| node.get()).unchecked_into(), view, placeholder, reserved, unload);
    let (coming, going) = (content.clone(), content.clone());
    let options = InViewOptions::default().root(root).margin(margin).once(!unload);
    create_in_view(
        node,
        options.on_enter(move |_| coming.set_near(true)).on_exit(move |_| going.set_near(false)),
    );
    element.children(content.first_view()).into()
}
