//! Runs an infinite list's state machine: makes the requests, and keeps the list's signals up to
//! date.

use std::cell::Cell;
use std::future::poll_fn;
use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll};

use futures_util::future::{AbortHandle, abortable};
use sycamore::futures::spawn_local;
use sycamore::prelude::*;

use super::backstop::Sighting;
use super::machine::{Edit, ListMachine, Round};
use super::place::{Change, PlaceKeeper};
use super::{Batch, ListStatus};
use crate::support::alarm::{create_clocked_effect, now};
use crate::support::browser::warn;
use crate::support::cell::RefCell;
use crate::support::internals::wait_out_hydration;
use crate::support::waiting::Wakers;

const RUNAWAY: &str = "a list has stopped loading, because batches kept coming while the reader did \
    nothing. Likely its rows have no height yet or are left out by the view, its loader is not at the end \
    that grows, or its `root` doesn't scroll.";

type Request<T, C, E> = Pin<Box<dyn Future<Output = Result<Batch<T, C>, E>>>>;
pub(super) type Fetch<T, C, E> = Box<dyn Fn(C) -> Request<T, C, E>>;

#[derive(Clone, Copy)]
pub(super) enum Command {
    LoadMore,
    SeeSentinel(Round, Sighting),
    Retry,
    Reset,
    Refresh,
}

/// A list's `Driver` with its type parameters erased, so that `InfiniteList` needn't name the
/// cursor type.
pub(super) trait Control {
    fn command(self: Rc<Self>, command: Command);
    fn poll_first_batch(self: Rc<Self>, context: &mut Context<'_>) -> Poll<()>;
    /// Registers `place` to keep the reader's scroll position through each change of the rows,
    /// until the current scope ends.
    fn keep_place(self: Rc<Self>, place: Rc<PlaceKeeper>);
}

pub(super) struct Driver<T: 'static, C, E: 'static> {
    scope: NodeHandle,
    machine: RefCell<ListMachine<T, C, E>>,
    fetch: Fetch<T, C, E>,
    pub(super) items: Signal<Vec<T>>,
    pub(super) status: Signal<ListStatus<E>>,
    pub(super) round: Signal<Round>,
    in_flight: Cell<Option<AbortHandle>>,
    awaiting_first_batch: Wakers,
    /// One scroll position keeper for each `InfiniteLoader` of this list. There are two while one
    /// page that shows the list replaces another.
    places: RefCell<Vec<Rc<PlaceKeeper>>>,
    has_warned: Cell<bool>,
}

impl<T: 'static, C: Clone + 'static, E: 'static> Driver<T, C, E> {
    /// Creates the list's signals, and drives `machine` until the current scope ends.
    pub(super) fn start(mut machine: ListMachine<T, C, E>, fetch: Fetch<T, C, E>) -> Rc<Self> {
        let mut items = Vec::new();
        if let Some(edit) = machine.take_edit() {
            edit.apply(&mut items);
        }
        let driver = Rc::new(Self {
            scope: use_current_scope(),
            items: create_signal(items),
            status: create_signal(machine.status()),
            round: create_signal(machine.round()),
            machine: RefCell::new(machine),
            fetch,
            in_flight: Cell::new(None),
            awaiting_first_batch: Wakers::default(),
            places: RefCell::default(),
            has_warned: Cell::new(false),
        });
        if is_not_ssr!() {
            driver.clone().end_cooling_on_time();
        }
        let ending = driver.clone();
        on_cleanup(move || ending.end_round());
        driver
    }

    fn end_cooling_on_time(self: Rc<Self>) {
        create_clocked_effect(move |rang| {
            self.round.track();
            let deadline = self.machine.borrow().deadline()?;
            if !rang || now() < deadline {
                return Some(deadline);
            }
            // The pause after many empty batches is over. End it in a microtask, because the app
            // reacts to the new status and may dispose of this effect.
            let driver = self.clone();
            sycamore::web::queue_microtask(move || driver.step(|machine| machine.tick(now())));
            None
        });
    }

    fn end_round(&self) {
        self.in_flight.take().inspect(AbortHandle::abort);
        self.awaiting_first_batch.wake_all();
    }

    fn step(self: &Rc<Self>, change: impl FnOnce(&mut ListMachine<T, C, E>)) {
        if !self.round.is_alive() {
            return;
        }
        let before = self.machine.borrow().round();
        change(&mut self.machine.borrow_mut());
        if self.machine.borrow().round() != before {
            self.start_round();
        } else if self.machine.borrow().is_held() && !self.has_warned.replace(true) {
            warn(RUNAWAY);
        }
    }

    fn start_round(self: &Rc<Self>) {
        let mut machine = self.machine.borrow_mut();
        let (round, status, edit) = (machine.round(), machine.status(), machine.take_edit());
        drop(machine);
        self.end_round();
        if is_not_ssr!() {
            self.send_request();
        }
        let change = match (&edit, &status) {
            (Some(edit), _) if edit.clears() && edit.adds_rows() => Change::Replaced,
            (Some(edit), _) if edit.clears() => Change::Empties,
            (_, ListStatus::Loading) => Change::StartsLoading,
            _ => Change::Other,
        };
        self.scope.run_in(|| {
            untrack(|| {
                self.places.borrow().iter().for_each(|place| place.before(change));
                batch(|| self.publish(round, status, edit));
                self.places.borrow().iter().for_each(|place| place.after());
            });
        });
    }

    fn publish(&self, round: Round, status: ListStatus<E>, edit: Option<Edit<T>>) {
        if let Some(edit) = edit {
            self.items.update(|items| edit.apply(items));
        }
        if self.status.with(ListStatus::as_str) != status.as_str() {
            self.status.set(status);
        }
        self.round.set(round);
    }

    /// Spawns the fetch of the batch that the list's state machine wants, if any. The task neither
    /// suspends the page nor starts the bar.
    fn send_request(self: &Rc<Self>) {
        let machine = self.machine.borrow();
        let Some(cursor) = machine.request() else { return };
        let (task, handle) = abortable(self.clone().request(machine.round(), cursor));
        self.in_flight.set(Some(handle));
        // `spawn_local_scoped` would leave a cleanup behind for every batch.
        let (scope, mut task) = (self.scope, Box::pin(task));
        spawn_local(poll_fn(move |context| scope.run_in(|| task.as_mut().poll(context).map(drop))));
    }

    async fn request(self: Rc<Self>, round: Round, cursor: C) {
        let answer = (self.fetch)(cursor).await;
        // Hold the batch back until hydration ends, since the server's HTML lacks these rows. The
        // exception is a batch awaited with `first_batch`, which the server waited for too.
        wait_out_hydration(|| self.awaiting_first_batch.is_empty()).await;
        self.step(|machine| machine.answer(round, answer, now()));
    }
}

impl<T: 'static, C: Clone + 'static, E: 'static> Control for Driver<T, C, E> {
    fn command(self: Rc<Self>, command: Command) {
        self.step(|machine| match command {
            Command::LoadMore => machine.load_more(),
            Command::SeeSentinel(round, sighting) => machine.see_sentinel(round, sighting),
            Command::Retry => machine.retry(),
            Command::Reset => machine.reset(),
            Command::Refresh => machine.refresh(),
        });
    }

    fn poll_first_batch(self: Rc<Self>, context: &mut Context<'_>) -> Poll<()> {
        if !self.machine.borrow().awaits_first_batch() {
            return Poll::Ready(());
        }
        self.step(ListMachine::load_more);
        // Send the request if none is in flight. On the server, requests start only here, because
        // being polled proves that there is an executor.
        match self.in_flight.take() {
            None => self.send_request(),
            sent => self.in_flight.set(sent),
        }
        self.awaiting_first_batch.register(context.waker());
        Poll::Pending
    }

    fn keep_place(self: Rc<Self>, place: Rc<PlaceKeeper>) {
        self.places.borrow_mut().push(place.clone());
        on_cleanup(move || self.places.borrow_mut().retain(|other| !Rc::ptr_eq(other, &place)));
    }
}
