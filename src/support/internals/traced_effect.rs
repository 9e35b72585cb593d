//! Tells an effect where the write that ran it came from.
//!
//! A suspense scope counts its loads, and doesn't say whose they are. Only the scope that was
//! current at the write can tell an async component from a `Resource`.

use std::cell::Cell;
use std::rc::Rc;

use sycamore::prelude::*;

use crate::support::reactive::{cleanup, effect};

/// An effect that is handed the scope whose write made it run. That scope may be dead, and
/// Sycamore has no way to ask: any lookup in it then panics.
pub(crate) fn create_traced_effect(mut run: impl FnMut(NodeHandle) + 'static) {
    let cause = Rc::new(Cell::new(use_current_scope()));
    effect(move || {
        // An effect is cleaned up before it becomes the current scope again.
        let next_cause = cause.clone();
        cleanup(move || next_cause.set(use_current_scope()));
        run(cause.get());
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sycamore_still_cleans_an_effect_up_in_the_scope_of_the_write() {
        let _ = create_root(|| {
            let (bell, seen) = (create_signal(()), create_signal(Vec::new()));
            create_traced_effect(move |cause| {
                bell.track();
                let name = cause.run_in(try_use_context::<&str>);
                seen.update(|seen| seen.push(name));
            });
            for name in ["one", "two"] {
                provide_context_in_new_scope(name, || bell.set(()));
            }
            assert_eq!(seen.get_clone(), [None, Some("one"), Some("two")]);
        });
    }
}
