//! Small browser helpers that several modules share.

use gloo_events::{EventListener, EventListenerOptions};
use sycamore::prelude::*;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Element, Event, EventTarget, FocusOptions, HtmlElement, Node, NodeList};

use crate::support::reactive::cleanup;

type Handler = Box<dyn FnMut(&Event)>;

/// Hears an event anywhere in the window, ahead of the app, until the current scope ends.
pub(crate) fn listen(event: &'static str, handler: Handler) {
    listen_on(&window(), event, handler);
}

pub(crate) fn listen_on(target: &EventTarget, event: &'static str, handler: Handler) {
    listen_with(target, event, EventListenerOptions::run_in_capture_phase(), handler);
}

/// As [`listen`], with the right to prevent the default.
pub(crate) fn listen_first(event: &'static str, handler: Handler) {
    let options =
        EventListenerOptions { passive: false, ..EventListenerOptions::run_in_capture_phase() };
    listen_with(&window(), event, options, handler);
}

/// As [`listen`], but after the app has had its say, and with the right to prevent the default.
pub(crate) fn listen_last(event: &'static str, handler: Handler) {
    listen_with(&window(), event, EventListenerOptions::enable_prevent_default(), handler);
}

fn listen_with(
    target: &EventTarget,
    event: &'static str,
    options: EventListenerOptions,
    handler: Handler,
) {
    let listener = EventListener::new_with_options(target, event, options, handler);
    cleanup(move || drop(listener));
}

/// Has the browser ask the visitor whether to leave. `event` is a `beforeunload`.
pub(crate) fn ask_before_leaving(event: &Event) {
    event.prevent_default();
    // Chromium before version 119 knows only this way.
    let _ = js_sys::Reflect::set(event, &"returnValue".into(), &true.into());
}

/// Runs `task` in a microtask. Each type of closure would bring its own glue, so there is one.
pub(crate) fn defer(task: Box<dyn FnOnce()>) {
    sycamore::web::queue_microtask(task);
}

/// `undefined` where `object` is none, or the getter throws.
pub(crate) fn property(object: &JsValue, name: &str) -> JsValue {
    js_sys::Reflect::get(object, &name.into()).unwrap_or_default()
}

/// `None` where there is no such method, or it throws.
pub(crate) fn call(object: &JsValue, method: &str, argument: &JsValue) -> Option<JsValue> {
    property(object, method).dyn_into::<js_sys::Function>().ok()?.call1(object, argument).ok()
}

/// Reports misuse on the console. The message names the cause and the cure.
pub(crate) fn report_error(message: &str) {
    if is_not_ssr!() {
        web_sys::console::error_2(&"sycamore-loading-bar:".into(), &message.into());
    } else {
        eprintln!("sycamore-loading-bar: {message}");
    }
}

/// Points a developer to a mistake that the app survives. Other builds leave the text out.
#[inline(always)]
pub(crate) fn warn(message: &str) {
    if cfg!(debug_assertions) && is_not_ssr!() {
        web_sys::console::warn_2(&"sycamore-loading-bar:".into(), &message.into());
    }
}

pub(crate) fn computed_style(element: &Element, property: &str) -> String {
    let style = window().get_computed_style(element).ok().flatten();
    style.and_then(|style| style.get_property_value(property).ok()).unwrap_or_default()
}

pub(crate) fn focus_without_scrolling(element: &HtmlElement) {
    let options = FocusOptions::new();
    options.set_prevent_scroll(true);
    let _ = element.focus_with_options(&options);
}

/// At once, even under `scroll-behavior: smooth`.
pub(crate) fn jump_into_view(element: &Element) {
    let options = web_sys::ScrollIntoViewOptions::new();
    options.set_behavior(web_sys::ScrollBehavior::Instant);
    element.scroll_into_view_with_scroll_into_view_options(&options);
}

pub(crate) fn matches(element: &Element, selector: &str) -> bool {
    element.matches(selector).unwrap_or(false)
}

/// The link that the event is on. Looks through open shadow roots too.
pub(crate) fn link_at(event: &Event) -> Option<Element> {
    let mut path = event.composed_path().into_iter();
    path.find_map(|node| node.dyn_into().ok().filter(|element| matches(element, ":any-link")))
}

/// `first`, and then each element around it.
pub(crate) fn ancestors(first: Option<Element>) -> Vec<Element> {
    let (mut all, mut next) = (Vec::new(), first);
    // In a form with a control named `parentElement`, the walk would go round for ever.
    while let Some(element) = next.filter(|_| all.len() < 512) {
        next = element.parent_element();
        all.push(element);
    }
    all
}

/// Fires an event that bubbles.
pub(crate) fn dispatch(target: &EventTarget, name: &str) {
    if let Ok(event) = Event::new(name) {
        event.init_event_with_bubbles(name, true);
        let _ = target.dispatch_event(&event);
    }
}

/// What a query for elements has found.
pub(crate) fn nodes_of(found: Result<NodeList, JsValue>) -> Vec<Element> {
    let mut all = Vec::new();
    while let Some(node) = found.as_ref().ok().and_then(|list| list.get(all.len() as u32)) {
        all.push(node.unchecked_into());
    }
    all
}

/// The siblings from `first` up to, but without, `end`.
pub(crate) fn siblings_until(first: Option<Node>, end: Option<&Node>) -> Vec<Node> {
    let (mut all, mut next) = (Vec::new(), first);
    while let Some(node) = next.filter(|node| Some(node) != end) {
        next = node.next_sibling();
        all.push(node);
    }
    all
}

/// A view of nodes that exist already.
pub(crate) fn view_of(nodes: Vec<Node>) -> View {
    use sycamore::web::{HtmlNode, ViewHtmlNode};
    View::from_nodes(nodes.into_iter().map(HtmlNode::from_web_sys).collect())
}
