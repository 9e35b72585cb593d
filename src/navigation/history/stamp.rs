//! Identifies history entries where there is no Navigation API, by a stamp in `history.state`.
//!
//! The stamp is the property `sycamore-loading-bar`, with the value `[1, id, index]`.

use js_sys::{Array, Math, Object};
use sycamore::prelude::*;
use wasm_bindgen::{JsCast, JsValue};

use crate::support::browser::{property, set_property};
use crate::support::cell::RefCell;

const PROPERTY: &str = "sycamore-loading-bar";
const VERSION: i32 = 1;

/// The history entry that was current at the last call of `Stamper::identify`.
#[derive(Default)]
struct Seen {
    index: i32,
    length: i32,
    url: String,
}

impl Seen {
    /// Guesses the index of an entry that another script has pushed or replaced.
    fn guess_index(&self, length: i32, url: &str) -> i32 {
        let next = self.index.saturating_add(1);
        if self.length == 0 {
            length - 1
        } else if length != self.length {
            next.max(length - 1)
        } else if next == length - 1 && url != self.url {
            // A `pushState` that drops a single forward entry leaves `history.length` as it was.
            next
        } else {
            self.index
        }
    }
}

#[derive(Default)]
pub(super) struct Stamper(RefCell<Seen>);

impl Stamper {
    /// The id and index of the current history entry, which is stamped now if it has no stamp. An
    /// entry that can't be stamped has id 0 and no index.
    pub(super) fn identify(&self, url: &str) -> (i32, Option<i32>) {
        let Ok(history) = window().history() else { return (0, None) };
        let state = property(&history, "state");
        let length = property(&history, "length").as_f64().unwrap_or(1.0) as i32;
        let guess = self.0.borrow().guess_index(length, url);
        let stamp = read(&state).or_else(|| {
            let state = stampable(state)?;
            let id = write(&state, guess);
            history.replace_state_with_url(&state, "", None).ok().map(|()| (id, guess))
        });
        let index = stamp.map_or(guess, |(_, index)| index);
        self.0.replace(Seen { index, length, url: url.to_owned() });
        stamp.map_or((0, None), |(id, index)| (id, Some(index)))
    }

    pub(super) fn state_for_next(&self, replace: bool) -> JsValue {
        let state = Object::new().into();
        write(&state, self.0.borrow().index.saturating_add(i32::from(!replace)));
        state
    }
}

/// The object to write a stamp into: `state` if it is a plain object, or a new object if there is
/// no state. Any other `history.state` gives `None`, because adding a property would corrupt the
/// app's value.
fn stampable(state: JsValue) -> Option<JsValue> {
    let empty = JsValue::from(Object::new());
    if state.is_null() || state.is_undefined() {
        return Some(empty);
    }
    let is_plain =
        state.is_object() && property(&state, "__proto__") == property(&empty, "__proto__");
    is_plain.then_some(state)
}

fn read(state: &JsValue) -> Option<(i32, i32)> {
    if !state.is_object() {
        return None;
    }
    let stamp: Array = property(state, PROPERTY).dyn_into().ok()?;
    let number = |index: u32| stamp.get(index).as_f64().map(|number| number as i32);
    (number(0)? == VERSION).then_some((number(1)?, number(2)?))
}

/// Stamps `state` with a new random id and with `index`. Returns the id.
fn write(state: &JsValue, index: i32) -> i32 {
    let id = (Math::random() * f64::from(i32::MAX)) as i32;
    let stamp = Array::of3(&VERSION.into(), &id.into(), &index.into());
    set_property(state, PROPERTY, &stamp);
    id
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_length_of_the_history_tells_a_push_from_a_replace() {
        assert_eq!(Seen::default().guess_index(4, "/a"), 3, "a new document");
        let seen = |index, length| Seen { index, length, url: "/a".into() };
        assert_eq!(seen(3, 4).guess_index(5, "/b"), 4, "a push");
        assert_eq!(seen(3, 4).guess_index(7, "/b"), 6, "three pushes");
        assert_eq!(seen(1, 6).guess_index(3, "/b"), 2, "a push after going back");
        assert_eq!(seen(2, 4).guess_index(4, "/b"), 3, "a push over one forward entry");
        assert_eq!(seen(2, 4).guess_index(4, "/a"), 2, "a new state");
        assert_eq!(seen(3, 4).guess_index(4, "/b"), 3, "a replace");
    }
}
