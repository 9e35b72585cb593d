//! Decides which addresses are preloaded, and for how long, with no DOM and no clock. A "wish" is a
//! request for a preload. A "passing" wish comes from the pointer or focus resting on a link.

use crate::support::alarm::Millis;

/// How many preloads may run at once. Further ones wait, because dropping a future may leave its
/// HTTP request running. Only a preload for a link that the pointer or focus left is dropped early.
const MAX_RUNNING: usize = 3;
const MAX_WAITING: usize = 8;
const MAX_STARTED: usize = 8;
const MAX_AGE: Millis = 10_000.0;

struct Started<K, L> {
    key: K,
    load: L,
    at: Millis,
}

/// The preloads, of type `L`, for addresses of type `K`. A method that removes preloads returns
/// them, for the caller to use or end.
pub(super) struct Queue<K, L> {
    /// The preloads that are running or have answered, oldest first.
    started: Vec<Started<K, L>>,
    /// The addresses whose preload hasn't started. The newest is last, and starts first.
    waiting: Vec<K>,
    /// The address of the link that the pointer or focus last rested on. Cleared by [`Self::wish`]
    /// for the same address, so that moving on no longer cancels that preload.
    passing: Option<K>,
    is_done: fn(&L) -> bool,
}

impl<K: PartialEq + Clone, L> Queue<K, L> {
    pub(super) fn new(is_done: fn(&L) -> bool) -> Self {
        Self { started: Vec::new(), waiting: Vec::new(), passing: None, is_done }
    }

    /// Asks for a preload because the pointer or focus rests on a link. Cancels the preload of the
    /// previous such link, unless it has answered, and returns that load if it was running.
    pub(super) fn wish_in_passing(&mut self, key: K) -> Option<L> {
        let is_known =
            self.waiting.contains(&key) || self.started.iter().any(|started| started.key == key);
        let left = self.passing.take_if(|passing| *passing != key);
        self.waiting.retain(|other| Some(other) != left.as_ref());
        if !is_known {
            self.wish(key.clone());
            self.passing = Some(key);
        }
        let is_left = |started: &Started<K, L>| {
            Some(&started.key) == left.as_ref() && !(self.is_done)(&started.load)
        };
        self.started.iter().position(is_left).map(|index| self.started.remove(index).load)
    }

    pub(super) fn wish(&mut self, key: K) {
        self.passing.take_if(|passing| *passing == key);
        if self.started.iter().all(|started| started.key != key) {
            self.waiting.retain(|other| *other != key);
            if self.waiting.len() == MAX_WAITING {
                self.waiting.remove(0);
            }
            self.waiting.push(key);
        }
    }

    /// The next address to preload, if there is room. Start its load, and pass it to [`Self::add`].
    pub(super) fn next(&mut self) -> Option<K> {
        let running = self.started.iter().filter(|started| !(self.is_done)(&started.load)).count();
        self.waiting.pop_if(|_| running < MAX_RUNNING)
    }

    pub(super) fn add(&mut self, key: K, load: L, now: Millis) -> Option<L> {
        let oldest_done = self.started.iter().position(|started| (self.is_done)(&started.load));
        let evicted = oldest_done.filter(|_| self.started.len() >= MAX_STARTED);
        let evicted = evicted.map(|index| self.started.remove(index).load);
        self.started.push(Started { key, load, at: now });
        evicted
    }

    /// The time at which the oldest preload expires, and [`Self::expire`] should be called.
    pub(super) fn deadline(&self) -> Option<Millis> {
        self.started.first().map(|oldest| oldest.at + MAX_AGE)
    }

    pub(super) fn expire(&mut self, now: Millis) -> Option<L> {
        self.deadline().filter(|deadline| now >= *deadline).map(|_| self.started.remove(0).load)
    }

    /// Removes and returns the preload of `key`, unless it has expired. A preload serves one click.
    pub(super) fn take(&mut self, key: &K, now: Millis) -> Option<L> {
        let is_usable = |started: &Started<K, L>| started.key == *key && now < started.at + MAX_AGE;
        self.started.iter().position(is_usable).map(|index| self.started.remove(index).load)
    }

    pub(super) fn clear(&mut self) -> Vec<L> {
        self.waiting.clear();
        self.remove_started(|_| true)
    }

    pub(super) fn remove_started(&mut self, is_meant: fn(&L) -> bool) -> Vec<L> {
        self.started
            .extract_if(.., |started| is_meant(&started.load))
            .map(|started| started.load)
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;
    use std::rc::Rc;

    use super::*;

    /// A fake preload: its key, its start time, and whether it has answered.
    type Load = Rc<(u8, Millis, Cell<bool>)>;

    #[test]
    fn loads_are_few_fresh_and_never_lost_or_doubled() {
        let (mut taken, mut made_way) = (0, 0);
        for seed in 0..300 {
            let (mut rng, mut now) = (fastrand::Rng::with_seed(seed), 0.0);
            let (mut queue, mut live) =
                (Queue::<u8, Load>::new(|load| load.2.get()), Vec::<Load>::new());
            let mut last_passed = None;
            for _ in 0..300 {
                let (key, mut ended) = (rng.u8(..20), Vec::new());
                match rng.u8(..40) {
                    0..12 => {
                        queue.wish(key);
                        last_passed.take_if(|passed| *passed == key);
                    }
                    12..20 => {
                        ended.extend(queue.wish_in_passing(key));
                        let left = last_passed.replace(key).filter(|left| *left != key);
                        assert!(ended.iter().all(|load| Some(load.0) == left && !load.2.get()));
                        made_way += ended.len();
                    }
                    20..32 => _ = rng.choice(&live).map(|load| load.2.set(true)),
                    32..36 => now += f64::from(rng.u32(..4000)),
                    36 => ended = queue.clear(),
                    _ => {
                        ended.extend(queue.take(&key, now));
                        assert!(ended.iter().all(|load| load.0 == key && now - load.1 < MAX_AGE));
                        taken += ended.len();
                    }
                }
                ended.extend(std::iter::from_fn(|| queue.expire(now)));
                live.retain(|load| !ended.iter().any(|gone| Rc::ptr_eq(gone, load)));
                while let Some(key) = queue.next() {
                    assert!(live.iter().all(|load| load.0 != key), "doubled, seed {seed}");
                    live.push(Rc::new((key, now, Cell::new(false))));
                    if let Some(evicted) = queue.add(key, live.last().unwrap().clone(), now) {
                        assert!(evicted.2.get(), "a running load made room, seed {seed}");
                        live.retain(|load| !Rc::ptr_eq(&evicted, load));
                    }
                }
                assert!(live.iter().filter(|load| !load.2.get()).count() <= MAX_RUNNING);
                assert!(live.len() <= MAX_STARTED && queue.waiting.len() <= MAX_WAITING);
                assert_eq!(live.len(), queue.started.len(), "lost, seed {seed}");
                assert!(live.iter().all(|load| now - load.1 < MAX_AGE), "stale, seed {seed}");
            }
        }
        assert!(taken > 500 && made_way > 500, "only {taken} were used, and {made_way} made way");
    }
}
