//! Tells an effect which scope was current when the signal that triggered it was set.
//!
//! A suspense scope counts its async tasks, and doesn't say what started them. Only the scope that
//! was current when the count changed can tell an async component from a `Resource`.

use std::cell::Cell;
use std::rc::Rc;

use sycamore::prelude::*;

use crate::support::reactive::{cleanup, effect};

/// Creates an effect whose `run` is given the scope that set the triggering signal. That scope may
/// have been disposed, which Sycamore can't be asked about: any lookup in it then panics.
pub(crate) fn create_traced_effect(mut run: impl FnMut(NodeHandle) + 'static) {
    let cause = Rc::new(Cell::new(use_current_scope()));
    effect(move || {
        // Sycamore runs an effect's cleanups before it enters the effect's scope, so this cleanup
        // sees the scope that set the signal.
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
