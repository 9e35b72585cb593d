//! The values of the latest history entries, by name, with no signals and no DOM.

const MAX_ENTRIES: usize = 50;

/// The saved values of entry signals: each history entry's key, with its values by name. The most
/// recently visited entry is last.
pub(super) struct EntryValues<V>(Vec<(i32, Vec<(String, V)>)>);

impl<V: Clone> EntryValues<V> {
    pub(super) fn new() -> Self {
        Self(Vec::new())
    }

    /// Makes `entry` the most recently visited history entry. With `is_new` it starts with no
    /// values, even if its key has been seen before.
    pub(super) fn visit(&mut self, entry: i32, is_new: bool) {
        let known =
            self.0.iter().position(|(key, _)| *key == entry).map(|index| self.0.remove(index));
        self.0.push(known.filter(|_| !is_new).unwrap_or((entry, Vec::new())));
        if self.0.len() > MAX_ENTRIES {
            self.0.remove(0);
        }
    }

    pub(super) fn get(&self, entry: i32, name: &str) -> Option<V> {
        let (_, values) = self.0.iter().find(|(key, _)| *key == entry)?;
        values.iter().find(|(other, _)| other == name).map(|(_, value)| value.clone())
    }

    /// Saves `value` under `name` for a history entry. Does nothing unless that entry is among the
    /// most recently visited.
    pub(super) fn set(&mut self, entry: i32, name: &str, value: V) {
        if let Some((_, values)) = self.0.iter_mut().find(|(key, _)| *key == entry) {
            values.retain(|(other, _)| other != name);
            values.push((name.to_owned(), value));
        }
    }

    pub(super) fn clear(&mut self) {
        self.0.iter_mut().for_each(|(_, values)| values.clear());
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;

    #[test]
    fn it_keeps_the_values_of_the_latest_entries_and_no_others() {
        let (mut rng, mut found) = (fastrand::Rng::with_seed(1), 0);
        let (mut values, mut model) = (EntryValues::new(), HashMap::new());
        let mut order = Vec::new();
        for step in 0..20_000 {
            let (entry, name, is_new) =
                (rng.i32(0..80), rng.choice(["a", "b"]).unwrap(), rng.u8(..4) == 0);
            values.visit(entry, is_new);
            order.retain(|other| *other != entry);
            order.insert(0, entry);
            order.truncate(MAX_ENTRIES);
            model.retain(|(key, _), _| order.contains(key) && !(is_new && *key == entry));
            assert_eq!(
                values.get(entry, name),
                model.insert((entry, name), step).inspect(|_| found += 1)
            );
            values.set(entry, name, step);
        }
        assert!(found > 2000 && values.0.len() == MAX_ENTRIES, "only {found} were found");
    }
}
