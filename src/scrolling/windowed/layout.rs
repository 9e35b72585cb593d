//! Which rows are built, and where, so that the reader's row stays in its place.
//!
//! When a row above the reader proves its guess wrong, everything below it moves. A scroll could
//! make up for that, but would stop any scroll that is under way. So meanwhile the padding above
//! takes the difference, the *shift*, and the scroll follows once all is still. Near the start there
//! is no padding left to hide it in, and it is given up bit by bit.
//!
//! Nor does the list get shorter meanwhile, which would throw a scroll to its end off. The padding
//! below takes that difference, and hands it to the shift as the end comes near.

use std::hash::Hash;
use std::ops::Range;

use super::heights::Heights;

/// Measuring may show that more rows fit, which then need measuring too.
const MAX_PASSES: usize = 6;

/// What is on screen, from the top of the list's element.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct View {
    pub(super) top: f64,
    pub(super) height: f64,
}

/// What must not move on screen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Anchor {
    /// The top of the list.
    Start,
    /// The top of this row, which is so far below that of the view. One past the last is the end.
    Row(usize, f64),
}

/// How a move of the anchor is made up for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Correction {
    Scroll,
    /// By the shift, as far as that goes.
    Shift,
    /// By the shift if it all fits, and else by a scroll.
    Either,
}

#[derive(Clone, Copy)]
pub(super) struct Wish {
    pub(super) anchor: Anchor,
    pub(super) view: View,
    /// Rows are built this far beyond the view. With infinity, all are.
    pub(super) margin: f64,
    pub(super) correction: Correction,
    /// The row that has focus.
    pub(super) focused: Option<usize>,
}

/// What the element must show.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Plan {
    pub(super) rows: Range<usize>,
    /// Rows apart from those, which stay for the sake of focus. They take their room from the padding.
    pub(super) pinned: Range<usize>,
    /// From where the pinned rows flow to where they belong.
    pub(super) pinned_distance: f64,
    pub(super) above: f64,
    pub(super) below: f64,
    /// How far the view must scroll.
    pub(super) scroll: f64,
}

pub(super) struct Layout<K> {
    heights: Heights<K>,
    /// How much higher each row is in the element than its offset says.
    shift: f64,
    /// The height of the element, as it was last arranged.
    length: f64,
    /// The padding below that only keeps it from getting shorter.
    overhang: f64,
    /// The guess is still the app's.
    is_fresh: bool,
    /// At the last look.
    view: View,
}

impl<K: Hash + Eq + Clone> Layout<K> {
    pub(super) fn new(guess: f64) -> Self {
        Self {
            heights: Heights::new(guess),
            shift: 0.0,
            length: 0.0,
            overhang: 0.0,
            is_fresh: true,
            view: View::default(),
        }
    }

    pub(super) fn heights(&self) -> &Heights<K> {
        &self.heights
    }

    pub(super) fn last_view(&self) -> View {
        self.view
    }

    fn visible(&self, view: View) -> Range<usize> {
        self.heights.between(view.top + self.shift + 1.0, view.top + self.shift + view.height - 1.0)
    }

    fn distance_of(&self, index: usize, view: View) -> f64 {
        self.heights.offset(index) - self.shift - view.top
    }

    /// A row that the reader has seen comes first, unless they have gone to the very end.
    pub(super) fn anchor(&self, view: View) -> Anchor {
        let (visible, end) = (self.visible(view), self.heights.len());
        let is_measured = |index: &usize| self.heights.is_measured(*index);
        let to_end = self.distance_of(end, view);
        if view.top <= 0.5 || self.is_fresh {
            return Anchor::Start;
        }
        let index = if to_end <= 0.0
            || (to_end <= view.height + 1.0 && !visible.clone().all(|index| is_measured(&index)))
        {
            end
        } else {
            visible.clone().find(is_measured).unwrap_or(visible.start)
        };
        Anchor::Row(index, self.distance_of(index, view))
    }

    /// Returns the reader's place among the new rows. A row that has moved away from the one after
    /// it, as when it is sent to the top, doesn't take the reader along if another row can hold them.
    pub(super) fn set_keys(&mut self, keys: Vec<K>, view: View) -> Anchor {
        let is_inside = view.top > 0.5 && self.distance_of(self.heights.len(), view) > 0.0;
        let visible = if is_inside { self.visible(view) } else { 0..0 };
        let places: Vec<_> = visible
            .filter_map(|index| {
                Some((self.heights.key(index)?.clone(), self.distance_of(index, view)))
            })
            .collect();
        self.heights.set_keys(keys);
        self.length = 0.0;
        let kept: Vec<_> = places
            .iter()
            .filter_map(|(key, distance)| Some((self.heights.index_of(key)?, *distance)))
            .collect();
        let has_left = |pair: &&[(usize, f64)]| match pair {
            [(row, _), (next, _)] => {
                row > next || (*row..*next).skip(1).any(|between| self.heights.is_measured(between))
            }
            _ => false,
        };
        let place =
            kept.windows(2).find(|pair| !has_left(pair)).map(|pair| &pair[0]).or(kept.first());
        place.map_or(Anchor::Start, |(index, distance)| Anchor::Row(*index, *distance))
    }

    /// Where the rows go, by the heights that are known.
    pub(super) fn plan(&mut self, wish: &Wish) -> Plan {
        let (Wish { view, margin, .. }, heights) = (*wish, &self.heights);
        let mut needed = match wish.anchor {
            Anchor::Start => 0.0,
            Anchor::Row(index, distance) => heights.offset(index) - distance - view.top,
        };
        let room_below = (self.length - view.top - view.height).max(0.0) / 2.0;
        let shortfall = |shift: f64| match wish.correction {
            Correction::Shift => (self.length - (heights.total() - shift)).max(0.0),
            _ => 0.0,
        };
        needed -= (shortfall(needed) - room_below).max(0.0);
        let room = view.top.max(0.0) / 2.0;
        let mut fitting = needed.clamp(-room, room);
        // The padding above the first visible row can't be less than none.
        while let limit = heights.offset(heights.row_at(view.top + fitting))
            && fitting > limit
        {
            fitting = limit;
        }
        let (shift, scroll) = match wish.correction {
            Correction::Shift => (fitting, 0.0),
            Correction::Either if fitting == needed => (fitting, 0.0),
            // Some browsers scroll by whole pixels only.
            Correction::Either | Correction::Scroll => (needed - needed.round(), needed.round()),
        };
        let top = view.top + shift + scroll;
        let mut rows = match margin.is_finite() {
            true => heights.between(top - margin, top + view.height + margin),
            false => 0..heights.len(),
        };
        while rows.start + 1 < rows.end && heights.offset(rows.start) + 0.5 < shift {
            rows.start += 1;
        }
        // Its neighbours stay too, so that Tab goes on from it.
        let around =
            wish.focused.map_or(0..0, |row| row.saturating_sub(1)..(row + 2).min(heights.len()));
        let (mut pinned, mut pinned_distance) = (0..0, 0.0);
        let mut above = heights.offset(rows.start) - shift;
        let overhang = match wish.correction {
            // An upward list keeps the reader's place through an edit by where its end is.
            Correction::Either => self.overhang,
            Correction::Shift | Correction::Scroll => shortfall(shift).min(room_below),
        };
        let mut below = heights.total() - heights.offset(rows.end) + overhang;
        if !around.is_empty() && around.start < rows.start {
            pinned = around.start..around.end.min(rows.start);
            above -= heights.of(&pinned);
            pinned_distance = heights.offset(pinned.start) - shift - above;
        } else if around.end > rows.end {
            pinned = around.start.max(rows.end)..around.end;
            below -= heights.of(&pinned);
            pinned_distance = heights.offset(pinned.start) - heights.offset(rows.end);
        }
        (self.shift, self.overhang) = (shift, overhang);
        self.view = View { top: view.top + scroll, ..view };
        Plan { rows, pinned, pinned_distance, above, below, scroll }
    }

    /// Plans until the rows that are built fit the plan. `show` builds them, and gives the height of
    /// each. It is also told how much of their height is guessed.
    ///
    /// Returns the last plan, which is yet to be shown, and whether its rows are all measured.
    pub(super) fn arrange(
        &mut self,
        wish: &Wish,
        show: &mut impl FnMut(&Plan, f64) -> Vec<(usize, f64)>,
    ) -> (Plan, bool) {
        let (mut plan, mut is_done) = (self.plan(wish), false);
        for _ in 0..MAX_PASSES {
            let guessed = plan.rows.clone().filter(|index| !self.heights.is_measured(*index));
            let guessed = guessed.map(|index| self.heights.of(&(index..index + 1))).sum();
            let shown = (plan.rows.clone(), plan.pinned.clone());
            if self.note_heights(&show(&plan, guessed)) {
                plan = self.plan(wish);
            }
            is_done = shown == (plan.rows.clone(), plan.pinned.clone());
            if is_done {
                break;
            }
        }
        let built = self.heights.of(&plan.rows) + self.heights.of(&plan.pinned);
        self.length = plan.above + built + plan.below;
        (plan, is_done)
    }

    /// Returns whether any has changed. The first rows that have a height replace the app's guess.
    fn note_heights(&mut self, measured: &[(usize, f64)]) -> bool {
        let mut has_changed = false;
        for (index, height) in measured {
            has_changed |= self.heights.measure(*index, *height);
        }
        let sum: f64 = measured.iter().map(|(_, height)| height).sum();
        if self.is_fresh && sum > 0.0 {
            self.heights.guess_again(sum / measured.len() as f64);
            (self.is_fresh, has_changed) = (false, true);
        }
        has_changed
    }
}
