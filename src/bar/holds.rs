//! Tracks holds: work other than a navigation that keeps the loading bar showing.

use crate::support::stage::{Stage, StageTracker};

/// The holds that may keep the bar showing. A hold ends when it is dropped, or with the scope that
/// made it.
#[derive(Default)]
pub(crate) struct Holds(Vec<StageTracker>);

impl Holds {
    pub(crate) fn add(&mut self, hold: StageTracker) {
        self.0.push(hold);
    }

    pub(crate) fn any(&mut self) -> bool {
        self.0.retain(|hold| hold.stage() != Stage::Ended);
        self.0.iter().any(|hold| hold.stage() != Stage::Preloading)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hold_counts_while_neither_it_nor_its_owner_has_ended_and_not_in_a_preload() {
        let (mut holds, owner) = (Holds::default(), StageTracker::new(Stage::Preloading, None));
        let guards = [(); 2].map(|()| StageTracker::new(Stage::Shown, Some(owner.clone())));
        guards.iter().for_each(|guard| holds.add(guard.clone()));
        assert!(!holds.any());
        owner.set(Stage::Draft);
        guards[0].set(Stage::Ended);
        assert_eq!((holds.any(), holds.0.len()), (true, 1));
        owner.set(Stage::Ended);
        assert_eq!((holds.any(), holds.0.len()), (false, 0));
    }
}
