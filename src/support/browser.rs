//! Small browser helpers that several modules share.

use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use sycamore::prelude::*;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Element, Event, EventTarget, HtmlElement, Node, NodeList};

use crate::support::reactive::cleanup;

type Handler = Box<dyn FnMut(&Event)>;

/// Listens for `event` on the window until the current scope ends. It uses the capture phase, so
/// `handler` runs before the app's handlers.
pub(crate) fn listen(event: &'static str, handler: Handler) {
    listen_on(&window(), event, handler);
}

pub(crate) fn listen_on(target: &EventTarget, event: &'static str, handler: Handler) {
    listen_with(target, event, EventListenerOptions::run_in_capture_phase(), handler);
}

/// Listens on the window before the app's handlers, like [`listen`], but may call
/// `prevent_default`.
pub(crate) fn listen_first(event: &'static str, handler: Handler) {
    let options =
        EventListenerOptions { passive: false, ..EventListenerOptions::run_in_capture_phase() };
    listen_with(&window(), event, options, handler);
}

/// Listens on the window after the app's handlers have run, until the current scope ends. `handler`
/// may call `prevent_default`.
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

/// Makes the browser ask the visitor whether to leave. `event` must be a `beforeunload` event.
pub(crate) fn ask_before_leaving(event: &Event) {
    event.prevent_default();
    // Chromium before version 119 ignores `prevent_default` here, and needs `returnValue`.
    set_property(event, "returnValue", &true.into());
}

/// Runs `task` in a microtask. The task is boxed because each type of closure would add its own
/// wasm-bindgen glue code.
pub(crate) fn defer(task: Box<dyn FnOnce()>) {
    sycamore::web::queue_microtask(task);
}

/// Runs `task` after `millis`, unless the returned timer is dropped first. The task is boxed to
/// share its wasm-bindgen glue code with [`defer`].
pub(crate) fn timeout(millis: u32, task: Box<dyn FnOnce()>) -> Timeout {
    Timeout::new(millis, task)
}

/// Reads a JavaScript property. Gives `undefined` if `object` isn't an object, or the getter
/// throws.
pub(crate) fn property(object: &JsValue, name: &str) -> JsValue {
    js_sys::Reflect::get(object, &name.into()).unwrap_or_default()
}

/// Reads a JavaScript property as a string, which is empty if the property isn't a string.
pub(crate) fn text_property(object: &JsValue, name: &str) -> String {
    property(object, name).as_string().unwrap_or_default()
}

pub(crate) fn set_property(object: &JsValue, name: &str, value: &JsValue) {
    let _ = js_sys::Reflect::set(object, &name.into(), value);
}

/// Makes a JavaScript options object with one property. The typed setters of `web_sys` would each
/// add a wasm import.
pub(crate) fn options_with(name: &str, value: &JsValue) -> JsValue {
    let options = js_sys::Object::new().into();
    set_property(&options, name, value);
    options
}

/// Calls a JavaScript method by name. `None` if there is no such method, or it throws. This is
/// smaller than a `web_sys` method, which adds a wasm import and its glue code.
pub(crate) fn call(object: &JsValue, method: &str, argument: &JsValue) -> Option<JsValue> {
    property(object, method).dyn_into::<js_sys::Function>().ok()?.call1(object, argument).ok()
}

/// Calls a JavaScript method that takes no argument. `None` if it is missing, or throws.
pub(crate) fn invoke(object: &JsValue, method: &str) -> Option<JsValue> {
    call(object, method, &JsValue::UNDEFINED)
}

/// Reports a misuse of the crate on the console, or on standard error on the server. `message`
/// should name the cause and the fix.
pub(crate) fn report_error(message: &str) {
    if is_not_ssr!() {
        web_sys::console::error_2(&"sycamore-loading-bar:".into(), &message.into());
    } else {
        eprintln!("sycamore-loading-bar: {message}");
    }
}

/// Warns on the browser's console of a mistake that the app survives. Only a debug build does so: a
/// release build leaves the text out.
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

/// Scrolls `element` into view at once, even under `scroll-behavior: smooth`.
pub(crate) fn jump_into_view(element: &Element) {
    call(element, "scrollIntoView", &options_with("behavior", &"instant".into()));
}

pub(crate) fn matches(element: &Element, selector: &str) -> bool {
    element.matches(selector).unwrap_or(false)
}

/// The nearest element that matches `selector`, among `element` and its ancestors.
pub(crate) fn closest(element: &Element, selector: &str) -> Option<Element> {
    element.closest(selector).ok()?
}

pub(crate) fn attribute_names(element: &Element) -> js_sys::Array {
    invoke(element, "getAttributeNames").map_or_else(js_sys::Array::new, JsCast::unchecked_into)
}

/// The link that `event` happened in, even if that link is inside an open shadow root.
pub(crate) fn link_at(event: &Event) -> Option<Element> {
    let path = items_of(invoke(event, "composedPath")?);
    // Check the type first: an event's path also has shadow roots, the document and the window.
    path.iter().find(|node| node.has_type::<Element>() && matches(node, ":any-link")).cloned()
}

/// `first` and all its ancestor elements, innermost first.
pub(crate) fn ancestors(first: Option<Element>) -> Vec<Element> {
    let (mut all, mut next) = (Vec::new(), first);
    // Limit the depth: a form control named `parentElement` shadows that property of its form,
    // which would make this loop endless.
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

/// The elements that a `query_selector_all` has found. Empty if the query failed.
pub(crate) fn nodes_of(found: Result<NodeList, JsValue>) -> Vec<Element> {
    let mut all = Vec::new();
    while let Some(node) = found.as_ref().ok().and_then(|list| list.get(all.len() as u32)) {
        all.push(node.unchecked_into());
    }
    all
}

/// The elements in a DOM collection or an array. Empty if `list` isn't an object.
pub(crate) fn items_of(list: JsValue) -> Vec<Element> {
    nodes_of(if list.is_object() { Ok(list.unchecked_into()) } else { Err(list) })
}

/// The elements of the document that match `selector`.
pub(crate) fn select_all(selector: &str) -> Vec<Element> {
    nodes_of(document().query_selector_all(selector))
}

/// `first` and its following siblings, up to but not including `end`.
pub(crate) fn siblings_until(first: Option<Node>, end: Option<&Node>) -> Vec<Node> {
    let (mut all, mut next) = (Vec::new(), first);
    while let Some(node) = next.filter(|node| Some(node) != end) {
        next = node.next_sibling();
        all.push(node);
    }
    all
}

/// Wraps existing DOM nodes in a `View`.
pub(crate) fn view_of(nodes: Vec<Node>) -> View {
    use sycamore::web::{HtmlNode, ViewHtmlNode};
    View::from_nodes(nodes.into_iter().map(HtmlNode::from_web_sys).collect())
}
