//! Limits how many batches a list loads in a row while the reader does nothing, so that no layout
//! can cause endless loading.

/// How many batches may fail to help fill the visible area before the list stops fetching. A few
/// are allowed, since a grid or a late layout can cause them.
const MAX_IDLE_LOADS: u32 = 3;
/// How many empty batches may come before loading stops. The limit is high because a search may go
/// through many pages with no match, and `LoopGuard` slows those requests down.
const MAX_EMPTY_BATCHES: u32 = 100;

/// Where the sentinel, the element at the growing end of a list, is relative to the reader.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Side {
    Ahead,
    Near,
    /// The reader has scrolled past the sentinel, into a footer or down a sidebar.
    Behind,
}

/// One measurement of the sentinel, the element at the growing end of a list.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sighting {
    pub(super) side: Side,
    /// True if the reader has scrolled since the list's end was last measured, or since the rows
    /// changed.
    pub(super) has_scrolled: bool,
    /// The list's length in pixels, from an arbitrary origin. Only the difference between two
    /// measurements has meaning.
    pub(super) length: f64,
    /// How many pixels of rows it takes to fill the view and its margin.
    pub(super) view: f64,
}

/// Counts the batches that a list has fetched since the reader last scrolled or asked for more, to
/// stop endless loading.
#[derive(Default)]
pub(super) struct Backstop {
    /// The list's length before the latest batch was fetched, and how many more pixels of rows
    /// still count as filling the view.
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

    /// Counts a batch that the list wants to fetch. Returns `false` if too many batches in a row
    /// were empty, or didn't help fill the visible area.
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
