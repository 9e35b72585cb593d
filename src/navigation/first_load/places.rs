//! Tells a control that has no id and no name by its place, where the markup around it is the same.

use js_sys::Map;
use wasm_bindgen::JsCast;
use web_sys::{Element, Node};

use crate::navigation::history::fold_hash;
use crate::support::browser::{matches, nodes_of, siblings_until};
use crate::support::markers::Markers;

/// All that the visitor can change or focus.
const CONTROLS: &str =
    "input,textarea,select,button,a,summary,details,[tabindex],[contenteditable]";
/// An element that stands for one record. What is less than that may look the same in another.
const RECORD: &str = "li,tr,article,[role=row],[role=listitem]";
/// What only one side renders.
const SCAFFOLDING: &str = "template,script,no-ssr,suspense-start,suspense-end,from-server";
/// Attributes that differ between the sides, or that the visitor changes.
const PASSING: [&str; 5] = ["data-hk", "data-hydrated", "data-nav-pending", "open", "style"];

/// The controls of one page, each with a key for its place in its record and in the whole page.
pub(super) struct Places(Vec<(Element, [i32; 2])>);

impl Places {
    pub(super) fn between(markers: &Markers) -> Self {
        let (nodes, mut places) = (markers.content(), Vec::new());
        let page = nodes.iter().fold(0, hash_markup);
        // For each record, the key of its latest control.
        let records = Map::new();
        for top in nodes.into_iter().filter_map(|node| node.dyn_into::<Element>().ok()) {
            let inside = nodes_of(top.query_selector_all(CONTROLS));
            for control in matches(&top, CONTROLS).then_some(top).into_iter().chain(inside) {
                let in_page = page.wrapping_add(places.len() as i32);
                let in_record = record_of(&control, markers).map_or(in_page, |record| {
                    let before = records.get(&record).as_f64().map(|key| key as i32);
                    let key = fold_hash(before.unwrap_or_else(|| hash_markup(0, &record)), "+");
                    records.set(&record, &key.into());
                    key
                });
                places.push((control, [in_record, in_page]));
            }
        }
        Self(places)
    }

    pub(super) fn controls(&self) -> impl Iterator<Item = &Element> {
        self.0.iter().map(|(control, _)| control)
    }

    /// The keys that belong to `control` alone.
    pub(super) fn keys_of(&self, control: &Element) -> Vec<i32> {
        let keys = self.0.iter().filter(|(other, _)| other == control).flat_map(|(_, keys)| *keys);
        keys.filter(|key| self.find(*key).is_some()).collect()
    }

    /// `None` unless just one control has the key.
    pub(super) fn find(&self, key: i32) -> Option<Element> {
        let mut found = self.0.iter().filter(|(_, keys)| keys.contains(&key));
        found.next().filter(|_| found.next().is_none()).map(|(control, _)| control.clone())
    }
}

fn record_of(control: &Element, markers: &Markers) -> Option<Element> {
    let around = |selector| control.closest(selector).ok()?.filter(|found| markers.contains(found));
    around(RECORD).or_else(|| around("[id]"))
}

/// Adds the text and the attributes of `node`, and of all in it, to `hash`. Tags are left out, since
/// the parser adds some.
fn hash_markup(mut hash: i32, node: &Node) -> i32 {
    let Some(element) = node.dyn_ref::<Element>() else {
        let text = node.text_content().filter(|_| node.node_type() == Node::TEXT_NODE);
        return fold_hash(hash, &text.unwrap_or_default());
    };
    if matches(element, SCAFFOLDING) {
        return hash;
    }
    for name in element.get_attribute_names().sort().iter().filter_map(|name| name.as_string()) {
        if !PASSING.contains(&name.as_str()) {
            let value = element.get_attribute(&name).unwrap_or_default();
            hash = fold_hash(fold_hash(hash, &name), &value);
        }
    }
    let first = node.first_child().filter(|_| !matches(element, "[contenteditable]"));
    siblings_until(first, None).iter().fold(hash, hash_markup)
}
