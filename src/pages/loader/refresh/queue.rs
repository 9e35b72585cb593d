//! The rules of refreshing, with no futures and no DOM.

/// What is on screen. A page is known by a `P`, which stays the same when only the query changes.
pub(super) enum Screen<P> {
    Page(P),
    /// A navigation is under way, and either page may be left when it ends.
    Changing,
    Empty,
}

#[derive(Debug, PartialEq)]
pub(super) enum RefreshCommand {
    /// Call the load, and then [`RefreshQueue::finish`] when it has answered.
    Start,
    /// Drop the load that is running.
    Abort,
}

/// Each caller is a `T`. One that will get no new data is dropped.
pub(super) struct RefreshQueue<P, T> {
    /// With the page that each has asked for, if there was one yet.
    callers: Vec<(Option<P>, T)>,
    /// How many of the first callers the running load is for.
    in_flight: usize,
}

impl<P, T> Default for RefreshQueue<P, T> {
    fn default() -> Self {
        Self { callers: Vec::new(), in_flight: 0 }
    }
}

impl<P: PartialEq, T> RefreshQueue<P, T> {
    /// A load that is running may have read too early, so this caller waits for the next.
    pub(super) fn ask(&mut self, page: Option<P>, caller: T) {
        self.callers.push((page, caller));
    }

    /// Adds a caller to those that wait for the next load. It is given back if none does.
    pub(super) fn join(&mut self, caller: T) -> Option<T>
    where
        P: Clone,
    {
        let Some((page, _)) = self.callers.get(self.in_flight..).and_then(<[_]>::last) else {
            return Some(caller);
        };
        self.callers.push((page.clone(), caller));
        None
    }

    /// The load starts over, so it serves those that were waiting too.
    pub(super) fn restart(&mut self) {
        self.in_flight = self.callers.len();
    }

    pub(super) fn callers(&self) -> impl Iterator<Item = &T> {
        self.callers.iter().map(|(_, caller)| caller)
    }

    /// Drops the callers whose page is gone, and says what the load must do.
    pub(super) fn next_command(&mut self, screen: &Screen<P>) -> Option<RefreshCommand> {
        let is_running = self.in_flight > 0;
        match screen {
            Screen::Page(_) if is_running => return None,
            Screen::Page(shown) => {
                self.callers.retain(|(page, _)| page.as_ref().is_none_or(|page| page == shown));
                self.in_flight = self.callers.len();
                return (self.in_flight > 0).then_some(RefreshCommand::Start);
            }
            // The callers wait, since the navigation may be cancelled, or keep the page.
            Screen::Changing => {}
            Screen::Empty => self.callers.clear(),
        }
        self.in_flight = 0;
        is_running.then_some(RefreshCommand::Abort)
    }

    /// Returns those that the load was for.
    pub(super) fn finish(&mut self) -> Vec<T> {
        let in_flight = std::mem::take(&mut self.in_flight);
        self.callers.drain(..in_flight).map(|(_, caller)| caller).collect()
    }
}

#[cfg(test)]
mod tests {
    use std::rc::{Rc, Weak};

    use super::*;

    /// The page that it asked for, and when.
    type Caller = Rc<(u8, u32)>;

    #[test]
    fn one_runs_at_a_time_none_starves_and_no_answer_lands_on_another_page() {
        let (mut fulfilled, mut aborted) = (0, 0);
        for seed in 0..500 {
            let (mut rng, mut queue) =
                (fastrand::Rng::with_seed(seed), RefreshQueue::<u8, Caller>::default());
            let (mut page, mut is_navigating) = (0, false);
            // The page that the load is for, and when it began.
            let mut running = None::<(u8, u32)>;
            let mut pending = Vec::<(Weak<(u8, u32)>, u8)>::new();
            for now in 0..200 {
                match rng.u8(..10) {
                    0..4 => {
                        let caller = Rc::new((page, now));
                        pending.push((Rc::downgrade(&caller), page));
                        queue.ask(Some(page), caller);
                    }
                    4..7 if running.is_some() => {
                        let (loaded, began) = running.take().unwrap();
                        assert!(loaded == page && !is_navigating, "a late answer, seed {seed}");
                        for caller in queue.finish() {
                            assert!(caller.0 == page && caller.1 <= began, "too old, seed {seed}");
                            fulfilled += 1;
                        }
                        pending.retain(|(caller, _)| caller.strong_count() > 0);
                        let mut left = pending.iter().filter_map(|(caller, _)| caller.upgrade());
                        assert!(left.all(|caller| caller.1 > began), "starved, seed {seed}");
                    }
                    7 => is_navigating = true,
                    8 | 9 if is_navigating => (page, is_navigating) = (rng.u8(..2), false),
                    _ => {}
                }
                let screen = if is_navigating { Screen::Changing } else { Screen::Page(page) };
                match queue.next_command(&screen) {
                    Some(RefreshCommand::Start) => {
                        assert_eq!(running.replace((page, now)), None, "seed {seed}")
                    }
                    Some(RefreshCommand::Abort) => aborted += running.take().map(|_| 1).unwrap(),
                    None => {}
                }
                pending.retain(|(caller, asked)| {
                    let is_waiting = caller.strong_count() > 0;
                    assert_eq!(is_waiting, is_navigating || *asked == page, "lost, seed {seed}");
                    is_waiting
                });
                assert_eq!(running.is_some(), !is_navigating && !pending.is_empty(), "seed {seed}");
            }
            queue.next_command(&Screen::Empty);
            assert!(pending.iter().all(|(caller, _)| caller.strong_count() == 0), "seed {seed}");
        }
        assert!(fulfilled > 5000 && aborted > 1000, "only {fulfilled} and {aborted}");
    }
}
