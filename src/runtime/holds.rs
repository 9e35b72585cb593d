//! The holds that keep the bar up.

use crate::stage::{Stage, StageTracker};

/// The owner of each hold, once per hold.
#[derive(Default)]
pub(super) struct Holds(Vec<StageTracker>);

impl Holds {
    pub(super) fn add(&mut self, owner: StageTracker) {
        self.0.push(owner);
    }

    pub(super) fn release(&mut self, owner: &StageTracker) {
        if let Some(index) = self.0.iter().position(|held| held.is(owner)) {
            self.0.swap_remove(index);
        }
    }

    /// A forgotten guard never releases, so a hold also ends with its owner.
    pub(super) fn any(&mut self) -> bool {
        while self.0.pop_if(|owner| owner.stage() == Stage::Ended).is_some() {}
        self.0.iter().any(|owner| !matches!(owner.stage(), Stage::Preloading | Stage::Ended))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hold_lasts_until_it_is_released_or_its_owner_ends() {
        for seed in 0..500 {
            let (mut rng, mut holds) = (fastrand::Rng::with_seed(seed), Holds::default());
            let new_owner = || StageTracker::new(Stage::Shown, None);
            let (mut owners, mut guards) = ([(); 3].map(|()| new_owner()), Vec::new());
            for _ in 0..100 {
                let owner = &mut owners[rng.usize(..3)];
                match rng.u8(..5) {
                    0 | 1 => {
                        holds.add(owner.clone());
                        guards.push(owner.clone());
                    }
                    2 => std::mem::replace(owner, new_owner()).set(Stage::Ended),
                    _ if guards.is_empty() => {}
                    _ => holds.release(&guards.swap_remove(rng.usize(..guards.len()))),
                }
                let is_held = guards.iter().any(|owner| owner.stage() != Stage::Ended);
                assert_eq!(holds.any(), is_held, "seed {seed}");
            }
        }
    }
}
