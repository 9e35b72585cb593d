//! Matches each control of the server's page to the same control in the page that replaces it. A
//! match must be certain, because the visitor's input must never go to another field.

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

/// A selector for every element that the visitor can change or focus.
const CONTROLS: &str =
    "input,textarea,select,button,a,summary,details,[tabindex],[contenteditable]";
/// A selector for elements that show one record of data, such as a row. A smaller element could
/// look the same in two records, and so can't identify a control.
const RECORD: &str = "li,tr,article,[role=row],[role=listitem]";
/// A selector for helper elements that only the server or only the browser renders. They are left
/// out when markup is compared.
const SCAFFOLDING: &str = "template,script,no-ssr,suspense-start,suspense-end,from-server";
/// Attributes that are ignored when markup is compared, because they differ between the server and
/// the browser, or the visitor changes them.
const PASSING: [&str; 5] = ["data-hk", "data-hydrated", "data-nav-pending", "open", "style"];

/// The hashes that identify a control across two renderings of a page, the most reliable first: its
/// name, its id, its position in its record (such as a row), and its position in the whole page.
pub(super) type Keys = [Option<i32>; 4];

/// The controls of one page, each with the keys that identify it in another rendering of the page.
pub(super) struct Places {
    controls: Vec<(Element, Keys)>,
    /// Maps each hash of a form control's name, id or position to that control, or to `null` if
    /// several controls have the same hash.
    by_key: Map,
}

impl Places {
    pub(super) fn between(markers: &Markers) -> Self {
        let (nodes, mut controls, by_key) = (markers.content(), Vec::new(), Map::new());
        let (page, labels) = (nodes.iter().fold(0, hash_markup), labels_by_id());
        // Maps each record element, such as a row, to the identifying hash of the last control
        // found in it. The next control's hash is derived from that one.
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

    /// Returns a control's identifying hashes, `keys`, without those that several controls of this
    /// page share.
    pub(super) fn unshared(&self, mut keys: Keys) -> Keys {
        keys.iter_mut().for_each(|key| *key = key.filter(|key| self.find(*key).is_some()));
        keys
    }

    /// The form control with this identifying hash. `None` unless exactly one control of the page
    /// has it.
    pub(super) fn find(&self, key: i32) -> Option<Element> {
        self.by_key.get(&key.into()).dyn_into().ok()
    }
}

/// Adds the values of the attributes `names` to `hash`. `element` may be a form, whose controls can
/// hide its methods by their names, so `getAttribute` is called in a way that may fail.
fn hash_attributes(hash: i32, element: &JsValue, names: &[&str]) -> i32 {
    names.iter().fold(hash, |hash, name| {
        let value =
            call(element, "getAttribute", &(*name).into()).and_then(|value| value.as_string());
        fold_hash(fold_hash(hash, name), &value.unwrap_or_default())
    })
}

/// The hash that identifies `control` by its name and type within its form. For a checkbox or a
/// radio button, the value is part of the hash too.
fn name_key(control: &Element) -> Option<i32> {
    let names: &[_] = if is_tick(control) { &["name", "type", "value"] } else { &["name", "type"] };
    let form = hash_attributes(1, &property(control, "form"), &["id", "action"]);
    matches(control, "[name]:not([name=''])").then(|| hash_attributes(form, control, names))
}

/// The hash that identifies `control` by its id. An id may come from a counter and belong to
/// another field in the new page, so the label, the name and the type are part of the hash too.
fn id_key(control: &Element, labels: &Map) -> Option<i32> {
    let id = control.get_attribute("id").filter(|id| !id.is_empty())?;
    let label =
        closest(control, "label").map_or_else(|| labels.get(&id.as_str().into()), JsValue::from);
    let text = text_property(&label, "textContent");
    Some(hash_attributes(fold_hash(2, &text), control, &["id", "name", "type", "aria-label"]))
}

/// Maps each id to the `label` that points to it. Reading each control's `labels` property would
/// search the whole document once per control.
fn labels_by_id() -> Map {
    let labels = Map::new();
    for label in &select_all("label[for]") {
        labels.set(&property(label, "htmlFor"), label);
    }
    labels
}

/// The element of the record that `control` belongs to: the nearest row, list item or article, or
/// else the nearest element with an id. The search stops at `top`, the page's outermost element
/// around `control`.
fn record_of(control: &Element, top: &Element) -> Option<Element> {
    let around = |selector| closest(control, selector).filter(|found| top.contains(Some(found)));
    around(RECORD).or_else(|| around("[id]"))
}

/// Adds the text and the attributes of `node` and its descendants to `hash`. Tag names are left
/// out, because the HTML parser adds elements of its own, such as `tbody`.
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
