//! Content that is built only when the reader comes near.

use std::cell::Cell;
use std::rc::Rc;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use sycamore::prelude::*;
use sycamore::web::{Attributes, GlobalProps};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use super::dom::holds_focus;
use super::reserved::{Reserved, contain_margins};
use super::wrapper::wrapper;
use super::{InViewOptions, InViewRoot, Margin, NEAR, create_in_view};
use crate::browser::is_hydrating;
use crate::region::{Revealed, Slot};
use crate::render::{Render, some_render};

/// The props of [`Lazy`].
///
/// ```
/// # use sycamore::prelude::*;
/// # use sycamore_loading_bar::{Lazy, LazyProps};
/// # fn component() -> View {
/// Lazy(LazyProps::builder().view(|| view! { "Comments" }).height(400).build())
/// # }
/// ```
#[derive(Props)]
pub struct LazyProps {
    /// Builds the content.
    #[prop(setter(transform = |view: impl Fn() -> View + 'static| Box::new(view) as Render))]
    view: Render,
    /// Stands in until the content is built and has loaded.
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
    /// What it must come near to.
    #[prop(default, setter(into))]
    root: InViewRoot,
    /// How near that is.
    #[prop(default = NEAR.into(), setter(into))]
    margin: Margin,
    /// The wrapper's tag.
    #[prop(default = "div")]
    tag: &'static str,
    /// Forwarded to the wrapper.
    #[prop(attributes(html, div))]
    attributes: Attributes,
}

/// An element that builds its content only when it comes near the viewport. Async content keeps
/// the placeholder until it has loaded; it neither suspends the page nor starts the bar.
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
/// By default it is a `div`, near means within 200 px, and the content stays. With `unload=true`
/// it keeps its measured size while the content is away, and keeps the content while that has focus.
///
/// On the server, it renders the placeholder at the reserved size.
#[component]
pub fn Lazy(props: LazyProps) -> View {
    let LazyProps { view, placeholder, height, width, unload, root, margin, tag, attributes } =
        props;
    let placeholder = placeholder.unwrap_or_else(|| Box::new(View::new));
    let (node, reserved) = (create_node_ref(), Reserved([height, width]));
    let element = wrapper(tag, node, attributes);
    if is_ssr!() {
        let inside = Slot::on_server(placeholder());
        return element.attr("style", reserved.to_attribute()).children(inside).into();
    }
    let content =
        Content::new(untrack(|| node.get()).unchecked_into(), view, placeholder, reserved, unload);
    let (coming, going) = (content.clone(), content.clone());
    let options = InViewOptions::default().root(root).margin(margin).once(!unload);
    create_in_view(node, options.on_enter(move |_| coming.come()).on_exit(move |_| going.go()));
    element.children(content.first_view()).into()
}

struct Content {
    wrapper: HtmlElement,
    slot: Slot,
    view: Render,
    placeholder: Render,
    reserved: Reserved,
    unloads: bool,
    revealed: Signal<()>,
    is_built: Cell<bool>,
    focus_listener: Cell<Option<EventListener>>,
    focus_check: Cell<Option<Timeout>>,
}

impl Content {
    fn new(
        wrapper: HtmlElement,
        view: Render,
        placeholder: Render,
        reserved: Reserved,
        unloads: bool,
    ) -> Rc<Self> {
        reserved.apply(&wrapper);
        let revealed = create_signal(());
        let content = Rc::new(Self {
            wrapper,
            slot: Slot::new(),
            view: Box::new(move || {
                provide_context(Revealed(revealed));
                view()
            }),
            placeholder,
            reserved,
            unloads,
            revealed,
            is_built: Cell::new(false),
            focus_listener: Cell::new(None),
            focus_check: Cell::new(None),
        });
        let ending = content.clone();
        on_cleanup(move || ending.stop_waiting_for_blur());
        content
    }

    fn first_view(&self) -> View {
        if is_hydrating() {
            return self.slot.hydrate_between_markers(&self.placeholder, Rc::new(|| {}));
        }
        self.slot.show_placeholder(&self.placeholder);
        self.slot.view()
    }

    fn come(self: &Rc<Self>) {
        self.stop_waiting_for_blur();
        if self.is_built.replace(true) {
            return;
        }
        if self.unloads {
            contain_margins(&self.wrapper);
        }
        let loaded = self.clone();
        self.slot.prepare(&self.view, Rc::new(move || loaded.show_if_ready()));
        self.show_if_ready();
    }

    fn show_if_ready(&self) {
        if self.revealed.is_alive() && self.slot.is_ready() {
            self.reserved.release(&self.wrapper);
            self.slot.show_draft();
            self.revealed.set(());
        }
    }

    fn go(self: &Rc<Self>) {
        self.stop_waiting_for_blur();
        if self.slot.has_draft() {
            self.is_built.set(false);
            self.slot.discard_draft();
        } else if holds_focus(&self.wrapper) {
            self.go_after_blur();
        } else if self.reserved.freeze(&self.wrapper) {
            self.is_built.set(false);
            self.slot.show_placeholder(&self.placeholder);
        }
    }

    fn go_after_blur(self: &Rc<Self>) {
        let content = self.clone();
        self.focus_listener.set(Some(EventListener::new(&self.wrapper, "focusout", move |_| {
            // During the event, focus is nowhere yet.
            let going = content.clone();
            content.focus_check.set(Some(Timeout::new(0, move || going.go())));
        })));
    }

    fn stop_waiting_for_blur(&self) {
        self.focus_listener.take();
        self.focus_check.take();
    }
}
