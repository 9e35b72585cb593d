//! Builds and removes the rows of a `Windowed` list. Unlike `Keyed`, this code never moves a row
//! that stays in order, since a move would take focus from the row. It also builds a row again when
//! the row's item has changed.

use std::collections::HashMap;
use std::hash::Hash;

use sycamore::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, Node};

use crate::scrolling::in_view::dom::holds_focus;
use crate::support::browser::{matches, nodes_of, siblings_until};
use crate::support::cell::RefCell;
use crate::support::keyboard::{focused, try_focus};
use crate::support::spare_scopes::SpareScopes;

const TAKES_TYPING: &str = "select,:read-write";

/// The operations that a `Viewport` needs on a list's rows, with the item type erased.
pub(super) trait Rows<K> {
    /// Builds the rows at these indices, and no others. Returns the element of each that has one.
    fn show(&self, parent: &Element, indices: &[usize]) -> Vec<Option<Element>>;

    fn focused_key(&self) -> Option<K>;
}

struct Built<T, K> {
    key: K,
    item: T,
    scope: NodeHandle,
    /// The row's first and last node, which stay the same when a dynamic view between them changes.
    ends: Option<(Node, Node)>,
}

impl<T, K> Built<T, K> {
    fn nodes(&self) -> Vec<Node> {
        match &self.ends {
            Some((first, last)) if first == last => vec![first.clone()],
            Some((first, last)) => {
                siblings_until(Some(first.clone()), last.next_sibling().as_ref())
            }
            None => Vec::new(),
        }
    }

    fn element(&self) -> Option<Element> {
        self.nodes().into_iter().find_map(|node| node.dyn_into().ok())
    }

    fn holds_focus(&self) -> bool {
        self.element().is_some_and(|element| holds_focus(&element))
    }
}

pub(super) struct ItemRows<T: 'static, K> {
    list: ReadSignal<Vec<T>>,
    key: Box<dyn Fn(&T) -> K>,
    view: Box<dyn Fn(T) -> View>,
    scopes: SpareScopes,
    built: RefCell<Vec<Built<T, K>>>,
}

impl<T: Clone + PartialEq, K: Hash + Eq + Clone> ItemRows<T, K> {
    /// Creates an empty set of rows. Rows that are built later belong to the current scope.
    pub(super) fn new(
        list: ReadSignal<Vec<T>>,
        key: Box<dyn Fn(&T) -> K>,
        view: Box<dyn Fn(T) -> View>,
    ) -> Self {
        Self { list, key, view, scopes: SpareScopes::new(), built: RefCell::default() }
    }

    /// The keys of all items. An effect that calls this runs again when the list changes.
    pub(super) fn keys(&self) -> Vec<K> {
        self.list.with(|items| items.iter().map(&self.key).collect())
    }

    /// Builds the first `count` rows, for the server's render or for hydration.
    pub(super) fn first(&self, count: usize) -> View {
        let build = |item| {
            let (row, view) = self.build(item);
            self.built.borrow_mut().push(row);
            view
        };
        self.items(&Vec::from_iter(0..count)).into_iter().map(build).collect::<Vec<_>>().into()
    }

    fn items(&self, indices: &[usize]) -> Vec<T> {
        let pick =
            |items: &Vec<T>| indices.iter().map_while(|index| items.get(*index).cloned()).collect();
        if self.list.is_alive() { self.list.with_untracked(pick) } else { Vec::new() }
    }

    fn build(&self, item: T) -> (Built<T, K>, View) {
        let scope = self.scopes.take();
        let view = scope.run_in(|| untrack(|| (self.view)(item.clone())));
        let nodes = if is_ssr!() { Vec::new() } else { view.as_web_sys() };
        let ends = nodes.first().cloned().zip(nodes.last().cloned());
        (Built { key: (self.key)(&item), item, scope, ends }, view)
    }

    fn remove(&self, row: Built<T, K>) {
        self.scopes.give_back(row.scope);
        for node in row.nodes() {
            node.parent_node().map(|parent| parent.remove_child(&node));
        }
    }
}

/// A row's element, followed by all its descendants.
fn elements_of(row: Option<Element>) -> Vec<Element> {
    let inside = row.iter().flat_map(|row| nodes_of(row.query_selector_all("*")));
    row.clone().into_iter().chain(inside).collect()
}

impl<T: Clone + PartialEq, K: Hash + Eq + Clone> Rows<K> for ItemRows<T, K> {
    fn show(&self, parent: &Element, indices: &[usize]) -> Vec<Option<Element>> {
        let items = self.items(indices);
        let positions: HashMap<K, usize> = items.iter().map(&self.key).zip(0..).collect();
        let mut kept: Vec<_> = items.iter().map(|_| None).collect();
        let (had_focus, mut focus_was_at) = (focused(), None);
        for row in self.built.take() {
            let Some(position) = positions.get(&row.key).copied().filter(|at| kept[*at].is_none())
            else {
                self.remove(row);
                continue;
            };
            let is_typed_in =
                || row.holds_focus() && had_focus.iter().any(|at| matches(at, TAKES_TYPING));
            if row.item == items[position] || is_typed_in() {
                kept[position] = Some(row);
                continue;
            }
            let among = elements_of(row.element()).into_iter().position(|at| Some(at) == had_focus);
            focus_was_at = focus_was_at.or(among.map(|among| (position, among)));
            self.remove(row);
        }
        let (mut next, mut rows) = (parent.first_child(), Vec::new());
        for (item, kept) in items.into_iter().zip(kept) {
            let (nodes, row) = match kept {
                Some(row) => (row.nodes(), row),
                None => {
                    let (row, view) = self.build(item);
                    (view.as_web_sys(), row)
                }
            };
            if !nodes.is_empty() && nodes.first() == next.as_ref() {
                next = nodes.last().and_then(Node::next_sibling);
            } else {
                nodes.iter().for_each(|node| _ = parent.insert_before(node, next.as_ref()));
            }
            rows.push(row);
        }
        let elements: Vec<_> = rows.iter().map(Built::element).collect();
        self.built.replace(rows);
        // Restore focus if the focused row lost it by being moved or built again.
        let successor = focus_was_at
            .and_then(|(row, among)| elements_of(elements[row].clone()).into_iter().nth(among));
        successor
            .or(had_focus)
            .filter(|_| focused().is_none())
            .inspect(|element| _ = try_focus(element));
        elements
    }

    fn focused_key(&self) -> Option<K> {
        self.built.borrow().iter().find(|row| row.holds_focus()).map(|row| row.key.clone())
    }
}
