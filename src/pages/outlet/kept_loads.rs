//! Tracks the async tasks that a navigation starts in a page which stays on screen, because the
//! outlet's route is a selector that didn't change. There is no DOM here.
//!
//! Sycamore only counts a page's tasks, and doesn't say which one has ended. So each task that ends
//! is assumed to be the navigation's. A page that polls can then shorten the wait, but never
//! prolong it.

/// How many times a navigation's async tasks may be followed by further ones. A resource that
/// always fetches again would otherwise keep the bar up for ever.
const MAX_FOLLOW_UPS: u8 = 4;

#[derive(Clone, Copy, Default)]
pub(super) struct KeptLoads {
    /// How many async tasks the page had running when they were last counted.
    count: u32,
    /// How many of the page's running async tasks the navigation is waiting for.
    awaited: u32,
    follow_ups: u8,
}

impl KeptLoads {
    pub(super) fn are_awaited(self) -> bool {
        self.awaited > 0
    }

    /// Takes the page's count of async tasks just after the route was set. Each task that is new
    /// since the previous count belongs to the navigation.
    pub(super) fn after_routing(self, count: u32) -> Self {
        if count <= self.count {
            return self.after_change(count, false);
        }
        Self { count, awaited: self.awaited + (count - self.count), follow_ups: 0 }
    }

    /// Takes the page's count of async tasks at any time other than a change of route. A new task
    /// belongs to the navigation only if another ended as it began, as when a resource's result
    /// mounts an async component.
    pub(super) fn after_change(self, count: u32, has_load_ended: bool) -> Self {
        let is_follow_up = self.are_awaited() && has_load_ended && count >= self.count;
        let follow_ups = self.follow_ups.saturating_add(is_follow_up.into());
        let awaited = match count.checked_sub(self.count) {
            _ if follow_ups > MAX_FOLLOW_UPS => 0,
            Some(more) if is_follow_up => self.awaited + more,
            Some(_) => self.awaited,
            None => self.awaited.saturating_sub(self.count - count),
        };
        Self { count, awaited, follow_ups }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_wait_never_outlasts_the_navigations_loads_and_is_exact_without_polls() {
        for seed in 0..2000 {
            let mut rng = fastrand::Rng::with_seed(seed);
            let (mut loads, mut own, mut polls) = (KeptLoads::default(), 0, 0);
            let has_polls = rng.bool();
            for _ in 0..30 {
                loads = match rng.u8(..5) {
                    0 => {
                        own += rng.u32(..3);
                        loads.after_routing(own + polls)
                    }
                    1 if has_polls => {
                        polls += 1;
                        loads.after_change(own + polls, false)
                    }
                    2 if polls > 0 => {
                        polls -= 1;
                        loads.after_change(own + polls, true)
                    }
                    _ if own > 0 => {
                        own -= 1;
                        loads.after_change(own + polls, true)
                    }
                    _ => loads,
                };
                assert!(loads.awaited <= own && (has_polls || loads.awaited == own), "seed {seed}");
            }
        }
    }

    #[test]
    fn a_load_that_always_asks_again_is_given_up() {
        let mut loads = KeptLoads::default().after_routing(1);
        for _ in 0..MAX_FOLLOW_UPS {
            loads = loads.after_change(1, true);
            assert!(loads.are_awaited());
        }
        assert!(!loads.after_change(1, true).are_awaited());
    }
}
