//! The scroll position of each history entry, and the text they are stored as.
//!
//! The text is comma-separated integers: the version, then `key,x,y` for each entry, oldest first.

use crate::support::decimal;

const VERSION: i32 = 1;

/// How many scroll positions are kept. Browsers keep only 50 to 100 history entries for a tab.
const CAPACITY: usize = 200;

pub(super) type Point = [i32; 2];

#[derive(Default)]
pub(super) struct Positions(Vec<(i32, Point)>);

impl Positions {
    pub(super) fn get(&self, key: i32) -> Option<Point> {
        self.0.iter().find(|(saved, _)| *saved == key).map(|(_, point)| *point)
    }

    pub(super) fn latest(&self) -> Option<Point> {
        self.0.last().map(|(_, point)| *point)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn save(&mut self, key: i32, point: Point) {
        let mut excess = (self.0.len() >= CAPACITY) && self.get(key).is_none();
        self.0.retain(|(saved, _)| !std::mem::take(&mut excess) && *saved != key);
        self.0.push((key, point));
    }

    /// Reads scroll positions from their stored text. If the text is damaged, the positions before
    /// the damage are kept.
    pub(super) fn parse(text: &str) -> Self {
        let mut numbers = text.as_bytes().split(|byte| *byte == b',').map_while(decimal::parse);
        let mut positions = Self::default();
        if numbers.next() == Some(VERSION) {
            while let Some(key) = numbers.next()
                && let Some(x) = numbers.next()
                && let Some(y) = numbers.next()
            {
                positions.save(key, [x, y]);
            }
        }
        positions
    }

    pub(super) fn to_text(&self) -> String {
        let mut text = String::new();
        decimal::push(&mut text, VERSION);
        for (key, [x, y]) in &self.0 {
            for number in [key, x, y] {
                text.push(',');
                decimal::push(&mut text, *number);
            }
        }
        text
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn version_1_is_read_and_written() {
        let text = "1,-7,-20,300,42,0,1500";
        let positions = Positions::parse(text);
        assert_eq!(positions.get(-7), Some([-20, 300]));
        assert_eq!(positions.get(42), Some([0, 1500]));
        assert_eq!(positions.to_text(), text);
    }

    #[test]
    fn foreign_and_damaged_text_keeps_what_is_whole() {
        for text in ["", "{\"a\":1}", "2,5,0,9", "1,5,0", "1,5,é,9", "1,5,0,99999999999"] {
            assert_eq!(Positions::parse(text).to_text(), "1", "{text}");
        }
        assert_eq!(Positions::parse("1,5,0,9,x,6,0,9").to_text(), "1,5,0,9");
    }

    #[test]
    fn the_least_recently_saved_entry_makes_room() {
        let mut positions = Positions::default();
        for key in 0..1000 {
            positions.save(key, [0, key]);
            positions.save(0, [0, 7]);
        }
        assert_eq!(positions.0.len(), CAPACITY);
        assert_eq!(positions.get(0), Some([0, 7]));
        assert_eq!((positions.get(800), positions.get(801)), (None, Some([0, 801])));
    }
}
