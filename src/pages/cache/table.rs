//! The cache's logic, with no futures and no clock.

use crate::support::alarm::Millis;

/// The result of looking a key up in the cache: a fresh value, or a request under way.
#[derive(Debug, PartialEq)]
pub(super) enum Found<V, R> {
    Value(V),
    Request(R),
}

/// A cache's values, of type `V`, and its requests under way, of type `R`, which are told apart by
/// equality. A cache is small, so a linear search is used to save the code size of a hash map.
pub(super) struct Table<K, V, R> {
    /// Each cached value with its key and arrival time, least recently used first. A value past
    /// `max_age` stays until room is needed, since the page on screen may still show it.
    values: Vec<(K, V, Millis)>,
    requests: Vec<(K, R)>,
    max_age: Millis,
    max_size: usize,
}

impl<K: PartialEq, V: Clone, R: Clone + PartialEq> Table<K, V, R> {
    pub(super) fn new(max_age: Millis, max_size: usize) -> Self {
        Self { values: Vec::new(), requests: Vec::new(), max_age, max_size }
    }

    pub(super) fn max_age(&self) -> Millis {
        self.max_age
    }

    pub(super) fn has_request(&self, key: &K) -> bool {
        self.requests.iter().any(|(other, _)| other == key)
    }

    /// The value of `key` and its age, even past `max_age`. Marks the value as most recently used.
    pub(super) fn value(&mut self, key: &K, now: Millis) -> Option<(V, Millis)> {
        let entry = self.values.remove(self.values.iter().position(|(other, ..)| other == key)?);
        let found = (entry.1.clone(), now - entry.2);
        self.values.push(entry);
        Some(found)
    }

    /// Returns a fresh value for `key`, or else the request under way for it. On `None`, the caller
    /// should make a request and pass it to [`Self::start`].
    pub(super) fn find(&mut self, key: &K, now: Millis) -> Option<Found<V, R>> {
        if let Some((value, _)) = self.value(key, now).filter(|(_, age)| *age < self.max_age) {
            return Some(Found::Value(value));
        }
        let request = self.requests.iter().find(|(other, _)| other == key);
        request.map(|(_, request)| Found::Request(request.clone()))
    }

    pub(super) fn start(&mut self, key: K, request: R) {
        self.requests.push((key, request));
    }

    /// Removes a finished request, and stores its `value`, which is `None` if the request failed or
    /// nothing awaits it any more. If its key was forgotten or set meanwhile, the value isn't
    /// stored.
    pub(super) fn end(&mut self, request: &R, value: Option<V>, now: Millis) {
        let Some(index) = self.requests.iter().position(|(_, other)| other == request) else {
            return;
        };
        let (key, _) = self.requests.swap_remove(index);
        if let Some(value) = value {
            self.set(key, value, now);
        }
    }

    /// Stores `value` for `key`. A request under way for `key` is forgotten, so that its answer
    /// can't overwrite this value.
    pub(super) fn set(&mut self, key: K, value: V, now: Millis) {
        self.forget(|other| *other == key);
        self.values.push((key, value, now));
        if self.values.len() > self.max_size {
            let is_old = |(_, _, at): &(K, V, Millis)| now - at >= self.max_age;
            // Don't evict the new value for its age, even with a `max_age` of zero: a page may be
            // about to show it.
            let old = self.values.iter().take(self.max_size).position(is_old);
            self.values.remove(old.unwrap_or(0));
        }
    }

    pub(super) fn forget(&mut self, is_meant: impl Fn(&K) -> bool) {
        self.values.retain(|(key, ..)| !is_meant(key));
        self.requests.retain(|(key, _)| !is_meant(key));
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;

    /// A slow and obvious model of the cache's table, to test against. Each value is the number of
    /// the request that fetched it.
    #[derive(Default)]
    struct Model {
        /// By key: the value, when it came, and the step at which it was last used.
        values: HashMap<u8, (u32, Millis, u32)>,
        requests: HashMap<u8, u32>,
    }

    #[test]
    fn it_agrees_with_a_plain_model() {
        let (mut hits, mut joins) = (0, 0);
        for seed in 0..500 {
            let mut rng = fastrand::Rng::with_seed(seed);
            let (max_age, max_size) = (rng.choice([0.0, 100.0, 1e22]).unwrap(), rng.usize(..5));
            let (mut table, mut model) = (Table::new(max_age, max_size), Model::default());
            let (mut now, mut in_flight) = (0.0, Vec::new());
            for step in 0..200 {
                let key = rng.u8(..6);
                match rng.u8(..20) {
                    0..10 => {
                        let value = model.values.get_mut(&key).map(|entry| {
                            entry.2 = step;
                            Found::Value(entry.0)
                        });
                        let expected =
                            value.or(model.requests.get(&key).copied().map(Found::Request));
                        assert_eq!(table.find(&key, now), expected, "seed {seed}");
                        match expected {
                            Some(Found::Value(_)) => hits += 1,
                            Some(Found::Request(_)) => joins += 1,
                            None => {
                                table.start(key, step);
                                model.requests.insert(key, step);
                                in_flight.push((key, step));
                            }
                        }
                    }
                    10..16 if !in_flight.is_empty() => {
                        let (key, request) = in_flight.swap_remove(rng.usize(..in_flight.len()));
                        let value = (rng.u8(..4) > 0).then_some(request);
                        table.end(&request, value, now);
                        if model.requests.get(&key) == Some(&request) {
                            model.requests.remove(&key);
                            model.values.extend(value.map(|value| (key, (value, now, step))));
                        }
                    }
                    17 => {
                        table.set(key, step, now);
                        model.requests.remove(&key);
                        model.values.insert(key, (step, now, step));
                    }
                    16 => {
                        let all = rng.u8(..4) == 0;
                        table.forget(|other| all || *other == key);
                        model.values.retain(|other, _| !all && *other != key);
                        model.requests.retain(|other, _| !all && *other != key);
                    }
                    _ => now += f64::from(rng.u8(..60)),
                }
                model.values.retain(|_, (_, at, _)| now - *at < max_age);
                if model.values.len() > max_size {
                    let oldest = model.values.values().map(|entry| entry.2).min();
                    model.values.retain(|_, entry| Some(entry.2) != oldest);
                }
                assert!(table.values.len() <= max_size && table.requests.len() <= in_flight.len());
            }
        }
        assert!(hits > 1000 && joins > 1000, "only {hits} hits and {joins} joins");
    }
}
