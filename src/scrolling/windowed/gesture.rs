//! Tells whether a scroll is under way, with no DOM.

use crate::scrolling::STILL_FRAMES;

#[derive(Default)]
pub(super) struct Gesture {
    /// The scroll offset at the latest call of `look` or `settle_at`.
    offset: Option<f64>,
    frames_left: u8,
    /// True while a finger or a mouse button is down, perhaps on the scrollbar.
    is_held: bool,
    /// The greatest possible scroll offset when the scroll began. The End key scrolls to that
    /// offset, even if the list grows meanwhile.
    old_end: Option<f64>,
}

impl Gesture {
    pub(super) fn is_under_way(&self) -> bool {
        self.frames_left > 0
    }

    /// Records the scroll offset, to detect a scroll. Call this before any change of layout, which
    /// could move the offset too.
    pub(super) fn look(&mut self, offset: f64, room_below: f64) {
        match self.offset.replace(offset) {
            // The list has got shorter at its very end, and the browser has pulled the scroll
            // along.
            Some(before) if offset < before && room_below < 1.0 && !self.is_held => {
                (self.frames_left, self.old_end) = (0, None);
            }
            Some(before) if offset != before => {
                self.old_end.get_or_insert(offset + room_below);
                self.frames_left = STILL_FRAMES;
            }
            _ => {}
        }
    }

    /// Records an offset that the list itself scrolled to, so that the move doesn't count as the
    /// reader's scroll.
    pub(super) fn settle_at(&mut self, offset: f64) {
        self.offset = Some(offset);
    }

    /// Counts a scroll as under way from the key press or wheel movement on, since a smooth scroll
    /// doesn't move in its first frames.
    pub(super) fn expect_scroll(&mut self) {
        self.frames_left = STILL_FRAMES;
    }

    pub(super) fn forget_end(&mut self) {
        self.old_end = None;
    }

    pub(super) fn set_held(&mut self, is_held: bool) {
        self.is_held = is_held;
    }

    pub(super) fn pass_frame(&mut self) {
        self.frames_left = self.frames_left.saturating_sub(u8::from(!self.is_held));
    }

    /// True while a finger or a mouse button is down. A scroll doesn't end until the visitor lets
    /// go.
    pub(super) fn is_held(&self) -> bool {
        self.is_held
    }

    /// Returns `true`, once, if a scroll has come to rest where the scroller's end was when the
    /// scroll began.
    pub(super) fn take_arrival_at_end(&mut self, offset: f64) -> bool {
        let is_over = !self.is_under_way();
        self.old_end.take_if(|_| is_over).is_some_and(|end| (end - offset).abs() <= 1.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_lasts_while_anything_moves_or_is_held_and_knows_where_end_was_heading() {
        let mut gesture = Gesture::default();
        gesture.look(0.0, 900.0);
        gesture.settle_at(50.0);
        gesture.look(50.0, 850.0);
        assert!(!gesture.is_under_way());
        gesture.look(100.0, 800.0);
        gesture.look(900.0, 300.0);
        for is_held in [true, false] {
            assert!(gesture.is_under_way() && !gesture.take_arrival_at_end(900.0));
            gesture.set_held(is_held);
            (0..STILL_FRAMES).for_each(|_| gesture.pass_frame());
        }
        assert!(gesture.take_arrival_at_end(900.0) && !gesture.take_arrival_at_end(900.0));
    }
}
