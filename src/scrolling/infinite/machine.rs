//! An infinite list's state machine, with no signals, no requests and no clock.

use std::collections::VecDeque;
use std::rc::Rc;

use super::backstop::{Backstop, Side, Sighting};
use super::guard::LoopGuard;
use super::repeats::RepeatFilter;
use super::{Batch, ListOptions, ListStatus};
use crate::support::alarm::Millis;

/// The version of a list's state, which goes up with each change. A fetched batch or an observer's
/// report on the list's end is ignored unless it belongs to the current version.
pub(super) type Round = u32;

enum Phase<E> {
    Idle,
    Loading,
    Failed(Rc<E>),
    CoolingOff { until: Millis },
}

pub(super) struct ListMachine<T, C, E> {
    first: C,
    next: Option<C>,
    phase: Phase<E>,
    round: Round,
    /// Items that are loaded, but that the `reveal` option still holds back.
    reserve: VecDeque<T>,
    /// Items that are due to be shown, but aren't in the `items` signal yet.
    revealed: Vec<T>,
    was_reset: bool,
    /// True during `InfiniteList::refresh`: the next batch replaces the rows instead of adding to
    /// them.
    is_refreshing: bool,
    has_batch: bool,
    reveal: usize,
    upward: bool,
    guard: LoopGuard,
    repeats: Option<RepeatFilter<T>>,
    backstop: Backstop,
    /// True if, since the latest rows came, the list's growing end was last seen ahead of the
    /// reader.
    was_ahead: bool,
}

impl<T, C: Clone, E> ListMachine<T, C, E> {
    pub(super) fn new(first: C, options: ListOptions<T, C>) -> Self {
        let ListOptions { preloaded, reveal, upward, guard, repeats } = options;
        let mut machine = Self {
            next: Some(first.clone()),
            first,
            phase: Phase::Idle,
            round: 0,
            reserve: VecDeque::new(),
            revealed: Vec::new(),
            was_reset: false,
            is_refreshing: false,
            has_batch: false,
            reveal,
            upward,
            guard,
            repeats,
            backstop: Backstop::default(),
            was_ahead: false,
        };
        if let Some(batch) = preloaded {
            machine.accept(batch);
        }
        machine
    }

    pub(super) fn round(&self) -> Round {
        self.round
    }

    pub(super) fn status(&self) -> ListStatus<E> {
        match &self.phase {
            Phase::Idle if self.next.is_none() && self.reserve.is_empty() => ListStatus::Complete,
            Phase::Idle => ListStatus::Ready,
            Phase::Loading => ListStatus::Loading,
            Phase::Failed(error) => ListStatus::Failed(error.clone()),
            Phase::CoolingOff { .. } => ListStatus::CoolingOff,
        }
    }

    /// The cursor of the batch to fetch now, or `None` if the list isn't loading.
    pub(super) fn request(&self) -> Option<C> {
        self.next.clone().filter(|_| matches!(self.phase, Phase::Loading))
    }

    pub(super) fn awaits_first_batch(&self) -> bool {
        !self.has_batch && matches!(self.phase, Phase::Idle | Phase::Loading)
    }

    /// The time at which the pause after many empty batches ends, and [`Self::tick`] must be
    /// called.
    pub(super) fn deadline(&self) -> Option<Millis> {
        if let Phase::CoolingOff { until } = self.phase { Some(until) } else { None }
    }

    fn enter(&mut self, phase: Phase<E>) {
        self.phase = phase;
        self.round = self.round.wrapping_add(1);
    }

    /// True if too many batches in a row that were empty or didn't help fill the view have stopped
    /// the list, until the reader scrolls or asks for more.
    pub(super) fn is_held(&self) -> bool {
        self.backstop.is_holding()
    }

    pub(super) fn load_more(&mut self) {
        if let Phase::Idle = self.phase {
            self.backstop = Backstop::default();
        }
        self.load();
    }

    fn load(&mut self) {
        match self.phase {
            Phase::Idle if !self.reserve.is_empty() => self.reveal_some(),
            Phase::Idle if self.next.is_some() => self.enter(Phase::Loading),
            _ => {}
        }
    }

    pub(super) fn see_sentinel(&mut self, round: Round, sighting: Sighting) {
        if sighting.has_scrolled {
            self.backstop = Backstop::default();
        }
        if round != self.round || !matches!(self.status(), ListStatus::Ready) {
            return;
        }
        // A reader who has scrolled past the end gets only one batch, since rows added above the
        // reader never fill the view.
        let is_wanted = match sighting.side {
            Side::Ahead => false,
            Side::Near => true,
            Side::Behind => self.was_ahead || !self.has_batch,
        };
        self.was_ahead = sighting.side == Side::Ahead;
        if is_wanted && (!self.reserve.is_empty() || self.backstop.allows(sighting)) {
            self.load();
        }
    }

    pub(super) fn answer(&mut self, round: Round, answer: Result<Batch<T, C>, E>, now: Millis) {
        if round != self.round {
            return;
        }
        self.backstop.note_batch(answer.as_ref().is_ok_and(|batch| batch.items.is_empty()));
        match answer {
            Err(error) => self.enter(Phase::Failed(Rc::new(error))),
            Ok(batch) if batch.items.is_empty() && batch.next.is_some() => {
                self.accept(batch);
                if let Some(until) = self.guard.count_empty_batch(now) {
                    self.enter(Phase::CoolingOff { until });
                }
            }
            Ok(batch) => {
                self.accept(batch);
                self.guard.forget();
            }
        }
    }

    pub(super) fn retry(&mut self) {
        if let Phase::Failed(_) = self.phase {
            self.backstop = Backstop::default();
            self.enter(Phase::Loading);
        }
    }

    pub(super) fn reset(&mut self) {
        self.start_over(false);
        self.clear();
        self.enter(Phase::Idle);
    }

    pub(super) fn refresh(&mut self) {
        self.start_over(true);
        self.enter(Phase::Loading);
    }

    fn start_over(&mut self, is_refreshing: bool) {
        self.next = Some(self.first.clone());
        self.reserve.clear();
        (self.has_batch, self.is_refreshing) = (false, is_refreshing);
        self.guard.forget();
        self.backstop = Backstop::default();
    }

    fn clear(&mut self) {
        self.revealed.clear();
        self.was_reset = true;
    }

    pub(super) fn tick(&mut self, now: Millis) {
        if self.deadline().is_some_and(|deadline| now >= deadline) {
            self.enter(Phase::Idle);
        }
    }

    fn accept(&mut self, batch: Batch<T, C>) {
        if std::mem::take(&mut self.is_refreshing) {
            self.clear();
        }
        (self.reserve, self.next, self.has_batch) = (batch.items.into(), batch.next, true);
        self.reveal_some();
    }

    fn reveal_some(&mut self) {
        self.was_ahead = false;
        let (count, all) = (self.reveal.min(self.reserve.len()), self.reserve.len());
        let rows = self.reserve.drain(if self.upward { all - count..all } else { 0..count });
        insert(&mut self.revealed, rows.collect(), self.upward);
        self.enter(Phase::Idle);
    }

    /// Takes the change that the `items` signal needs since the last call, if any.
    pub(super) fn take_edit(&mut self) -> Option<Edit<T>> {
        let (rows, clears) =
            (std::mem::take(&mut self.revealed), std::mem::take(&mut self.was_reset));
        (clears || !rows.is_empty()).then_some(Edit {
            rows,
            clears,
            in_front: self.upward,
            repeats: self.repeats.as_ref().map(RepeatFilter::share),
        })
    }
}

pub(super) struct Edit<T> {
    rows: Vec<T>,
    clears: bool,
    in_front: bool,
    repeats: Option<RepeatFilter<T>>,
}

impl<T> Edit<T> {
    pub(super) fn clears(&self) -> bool {
        self.clears
    }

    pub(super) fn adds_rows(&self) -> bool {
        !self.rows.is_empty()
    }

    pub(super) fn apply(mut self, items: &mut Vec<T>) {
        if self.clears {
            items.clear();
        }
        if let Some(repeats) = self.repeats {
            repeats.apply(items, &mut self.rows);
        }
        insert(items, self.rows, self.in_front);
    }
}

fn insert<T>(items: &mut Vec<T>, mut rows: Vec<T>, in_front: bool) {
    if in_front {
        std::mem::swap(items, &mut rows);
    }
    items.append(&mut rows);
}
