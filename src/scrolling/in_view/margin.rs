//! A typed `rootMargin` for an `IntersectionObserver`, which can't be malformed.

use std::fmt::Write;

/// One side of a [`Margin`], or all four. A negative length shrinks the root.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Length {
    /// CSS pixels.
    Px(i32),
    /// Percent of the root's height or width.
    Percent(i32),
}

/// How far beyond its edges the root counts as in view. The default is zero on each side.
///
/// ```
/// use sycamore_loading_bar::{Length, Margin};
///
/// let below_the_header = Margin::default().top(Length::Px(-64));
/// let all_around = Margin::from(Length::Px(200));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Margin([Length; 4]);

impl Margin {
    /// Sets the top side.
    pub fn top(self, length: Length) -> Self {
        self.with_side(0, length)
    }

    /// Sets the right side.
    pub fn right(self, length: Length) -> Self {
        self.with_side(1, length)
    }

    /// Sets the bottom side.
    pub fn bottom(self, length: Length) -> Self {
        self.with_side(2, length)
    }

    /// Sets the left side.
    pub fn left(self, length: Length) -> Self {
        self.with_side(3, length)
    }

    fn with_side(mut self, side: usize, length: Length) -> Self {
        self.0[side] = length;
        self
    }

    /// The margin's top, right, bottom and left sides in pixels, for a root of the given size.
    pub(super) fn in_pixels(self, width: f64, height: f64) -> [f64; 4] {
        std::array::from_fn(|side| match self.0[side] {
            Length::Px(pixels) => f64::from(pixels),
            Length::Percent(percent) => f64::from(percent) / 100.0 * [height, width][side % 2],
        })
    }

    pub(super) fn to_css(self) -> String {
        let mut css = String::new();
        for side in self.0 {
            let _ = match side {
                Length::Px(pixels) => write!(css, "{pixels}px "),
                Length::Percent(percent) => write!(css, "{percent}% "),
            };
        }
        css.pop();
        css
    }
}

impl Default for Margin {
    fn default() -> Self {
        Length::Px(0).into()
    }
}

impl From<Length> for Margin {
    fn from(length: Length) -> Self {
        Self([length; 4])
    }
}

#[cfg(test)]
mod tests {
    use super::Length::*;
    use super::*;

    #[test]
    fn sides_are_written_clockwise_from_the_top() {
        let margin = Margin::default().left(Px(4)).bottom(Percent(-3)).right(Px(2)).top(Px(-1));
        assert_eq!(margin.to_css(), "-1px 2px -3% 4px");
    }
}
