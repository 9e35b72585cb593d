//! Drives the layout through random scrolls and edits, beside a plain list of the same rows.

use fastrand::Rng;

use super::layout::{Anchor, Correction, Layout, Plan, View, Wish};

const MARGIN: f64 = 400.0;

/// The true height of the row with this key. Every tenth row has no height.
fn height(key: u32) -> f64 {
    if key.is_multiple_of(10) {
        0.0
    } else {
        f64::from(30 + key.wrapping_mul(2_654_435_761) / 7 % 120)
    }
}

struct World {
    keys: Vec<u32>,
    layout: Layout<u32>,
    view: View,
    plan: Plan,
    focused: Option<usize>,
}

impl World {
    /// The built rows with their tops in the element, as a browser would lay them out.
    fn rows(&self) -> Vec<(u32, f64)> {
        let Plan { rows, pinned, above, .. } = &self.plan;
        let pinned_above = pinned.clone().filter(|index| *index < rows.start);
        let mut top = above + pinned_above.map(|index| height(self.keys[index])).sum::<f64>();
        let rows = self.keys[rows.clone()].iter();
        rows.copied()
            .map(|key| {
                top += height(key);
                (key, top - height(key))
            })
            .collect()
    }

    fn length(&self) -> f64 {
        let built = self.plan.rows.clone().chain(self.plan.pinned.clone());
        self.plan.above + self.plan.below + built.map(|index| height(self.keys[index])).sum::<f64>()
    }

    /// The first row in view, and how far below the top of the view it starts.
    fn place(&self) -> Option<(u32, f64)> {
        let is_seen = |(key, top): &(u32, f64)| {
            height(*key) > 0.0
                && top + height(*key) > self.view.top + 1.0
                && *top < self.view.top + self.view.height - 1.0
        };
        self.rows().into_iter().find(is_seen).map(|(key, top)| (key, top - self.view.top))
    }

    fn distance_of(&self, key: u32) -> Option<f64> {
        self.rows().into_iter().find(|row| row.0 == key).map(|(_, top)| top - self.view.top)
    }

    /// How far the list's element reaches beyond where its last row would end.
    fn overhang(&self) -> f64 {
        let (Plan { rows, pinned, below, .. }, heights) = (&self.plan, self.layout.heights());
        let pinned_below = if pinned.start >= rows.end { heights.of(pinned) } else { 0.0 };
        below + pinned_below - heights.of(&(rows.end..heights.len()))
    }

    fn update(&mut self, anchor: Anchor, correction: Correction) {
        let wish =
            Wish { anchor, view: self.view, margin: MARGIN, correction, focused: self.focused };
        let keys = &self.keys;
        let mut show = |plan: &Plan, _| {
            plan.rows
                .clone()
                .chain(plan.pinned.clone())
                .map(|index| (index, height(keys[index])))
                .collect()
        };
        self.plan = (0..9)
            .map(|_| self.layout.arrange(&wish, &mut show))
            .find(|(_, is_done)| *is_done)
            .unwrap()
            .0;
        assert!(correction != Correction::Shift || self.plan.scroll == 0.0, "it fought a scroll");
        self.view.top += self.plan.scroll;
    }

    fn check(&self) {
        let (rows, Plan { below, pinned, .. }) = (self.rows(), &self.plan);
        let (Some((_, first)), Some((key, last))) = (rows.first(), rows.last()) else {
            return assert!(self.keys.is_empty());
        };
        let bottom = (self.view.top + self.view.height).min(self.length());
        assert!(*first <= self.view.top.max(0.0) + 0.5, "blank above");
        assert!(last + height(*key) >= bottom - 0.1, "blank below");
        assert!(*first >= -0.5 && *below >= -0.1 && rows.len() < 80);
        assert!(
            self.view.top > 0.0 || (self.plan.rows.start == 0 && first.abs() <= 0.5),
            "not the start"
        );
        assert!(
            self.focused.is_none_or(|row| self.plan.rows.contains(&row) || pinned.contains(&row))
        );
    }
}

#[test]
fn the_view_has_no_blank_and_the_readers_row_moves_only_as_they_scroll() {
    let mut held = 0;
    for seed in 0..300 {
        println!("seed {seed}");
        let mut rng = Rng::with_seed(seed);
        let mut world = World {
            keys: (1..rng.u32(1..900)).collect(),
            layout: Layout::new(rng.choice([1.0, 40.0, 500.0]).unwrap()),
            view: View { top: 0.0, height: f64::from(rng.u32(100..900)) },
            plan: Plan::default(),
            focused: None,
        };
        let anchor = world.layout.set_keys(world.keys.clone(), world.view);
        world.update(anchor, Correction::Scroll);
        for step in 1..100 {
            let (is_scrolling, top) = (rng.bool(), world.view.top);
            let mut place = world.place().filter(|_| top > 0.5);
            if rng.u8(..4) == 0 {
                let (at, overhang) = (rng.usize(..=world.keys.len()), world.overhang());
                let end = (at + rng.usize(..4)).min(world.keys.len());
                let removed: Vec<_> =
                    world.keys.splice(at..end, step * 1000..step * 1000 + rng.u32(..60)).collect();
                place.take_if(|(key, _)| removed.contains(key));
                world.focused = rng.choice(0..world.keys.len()).filter(|_| rng.bool());
                let anchor = world.layout.set_keys(world.keys.clone(), world.view);
                world.update(
                    anchor,
                    if is_scrolling { Correction::Either } else { Correction::Scroll },
                );
                // A change of the items must not change the extra bottom padding, because an upward
                // list keeps the reader's place by the position of its end.
                assert!(
                    !is_scrolling || (world.overhang() - overhang).abs() < 0.1,
                    "the end moved"
                );
            } else {
                let by = f64::from(if rng.u8(..4) == 0 {
                    rng.i32(-30_000..30_000)
                } else {
                    rng.i32(-200..200)
                });
                world.view.top = (top + by).min(world.length() - world.view.height).max(0.0);
                let is_at_end = world.view.top + world.view.height >= world.length() - 1.0;
                // Near either end of the list, the reader's row may move so that a scroll under way
                // isn't interrupted. Don't check the row there.
                let room = world.view.top.min(world.length() - world.view.top);
                let has_room = room > if is_scrolling { 12_000.0 } else { 0.5 };
                place = world
                    .place()
                    .filter(|(_, distance)| *distance <= 0.0 && has_room && !is_at_end);
                let (anchor, length) = (world.layout.anchor(world.view), world.length());
                world.update(
                    anchor,
                    if is_scrolling { Correction::Shift } else { Correction::Scroll },
                );
                assert!(
                    !(is_scrolling && has_room) || world.length() >= length - 0.1,
                    "it got shorter"
                );
            }
            world.check();
            if let Some((key, distance)) = place {
                let now = world.distance_of(key).expect("the reader's row is gone");
                assert!(
                    (now - distance).abs() < 0.1,
                    "step {step}: it moved from {distance} to {now}"
                );
                held += 1;
            }
        }
    }
    assert!(held > 8000, "the place was checked only {held} times");
}
