//! Tells which control of one page stands for a control of another. Input must never go to another field.

use js_sys::Map;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Element, Node};

use crate::navigation::history::fold_hash;
use crate::support::browser::{
    attribute_names, call, closest, invoke, matches, nodes_of, property, select_all,
    siblings_until, text_property,
};
use crate::support::markers::Markers;
use crate::support::successor::is_tick;

/// All that the visitor can change or focus.
const CONTROLS: &str =
    "input,textarea,select,button,a,summary,details,[tabindex],[contenteditable]";
/// An element that stands for one record. What is less than that may look the same in another.
const RECORD: &str = "li,tr,article,[role=row],[role=listitem]";
/// What only one side renders.
const SCAFFOLDING: &str = "template,script,no-ssr,suspense-start,suspense-end,from-server";
/// Attributes that differ between the sides, or that the visitor changes.
const PASSING: [&str; 5] = ["data-hk", "data-hydrated", "data-nav-pending", "open", "style"];

/// What a control is known by, the surest first: its name, its id, its place in its record, and its
/// place in the whole page. Each is a hash.
pub(super) type Keys = [Option<i32>; 4];

/// The controls of one page.
pub(super) struct Places {
    controls: Vec<(Element, Keys)>,
    /// For each key, its control, or `null` if several controls share it.
    by_key: Map,
}

impl Places {
    pub(super) fn between(markers: &Markers) -> Self {
        let (nodes, mut controls, by_key) = (markers.content(), Vec::new(), Map::new());
        let (page, labels) = (nodes.iter().fold(0, hash_markup), labels_by_id());
        // For each record, the key of its latest control.
        let records = Map::new();
        for top in nodes.iter().filter_map(Node::dyn_ref::<Element>) {
            let inside = nodes_of(top.query_selector_all(CONTROLS));
            for control in matches(top, CONTROLS).then_some(top).into_iter().chain(&inside) {
                let in_record = record_of(control, top).map(|record| {
                    let before = records.get(&record).as_f64().map(|key| key as i32);
                    let key = fold_hash(before.unwrap_or_else(|| hash_markup(0, &record)), "+");
                    records.set(&record, &key.into());
                    key
                });
                let in_page = Some(page.wrapping_add(controls.len() as i32));
                let keys = [name_key(control), id_key(control, &labels), in_record, in_page];
                for key in keys.iter().flatten().map(|key| JsValue::from(*key)) {
                    let is_first = by_key.get(&key).is_undefined();
                    by_key.set(&key, &if is_first { control.into() } else { JsValue::NULL });
                }
                controls.push((control.clone(), keys));
            }
        }
        Self { controls, by_key }
    }

    pub(super) fn controls(&self) -> &[(Element, Keys)] {
        &self.controls
    }

    /// Leaves out the keys that several controls share.
    pub(super) fn unshared(&self, mut keys: Keys) -> Keys {
        keys.iter_mut().for_each(|key| *key = key.filter(|key| self.find(*key).is_some()));
        keys
    }

    /// `None` unless just one control has the key.
    pub(super) fn find(&self, key: i32) -> Option<Element> {
        self.by_key.get(&key.into()).dyn_into().ok()
    }
}

/// Adds the values of these attributes to `hash`. The controls of a form hide its methods, so this
/// takes care.
fn hash_attributes(hash: i32, element: &JsValue, names: &[&str]) -> i32 {
    names.iter().fold(hash, |hash, name| {
        let value =
            call(element, "getAttribute", &(*name).into()).and_then(|value| value.as_string());
        fold_hash(fold_hash(hash, name), &value.unwrap_or_default())
    })
}

/// A name counts within its form, and that of a box or a radio together with its value.
fn name_key(control: &Element) -> Option<i32> {
    let names: &[_] = if is_tick(control) { &["name", "type", "value"] } else { &["name", "type"] };
    let form = hash_attributes(1, &property(control, "form"), &["id", "action"]);
    matches(control, "[name]:not([name=''])").then(|| hash_attributes(form, control, names))
}

/// An id may come from a counter and name another field by now, so the rest must be the same too.
fn id_key(control: &Element, labels: &Map) -> Option<i32> {
    let id = control.get_attribute("id").filter(|id| !id.is_empty())?;
    let label =
        closest(control, "label").map_or_else(|| labels.get(&id.as_str().into()), JsValue::from);
    let text = text_property(&label, "textContent");
    Some(hash_attributes(fold_hash(2, &text), control, &["id", "name", "type", "aria-label"]))
}

/// A control's own `labels` would search the whole document, once for each control.
fn labels_by_id() -> Map {
    let labels = Map::new();
    for label in &select_all("label[for]") {
        labels.set(&property(label, "htmlFor"), label);
    }
    labels
}

/// `top` is the outermost element of the page that holds `control`.
fn record_of(control: &Element, top: &Element) -> Option<Element> {
    let around = |selector| closest(control, selector).filter(|found| top.contains(Some(found)));
    around(RECORD).or_else(|| around("[id]"))
}

/// Adds the text and the attributes of `node`, and of all in it, to `hash`. Tags are left out, since
/// the parser adds some.
fn hash_markup(mut hash: i32, node: &Node) -> i32 {
    let Some(element) = node.dyn_ref::<Element>() else {
        let is_text = node.node_type() == Node::TEXT_NODE;
        return if is_text { fold_hash(hash, &text_property(node, "data")) } else { hash };
    };
    if matches(element, SCAFFOLDING) {
        return hash;
    }
    let names = attribute_names(element);
    invoke(&names, "sort");
    for name in (0..).map_while(|index| names.get(index).as_string()) {
        if !PASSING.contains(&name.as_str()) {
            let value = element.get_attribute(&name).unwrap_or_default();
            hash = fold_hash(fold_hash(hash, &name), &value);
        }
    }
    let first = node.first_child().filter(|_| !matches(element, "[contenteditable]"));
    siblings_until(first, None).iter().fold(hash, hash_markup)
}
