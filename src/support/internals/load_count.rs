//! How many async tasks a suspense scope is waiting for.
//!
//! The public `SuspenseScope::is_loading` isn't enough: it is stale inside a batch, and doesn't
//! notify when one of several tasks ends.

use std::fmt::{self, Write};

use sycamore::futures::SuspenseScope;

use super::change::Change;
use crate::support::decimal;

/// Reads and tracks how many async tasks the suspense `scope` waits for. Sycamore shows that number
/// only in the scope's `Debug` text, so this parses it. `None` if the text has no number, as under
/// the compiler flag `-Zfmt-debug=none`.
pub(crate) fn count_loads(scope: SuspenseScope) -> Option<u32> {
    struct FirstNumber(Option<u32>);

    impl Write for FirstNumber {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0 = decimal::parse(text.as_bytes()).map(i32::unsigned_abs);
            if self.0.is_some() { Err(fmt::Error) } else { Ok(()) }
        }
    }

    let mut number = FirstNumber(None);
    let _ = write!(number, "{scope:?}");
    Change::HiddenCount.report_if(|| number.0.is_none());
    number.0
}

#[cfg(test)]
mod tests {
    use sycamore::futures::SuspenseTaskGuard;
    use sycamore::prelude::*;

    use super::*;

    #[test]
    fn sycamore_still_shows_and_tracks_the_count_first() {
        let _ = create_root(|| {
            let scope = SuspenseScope::new(None);
            let count = create_memo(move || count_loads(scope));
            let guards: Vec<_> = (0..12).map(|_| SuspenseTaskGuard::from_scope(scope)).collect();
            assert_eq!(count.get(), Some(12));
            drop(guards);
            assert_eq!(count.get(), Some(0));
        });
    }

    #[test]
    fn sycamore_still_keeps_the_count_current_inside_a_batch() {
        let _ = create_root(|| {
            let scope = SuspenseScope::new(None);
            batch(|| {
                let _guard = SuspenseTaskGuard::from_scope(scope);
                assert_eq!(count_loads(scope), Some(1));
            });
        });
    }
}
