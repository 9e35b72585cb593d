//! What happens to scroll and focus when a page appears.

use std::cell::Cell;

use super::focus::Focus;
use super::positions::Point;
use super::scroll::{Scroll, fragment_element};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Landing {
    /// A new entry: its fragment, else the top.
    Fresh,
    /// Back or Forward: where the visitor was.
    Restore,
    /// As `Restore`, but with nothing to return to, the window stays where the browser put it.
    First,
    Keep,
}

/// Each part is `None` if the app has turned it off.
pub(super) struct Lander {
    pub(super) scroll: Option<Scroll>,
    pub(super) focus: Option<Focus>,
    pub(super) plan: Cell<Landing>,
    kept: Cell<Option<Point>>,
    /// Focus waits a microtask, so that `on_mount` can move it and set the title first.
    focus_due: Cell<Option<Landing>>,
}

impl Lander {
    pub(super) fn new(manage_scroll: bool, manage_focus: bool) -> Self {
        Self {
            scroll: manage_scroll.then(Scroll::default),
            focus: manage_focus.then(Focus::default),
            plan: Cell::new(Landing::First),
            kept: Cell::new(None),
            focus_due: Cell::new(None),
        }
    }

    pub(super) fn depart(&self, plan: Landing) {
        self.plan.set(plan);
        self.focus_due.set(None);
        if let Some(focus) = &self.focus {
            focus.remember();
        }
    }

    pub(super) fn before_swap(&self) {
        let keep = self.plan.get() == Landing::Keep;
        if let Some(scroll) = &self.scroll {
            self.kept.set(keep.then(|| scroll.record()));
            // The swap may shorten the document, and the scroll that follows isn't the visitor's.
            scroll.entry.set(None);
        }
        if let (true, Some(focus)) = (keep, &self.focus) {
            focus.remember();
        }
    }

    pub(super) fn land(&self, entry: i32, hash: &str) {
        let plan = self.plan.get();
        self.scroll_to(plan, entry, hash);
        match &self.focus {
            Some(focus) if plan == Landing::Keep => focus.carry_over(),
            _ => self.focus_due.set(Some(plan)),
        }
    }

    pub(super) fn scroll_to(&self, plan: Landing, entry: i32, hash: &str) {
        let Some(scroll) = &self.scroll else { return };
        scroll.entry.set(Some(entry));
        let kept = self.kept.take();
        let known = match plan {
            Landing::Fresh => None,
            Landing::Restore | Landing::First => scroll.saved(entry),
            Landing::Keep => Some(kept.unwrap_or_else(|| scroll.record())),
        };
        if let Some(point) = known {
            scroll.jump_to(point);
        } else if let Some(element) = fragment_element(hash) {
            scroll.jump_to_element(&element);
        } else if plan == Landing::First {
            scroll.record();
        } else {
            scroll.jump_to([0, 0]);
        }
    }

    pub(super) fn finish_landing(&self, hash: &str) {
        let Some(focus) = &self.focus else { return };
        focus.add_announcer();
        if let Some(plan) = self.focus_due.take() {
            // Focusing forces a layout, which a later change of text would make the browser redo.
            if plan != Landing::First {
                focus.announce_title();
            }
            focus.reset(hash, plan == Landing::First);
        }
    }
}
