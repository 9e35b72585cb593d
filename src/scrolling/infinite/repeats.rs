//! Drops the rows that a list has already.

use std::collections::HashSet;
use std::fmt;
use std::hash::Hash;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

/// Removes from a new batch the rows that the list has already. The extra bounds keep this closure
/// from taking auto traits such as `Send` away from `ListOptions`.
type Filter<T> = dyn Fn(&[T], &mut Vec<T>) + Send + Sync + RefUnwindSafe;

#[derive(Clone)]
pub(super) struct RepeatFilter<T>(Arc<Filter<T>>);

impl<T> RepeatFilter<T> {
    pub(super) fn by<K: Hash + Eq + 'static>(key: fn(&T) -> K) -> Self
    where
        T: 'static,
    {
        Self(Arc::new(move |items, rows| {
            // Compute the keys of the existing items again for each batch, since the app may have
            // edited the items.
            let mut fresh: HashSet<K> = rows.iter().map(key).collect();
            items.iter().for_each(|item| _ = fresh.remove(&key(item)));
            rows.retain(|row| fresh.remove(&key(row)));
        }))
    }

    pub(super) fn apply(&self, items: &[T], rows: &mut Vec<T>) {
        (self.0)(items, rows);
    }

    /// Clones the filter for any `T`. The derived `Clone` requires `T: Clone`.
    pub(super) fn share(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> fmt::Debug for RepeatFilter<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("key")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_of_each_key_stays() {
        let mut rows = vec![(2, 'x'), (3, 'a'), (3, 'b'), (1, 'y'), (4, 'c')];
        RepeatFilter::by(|row: &(u8, char)| row.0).apply(&[(1, '-'), (2, '-')], &mut rows);
        assert_eq!(rows, [(3, 'a'), (4, 'c')]);
    }
}
