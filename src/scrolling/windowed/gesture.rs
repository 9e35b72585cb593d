//! Tells whether a scroll is under way, with no DOM.

use crate::scrolling::STILL_FRAMES;

#[derive(Default)]
pub(super) struct Gesture {
    /// Where the scroller was at the last look.
    offset: Option<f64>,
    frames_left: u8,
    /// A finger or a button is down, perhaps on the scrollbar.
    is_held: bool,
    /// The greatest offset that there was when the scroll began, which is where End is heading.
    old_end: Option<f64>,
}

impl Gesture {
    pub(super) fn is_under_way(&self) -> bool {
        self.frames_left > 0
    }

    /// Call it ahead of any change of layout.
    pub(super) fn look(&mut self, offset: f64, room_below: f64) {
        match self.offset.replace(offset) {
            // The list has got shorter at its very end, and the browser has pulled the scroll along.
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

    /// What the list has scrolled by itself is no gesture.
    pub(super) fn settle_at(&mut self, offset: f64) {
        self.offset = Some(offset);
    }

    /// A smooth scroll shows nothing in its first frames.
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

    /// Whether it is only waiting for the visitor to let go.
    pub(super) fn is_held(&self) -> bool {
        self.is_held
    }

    /// Whether a scroll has just come to rest at what was the end when it began.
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
