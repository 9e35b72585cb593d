//! Keeps the reader's scroll position while a list's rows change. The browsers' own scroll
//! anchoring does too little in one browser, and too much in another.

use std::cell::Cell;

use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, ScrollBehavior, ScrollIntoViewOptions, ScrollLogicalPosition};

use super::sentinel::Sentinel;
use crate::scrolling::scroller::Span;
use crate::support::browser::computed_style;

/// What is about to happen to the list.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Change {
    StartsLoading,
    Empties,
    /// A new first batch replaces all of the list's rows.
    Replaced,
    Other,
}

/// How to correct the scroll position once the rows have changed.
enum Plan {
    /// Keep this scroll offset: the reader is among the rows, and new rows push a footer away.
    KeepOffset(f64),
    /// Keep this distance to the bottom: the reader is past the rows, and the content there must
    /// not move.
    KeepRoomBelow(f64),
    /// Keep the end of the rows at this position: rows are added above, and the rows on screen must
    /// not move.
    KeepEndOfRows(f64),
    ShowNewest,
    /// Scroll back to the element at the list's growing end: the rows are gone, but content beside
    /// or below the list may keep the page long.
    ShowSentinel,
    ShowFirstRow,
}

pub(super) struct PlaceKeeper {
    sentinel: Sentinel,
    is_open: Cell<bool>,
    plan: Cell<Option<Plan>>,
}

impl PlaceKeeper {
    pub(super) fn new(sentinel: Sentinel) -> Self {
        Self { sentinel, is_open: Cell::new(false), plan: Cell::new(None) }
    }

    pub(super) fn sentinel(&self) -> &Sentinel {
        &self.sentinel
    }

    pub(super) fn before(&self, change: Change) {
        self.plan.set(self.plan(change));
        // In an upward list, keep the status element above the rows from shrinking while a batch is
        // fetched. At the very top of the scroller, no scroll could make up for the lost height.
        if self.sentinel.is_upward()
            && let Some(element) = self.sentinel.element()
        {
            let height = if change == Change::StartsLoading {
                computed_style(&element, "block-size")
            } else {
                String::new()
            };
            let _ = element
                .unchecked_ref::<HtmlElement>()
                .style()
                .set_property("min-block-size", &height);
        }
    }

    fn plan(&self, change: Change) -> Option<Plan> {
        let scroller = self.sentinel.scroller()?;
        let (span, view) = (Span::of(&self.sentinel.element()?), scroller.view());
        if self.sentinel.is_upward() {
            let end = self.sentinel.end_of_rows()?;
            let is_all_in_view = span.bottom >= view.top && end <= view.bottom;
            let starts_over = matches!(change, Change::Empties | Change::Replaced)
                && span.top <= view.bottom
                && end >= view.top;
            return Some(if is_all_in_view || starts_over {
                Plan::ShowNewest
            } else {
                Plan::KeepEndOfRows(end)
            });
        }
        match (self.sentinel.is_behind()?, change) {
            _ if self.sentinel.is_in_reversed_column() => None,
            (true, _) => Some(Plan::KeepRoomBelow(scroller.room_below())),
            (false, Change::Empties) => Some(Plan::ShowSentinel),
            (false, Change::Replaced) => Some(Plan::ShowFirstRow),
            (false, _) => (span.top <= view.bottom).then(|| Plan::KeepOffset(scroller.offset())),
        }
    }

    pub(super) fn after(&self) {
        self.plan.take().and_then(|plan| self.follow(plan));
        self.sentinel.settle();
    }

    fn follow(&self, plan: Plan) -> Option<()> {
        let scroller = self.sentinel.scroller()?;
        match plan {
            Plan::KeepOffset(offset) => scroller.scroll_by(offset - scroller.offset()),
            Plan::KeepRoomBelow(room) => scroller.scroll_by(scroller.room_below() - room),
            Plan::KeepEndOfRows(end) => scroller.scroll_by(self.sentinel.end_of_rows()? - end),
            Plan::ShowNewest => {
                let (end, view) = (self.sentinel.end_of_rows()?, scroller.view());
                if end > view.bottom || end < view.top {
                    // If little follows the rows, such as a text box, scroll to the very end so
                    // that it shows too.
                    let (to_rows, to_end) = (end - view.bottom, scroller.room_below());
                    scroller.scroll_by(if to_end - to_rows < view.height() / 2.0 {
                        to_end
                    } else {
                        to_rows
                    });
                }
            }
            Plan::ShowSentinel if self.sentinel.is_behind()? => {
                let options = ScrollIntoViewOptions::new();
                options.set_behavior(ScrollBehavior::Instant);
                options.set_block(ScrollLogicalPosition::Center);
                self.sentinel.element()?.scroll_into_view_with_scroll_into_view_options(&options);
            }
            Plan::ShowSentinel => {}
            Plan::ShowFirstRow => {
                let (start, view) = (self.sentinel.start_of_rows()?, scroller.view());
                if start < view.top {
                    scroller.scroll_on_screen_by(start - view.top - view.height() / 2.0);
                }
            }
        }
        Some(())
    }

    /// Scrolls an upward list to its newest rows, once, when the list is first rendered. Returns
    /// `true` from the one call that opens the list.
    pub(super) fn open(&self) -> bool {
        let is_due = self.sentinel.is_upward() && !self.is_open.get();
        let Some((element, scroller)) =
            is_due.then(|| self.sentinel.element().zip(self.sentinel.scroller())).flatten()
        else {
            return false;
        };
        self.is_open.set(true);
        if self.sentinel.is_in_reversed_column() {
            let _ = element.unchecked_ref::<HtmlElement>().style().set_property("order", "1");
        }
        // Don't scroll if Back has restored a position, or if the list starts further down the page
        // than the window shows.
        if scroller.offset() == 0.0
            && (!scroller.is_window() || Span::of(&element).top <= scroller.view().bottom)
        {
            self.follow(Plan::ShowNewest);
        }
        self.sentinel.settle();
        true
    }
}
