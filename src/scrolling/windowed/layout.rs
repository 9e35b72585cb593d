//! Decides which rows of a `Windowed` list are built, and where, so that the row being read stays
//! still on screen.
//!
//! When a row above the reader measures differently from its guessed height, everything below that
//! row moves. Scrolling could make up for the move, but would stop any scroll that is under way. So
//! during a scroll, the top padding absorbs the difference, called the *shift*. Once the scroll has
//! ended, the shift is turned into a scroll. Near the start of the list there is too little padding
//! to absorb the shift, so the shift is given up bit by bit.
//!
//! The list also never gets shorter during a scroll, since a scroll to the end would then miss. The
//! bottom padding absorbs the lost height, and passes it to the shift as the end comes near.

use std::hash::Hash;
use std::ops::Range;

use super::heights::Heights;

/// The most passes of building and measuring rows in one update. Measuring may show that more rows
/// fit, which then need measuring too.
const MAX_PASSES: usize = 6;

/// The visible area, in pixels from the top of the list's element.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct View {
    pub(super) top: f64,
    pub(super) height: f64,
}

/// The point of the list that must not move on screen when the layout changes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Anchor {
    /// The top of the list.
    Start,
    /// The top of the row with this index, and its distance below the top of the view. An index one
    /// past the last row means the end of the list.
    Row(usize, f64),
}

/// How to keep the anchor row still on screen when the heights above it change.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Correction {
    Scroll,
    /// Change the top padding, as far as the padding allows, and never scroll.
    Shift,
    /// Change the top padding if it can absorb the whole move, and otherwise scroll.
    Either,
}

#[derive(Clone, Copy)]
pub(super) struct Wish {
    pub(super) anchor: Anchor,
    pub(super) view: View,
    /// How many pixels beyond the view rows are built. With infinity, all rows are built.
    pub(super) margin: f64,
    pub(super) correction: Correction,
    /// The row that has focus.
    pub(super) focused: Option<usize>,
}

/// The rows and the padding that the list's element must show.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Plan {
    pub(super) rows: Range<usize>,
    /// Rows outside `rows` that stay built because they have focus or are next to the focused row.
    /// Their height is taken out of the padding.
    pub(super) pinned: Range<usize>,
    /// How far to translate the pinned rows, from their position in the flow to their true position
    /// in the list.
    pub(super) pinned_distance: f64,
    pub(super) above: f64,
    pub(super) below: f64,
    /// How far the visible area must scroll.
    pub(super) scroll: f64,
}

pub(super) struct Layout<K> {
    heights: Heights<K>,
    /// How many pixels higher each row sits in the list's element than the sum of the heights above
    /// the row implies.
    shift: f64,
    /// The height of the list's element, as it was last laid out.
    length: f64,
    /// Extra bottom padding, which only keeps the list's element from getting shorter during a
    /// scroll.
    overhang: f64,
    /// True until a row with a height has been measured, while the app's `row_height` is still the
    /// guess.
    is_fresh: bool,
    /// The visible area when the rows to build were last worked out.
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

    /// Chooses the point to keep still on screen. A visible row that is already measured is
    /// preferred, unless the reader has gone to the very end.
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

    /// Replaces the rows, and returns the reader's place among the new rows. A visible row that has
    /// moved away from its successor, such as a row sent to the top, is chosen only if no other
    /// visible row can serve as the anchor.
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

    /// Works out which rows to build, the padding and the scroll, from the heights known so far.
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
        // Keep the focused row's neighbours built too, so that Tab can move on from that row.
        let around =
            wish.focused.map_or(0..0, |row| row.saturating_sub(1)..(row + 2).min(heights.len()));
        let (mut pinned, mut pinned_distance) = (0..0, 0.0);
        let mut above = heights.offset(rows.start) - shift;
        let overhang = match wish.correction {
            // Keep the extra bottom padding when the list's items change, because an upward list
            // keeps the reader's place by the position of its end.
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

    /// Plans, builds and measures rows until the built rows match the plan. `show` builds a plan's
    /// rows and returns the height of each. The second argument of `show` is how much of those
    /// rows' height is still a guess.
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

    /// Records measured row heights, and returns whether any height has changed. The average of the
    /// first rows that have a height replaces the app's guess.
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
