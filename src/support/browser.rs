//! Small browser helpers that several modules share.

use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use sycamore::prelude::*;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Element, Event, EventTarget, HtmlElement, Node, NodeList};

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
    set_property(event, "returnValue", &true.into());
}

/// Runs `task` in a microtask. Each type of closure would bring its own glue, so there is one.
pub(crate) fn defer(task: Box<dyn FnOnce()>) {
    sycamore::web::queue_microtask(task);
}

/// Runs `task` later, unless the timer is dropped first. It shares the glue of [`defer`].
pub(crate) fn timeout(millis: u32, task: Box<dyn FnOnce()>) -> Timeout {
    Timeout::new(millis, task)
}

/// `undefined` where `object` is none, or the getter throws.
pub(crate) fn property(object: &JsValue, name: &str) -> JsValue {
    js_sys::Reflect::get(object, &name.into()).unwrap_or_default()
}

/// Empty where the property is no text.
pub(crate) fn text_property(object: &JsValue, name: &str) -> String {
    property(object, name).as_string().unwrap_or_default()
}

pub(crate) fn set_property(object: &JsValue, name: &str, value: &JsValue) {
    let _ = js_sys::Reflect::set(object, &name.into(), value);
}

/// An object with one property, as the options of a method. Each setter of `web_sys` would be an import.
pub(crate) fn options_with(name: &str, value: &JsValue) -> JsValue {
    let options = js_sys::Object::new().into();
    set_property(&options, name, value);
    options
}

/// `None` where there is no such method, or it throws. A method of `web_sys` would cost an import and
/// its glue.
pub(crate) fn call(object: &JsValue, method: &str, argument: &JsValue) -> Option<JsValue> {
    property(object, method).dyn_into::<js_sys::Function>().ok()?.call1(object, argument).ok()
}

/// As [`call`], for a method that takes no argument.
pub(crate) fn invoke(object: &JsValue, method: &str) -> Option<JsValue> {
    call(object, method, &JsValue::UNDEFINED)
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
    call(element, "focus", &options_with("preventScroll", &true.into()));
}

/// At once, even under `scroll-behavior: smooth`.
pub(crate) fn jump_into_view(element: &Element) {
    call(element, "scrollIntoView", &options_with("behavior", &"instant".into()));
}

pub(crate) fn matches(element: &Element, selector: &str) -> bool {
    element.matches(selector).unwrap_or(false)
}

/// `element`, or the nearest one around it, that matches.
pub(crate) fn closest(element: &Element, selector: &str) -> Option<Element> {
    element.closest(selector).ok()?
}

pub(crate) fn attribute_names(element: &Element) -> js_sys::Array {
    invoke(element, "getAttributeNames").map_or_else(js_sys::Array::new, JsCast::unchecked_into)
}

/// The link that the event is on. Looks through open shadow roots too.
pub(crate) fn link_at(event: &Event) -> Option<Element> {
    let path = items_of(invoke(event, "composedPath")?);
    // The path also has shadow roots, the document and the window.
    path.iter().find(|node| node.has_type::<Element>() && matches(node, ":any-link")).cloned()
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
        call(target, "dispatchEvent", &event);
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

/// What a collection of the DOM or an array holds. Empty where `list` is none.
pub(crate) fn items_of(list: JsValue) -> Vec<Element> {
    nodes_of(if list.is_object() { Ok(list.unchecked_into()) } else { Err(list) })
}

/// The elements of the document that match.
pub(crate) fn select_all(selector: &str) -> Vec<Element> {
    nodes_of(document().query_selector_all(selector))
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
