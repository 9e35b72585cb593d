//! Limits the loads that follow each other while the reader does nothing, whatever the layout.

/// Loads that do nothing to fill the view, which a grid or a late layout can excuse.
const MAX_IDLE_LOADS: u32 = 3;
/// A search may well go through many pages with no match, and the loop guard paces those.
const MAX_EMPTY_BATCHES: u32 = 100;

/// Where the sentinel is, for the reader.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Side {
    Ahead,
    Near,
    /// The reader has gone past it, into a footer or down a sidebar.
    Behind,
}

/// One look at the sentinel.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sighting {
    pub(super) side: Side,
    /// The reader has scrolled since the look before, or since the rows changed.
    pub(super) has_scrolled: bool,
    /// A measure that grows by as many pixels as the list does.
    pub(super) length: f64,
    /// How many pixels of rows it takes to fill the view and its margin.
    pub(super) view: f64,
}

/// The loads since the reader last acted.
#[derive(Default)]
pub(super) struct Backstop {
    /// The length before the latest load, and how much more may go to fill the view.
    latest: Option<(f64, f64)>,
    idle_loads: u32,
    empty_batches: u32,
    was_empty: bool,
}

impl Backstop {
    pub(super) fn note_batch(&mut self, is_empty: bool) {
        self.was_empty = is_empty;
        self.empty_batches = self.empty_batches.saturating_add(u32::from(is_empty));
    }

    pub(super) fn is_holding(&self) -> bool {
        self.idle_loads > MAX_IDLE_LOADS || self.empty_batches >= MAX_EMPTY_BATCHES
    }

    /// Counts a load, unless it is one too many.
    pub(super) fn allows(&mut self, sighting: Sighting) -> bool {
        let (before, room) = self.latest.unwrap_or((sighting.length, sighting.view));
        let growth = sighting.length - before;
        let fills_view = (1.0..=room).contains(&growth);
        if self.latest.is_some() && !fills_view && !self.was_empty {
            self.idle_loads = self.idle_loads.saturating_add(1);
        }
        self.latest = Some((sighting.length, (room - growth).min(sighting.view)));
        !self.is_holding()
    }
}
